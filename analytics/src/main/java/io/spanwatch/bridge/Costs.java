package io.spanwatch.bridge;

import io.spanwatch.checks.Require;
import io.spanwatch.cost.DiscountRate;

/** The {@code costs} block of a bridge file. Failure and repair are for one section. */
public record Costs(
    String currency,
    double initial,
    double maintenancePerYear,
    double inspectionPerYear,
    double failure,
    double repair,
    DiscountRate discountRate) {
  public Costs {
    Require.positive("initial", initial);
  }

  public Costs withDiscountRate(DiscountRate rate) {
    return new Costs(
        currency, initial, maintenancePerYear, inspectionPerYear, failure, repair, rate);
  }
}
