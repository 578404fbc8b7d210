package io.spanwatch.bridge;

/**
 * The {@code alerts} block of a bridge file.
 *
 * @param repairWithinYears a repair that is forecast this soon raises a warning; 0 turns that off
 * @param driftShare the shift of the mean steering-axle load that suggests a scale is off
 */
public record AlertLimits(
    double warningProbability,
    double repairWithinYears,
    double overweightGrossKn,
    double overweightAxleKn,
    double driftShare) {
  public static final double USUAL_DRIFT_SHARE = 0.035;

  public static AlertLimits defaultsFor(FatigueSettings fatigue) {
    return new AlertLimits(fatigue.repairProbability() / 10, 5, 800, 250, USUAL_DRIFT_SHARE);
  }
}
