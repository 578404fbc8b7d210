package io.spanwatch.study.network;

import io.spanwatch.optimisation.Programme;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network study's answer. A figure that cannot be known is null, never 0.
 *
 * @param unserved trips that have no route even with every bridge open
 * @param estimatedDemand null unless the study has counts
 * @param risk with no replacement; null unless a bridge has a profile and all those are priced
 */
public record NetworkResult(
    String currency,
    TrafficResult.Assignment assignment,
    double tripsPerDay,
    double hoursPerDay,
    double kmPerDay,
    List<Trips> unserved,
    List<TrafficResult.LinkFlow> links,
    @Nullable EstimatedDemand estimatedDemand,
    List<BridgeResult> bridges,
    @Nullable Risk risk,
    @Nullable Programmes programmes,
    List<String> warnings) {
  /**
   * A bridge's {@link Closure}, the consequence of its failure, and its risk with no replacement.
   */
  public record BridgeResult(
      String id,
      List<String> links,
      double rebuildCost,
      double downtimeDays,
      double extraHoursPerDay,
      double extraKmPerDay,
      @Nullable Double timeCostPerDay,
      @Nullable Double distanceCostPerDay,
      @Nullable Double userCostPerDay,
      double strandedTripsPerDay,
      List<Trips> stranded,
      double relativeGap,
      @Nullable Double consequence,
      List<Double> annualBeta,
      @Nullable Risk risk) {}

  /** The risk in each year from the first, and its discounted sum. */
  public record Risk(double lifeCycle, List<Double> annual) {}

  /**
   * The programmes that no other beats on both cost and risk, cheapest first.
   *
   * @param withinBudget if false, the front holds only the programme that overspends least
   * @param found how many there were before the front was thinned for display
   * @param likeForLikeFront the front without A709-50CR, where that steel is on offer
   * @param chosen the cheapest that meets the target risk or, if none does, the nearest
   */
  public record Programmes(
      @Nullable Double yearlyBudget,
      boolean withinBudget,
      int found,
      List<Programme> front,
      List<Programme> likeForLikeFront,
      @Nullable Double targetRisk,
      @Nullable Programme chosen) {}
}
