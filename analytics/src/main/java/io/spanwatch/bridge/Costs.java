package io.spanwatch.bridge;

import io.spanwatch.checks.Require;

/** The {@code costs} block of a bridge file. Failure and repair are for one section. */
public record Costs(
    String currency,
    double initial,
    double maintenancePerYear,
    double inspectionPerYear,
    double failure,
    double repair,
    double discountRate) {
  public Costs {
    Require.positive("initial", initial);
    Require.between("discount_rate", discountRate, -0.1, 0.5);
  }

  public Costs withDiscountRate(double rate) {
    return new Costs(
        currency, initial, maintenancePerYear, inspectionPerYear, failure, repair, rate);
  }
}
