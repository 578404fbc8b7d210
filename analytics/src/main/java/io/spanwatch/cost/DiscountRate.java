package io.spanwatch.cost;

import io.spanwatch.checks.Require;

/** The yearly rate r at which later money is worth less. Years of service count from 1. */
public record DiscountRate(double perYear) {
  public DiscountRate {
    Require.between("discount_rate", perYear, -0.1, 0.5);
  }

  /** What money paid at the end of a year of service is worth at the opening: (1 + r)^-year. */
  public double atEndOfYear(int year) {
    return after(year);
  }

  /** The same for money paid as the year begins, which is (1 + r)^-(year - 1). */
  public double atStartOfYear(int year) {
    return after(year - 1.0);
  }

  /** The same for money paid at any age: (1 + r)^-years. */
  public double after(double years) {
    return Math.pow(1 + perYear, -years);
  }
}
