package io.spanwatch.bridge;

import io.spanwatch.checks.Require;
import io.spanwatch.cost.DiscountRate;
import io.spanwatch.inspection.InspectionMethod;
import java.util.List;
import java.util.Map;

/**
 * The {@code costs} block of a bridge file. Failure and repair are for one section.
 *
 * @param inspectionPerSection the price of each method that has one, by its name
 */
public record Costs(
    String currency,
    double initial,
    double maintenancePerYear,
    double inspectionPerYear,
    double failure,
    double repair,
    DiscountRate discountRate,
    Map<String, Double> inspectionPerSection) {
  public Costs {
    Require.positive("initial", initial);
  }

  public Costs withDiscountRate(DiscountRate rate) {
    return new Costs(
        currency,
        initial,
        maintenancePerYear,
        inspectionPerYear,
        failure,
        repair,
        rate,
        inspectionPerSection);
  }

  /**
   * What inspecting one section adds to the yearly sum, which is nothing for a method with no
   * price.
   */
  public double priceOf(String method) {
    return inspectionPerSection.getOrDefault(method, 0.0);
  }

  /** Those of the methods that have a price, and so can be planned. */
  public List<InspectionMethod> priced(List<InspectionMethod> methods) {
    return methods.stream()
        .filter(method -> inspectionPerSection.containsKey(method.name()))
        .toList();
  }
}
