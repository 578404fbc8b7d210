package io.spanwatch.study.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The intact network in equilibrium.
 *
 * @param unserved trips that have no route even with every bridge open
 */
public record TrafficResult(
    Assignment assignment,
    double tripsPerDay,
    double hoursPerDay,
    double kmPerDay,
    List<Trips> unserved,
    List<LinkFlow> links) {
  /** The model and the gap that it reached. The last three belong to the logit model. */
  public record Assignment(
      String model,
      double relativeGap,
      int iterations,
      @Nullable Double thetaPerMin,
      @Nullable Long paths,
      @Nullable Integer pathsPerPair) {}

  /** A link's vehicles a day, the trucks among them, and the vehicle hours spent on it. */
  public record LinkFlow(
      String id,
      String from,
      String to,
      double flow,
      double trucksPerDay,
      double timeMin,
      double hoursPerDay,
      double shareOfCapacity) {}
}
