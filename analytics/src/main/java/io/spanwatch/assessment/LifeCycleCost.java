package io.spanwatch.assessment;

/**
 * The expected cost over the bridge's lifetime (Sacconi et al. 2021, Eqs. 1 to 3).
 *
 * @param expectedTotal discounted to the opening
 * @param normalized the total less the initial cost, over the initial cost
 * @param expectedRemaining the years still to end, discounted to the date of the assessment
 * @param parts of the total
 */
public record LifeCycleCost(
    String currency,
    double expectedTotal,
    double normalized,
    double expectedRemaining,
    Parts parts) {
  /** Each is discounted to the opening. */
  public record Parts(
      double initial, double maintenance, double inspection, double repair, double failure) {}
}
