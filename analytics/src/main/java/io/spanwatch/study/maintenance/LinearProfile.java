package io.spanwatch.study.maintenance;

import io.spanwatch.checks.Require;

/** β = β0 until t_i, then β0 − α (t − t_i). Neves et al. (2004), Eqs. 1 and 2. */
public record LinearProfile(double beta0, double initiationYears, double ratePerYear)
    implements Profile {
  public LinearProfile {
    Require.finite("beta0", beta0);
    Require.nonNegative("initiation_years", initiationYears);
    Require.nonNegative("rate_per_year", ratePerYear);
  }

  @Override
  public double initialWearYears() {
    return 0;
  }

  @Override
  public double wearAddedBy(double year) {
    return Math.max(0, year - initiationYears);
  }

  @Override
  public double betaAt(double wearYears) {
    return beta0 - ratePerYear * wearYears;
  }

  @Override
  public double wearAt(double beta) {
    return ratePerYear == 0 ? Double.POSITIVE_INFINITY : (beta0 - beta) / ratePerYear;
  }
}
