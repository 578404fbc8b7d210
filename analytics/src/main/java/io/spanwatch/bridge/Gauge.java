package io.spanwatch.bridge;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What makes a sensor a strain gauge.
 *
 * @param section whose S-N curve it takes, and with whose model it is compared
 * @param gateMpa smaller cycles are dropped
 * @param spikeMpa a lone sample this far from its neighbours is a spike
 */
public record Gauge(
    String section,
    double mpaPerUnit,
    double gateMpa,
    int residueCap,
    double spikeMpa,
    boolean dropsSpikes,
    @Nullable Thermal thermal,
    Use use) {

  /** A ratio beyond this, either way, points to a wrong unit or section, and corrects nothing. */
  public static final double MOST_CORRECTION = 5;

  /** The reading that a change of temperature causes by itself, and where that is measured. */
  public record Thermal(String sensor, double unitsPerDegree) {}

  /**
   * What the gauge does for the model.
   *
   * @param corrects the sections whose stresses are multiplied by the ratio of gauge to model
   * @param replacesModel whether its section takes its damage from the gauge alone
   * @param minHours the hours that either needs before it takes effect
   * @param compareFrom earlier hours are left out of the ratio
   * @param changeShare the lasting change of the ratio that raises an alert
   */
  public record Use(
      List<String> corrects,
      boolean replacesModel,
      double minHours,
      @Nullable Instant compareFrom,
      double changeShare) {}
}
