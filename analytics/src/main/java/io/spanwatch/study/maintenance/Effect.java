package io.spanwatch.study.maintenance;

import io.spanwatch.checks.Require;

/**
 * What one action does to the index (Neves et al. 2004, Fig. 1).
 *
 * @param improvement γ, the rise when it is applied
 * @param delayYears t_d, for which the index then holds still
 * @param rateReductionPerYear δ, taken off the rate after the delay
 * @param effectYears t_pd, from the action to the end of the reduced rate
 */
public record Effect(
    double improvement, double delayYears, double rateReductionPerYear, double effectYears) {
  public Effect {
    Require.nonNegative("improvement", improvement);
    Require.nonNegative("delay_years", delayYears);
    Require.nonNegative("rate_reduction_per_year", rateReductionPerYear);
    Require.that(
        effectYears >= delayYears, "effect_years includes the delay, so it cannot be shorter");
  }

  public Effect withImprovement(double gamma) {
    return new Effect(gamma, delayYears, rateReductionPerYear, effectYears);
  }

  /** γ* = α t_d + δ (t_pd − t_d): the fall that the action prevents. Eq. 5. */
  double preventedFall(double ratePerYear) {
    return ratePerYear * delayYears + rateReductionPerYear * (effectYears - delayYears);
  }

  /** The share of the unmaintained rate that remains this long after the action. */
  double rateShare(double sinceYears, double ratePerYear) {
    if (sinceYears < delayYears) {
      return 0;
    }
    return sinceYears < effectYears && ratePerYear > 0
        ? Math.max(0, 1 - rateReductionPerYear / ratePerYear)
        : 1;
  }
}
