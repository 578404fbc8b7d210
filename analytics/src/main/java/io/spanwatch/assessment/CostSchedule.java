package io.spanwatch.assessment;

import io.spanwatch.bridge.Costs;
import io.spanwatch.bridge.FieldEntry;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A bridge's costs by kind and by year of service, each falling at the end of its year. */
final class CostSchedule {
  private final Costs costs;
  private final int lifetimeYears;
  private final double[] discount;
  private final double[] failures;
  private final double[] forecastRepairs;
  private final double[] triedInspections;
  private final double[] paidRepairs;
  private final double[] paidInspections;
  private final int[] recordedRepairCounts;
  private final Map<String, Double> otherHazards = new LinkedHashMap<>();
  private double fatigueRepairs;
  private double fatigueFailures;
  private double strengthenings;

  CostSchedule(Costs costs, int lifetimeYears) {
    this.costs = costs;
    this.lifetimeYears = lifetimeYears;
    this.discount =
        IntStream.rangeClosed(0, lifetimeYears)
            .mapToDouble(costs.discountRate()::atEndOfYear)
            .toArray();
    this.failures = new double[lifetimeYears + 1];
    this.forecastRepairs = new double[lifetimeYears + 1];
    this.triedInspections = new double[lifetimeYears + 1];
    this.paidRepairs = new double[lifetimeYears + 1];
    this.paidInspections = new double[lifetimeYears + 1];
    this.recordedRepairCounts = new int[lifetimeYears + 1];
  }

  void charge(SectionLife section) {
    for (int year = 1; year <= lifetimeYears; year++) {
      failures[year] += costs.failure() * section.failureCharge[year];
      fatigueFailures += costs.failure() * section.failureCharge[year] * discount[year];
      if (section.repaired[year]) {
        forecastRepairs[year] += costs.repair();
        fatigueRepairs += costs.repair() * discount[year];
      }
    }
  }

  /** Strengthening that is forecast counts among the repairs. */
  void chargeStrengthening(int year, double cost) {
    forecastRepairs[year] += cost;
    strengthenings += cost * discount[year];
  }

  /** An inspection that is only tried is still to be paid for. */
  void chargeTrial(FieldEntry trial, double age) {
    triedInspections[Math.min(lifetimeYears, (int) age + 1)] += trial.paid(costs);
  }

  /** Work done beyond the lifetime is charged to its last year. */
  void charge(FieldEntry entry, double age) {
    int year = Math.max(1, Math.min(lifetimeYears, (int) age + 1));
    if (entry.kind() == FieldEntry.Kind.REPAIR) {
      paidRepairs[year] += entry.paid(costs);
      recordedRepairCounts[year]++;
      fatigueRepairs += entry.paid(costs) * discount[year];
    } else if (entry.kind() == FieldEntry.Kind.STRENGTHENING) {
      paidRepairs[year] += entry.paid(costs);
      strengthenings += entry.paid(costs) * discount[year];
    } else {
      paidInspections[year] += entry.paid(costs);
    }
  }

  /**
   * A hazard other than fatigue adds its expected loss to the failures of each year still to end.
   */
  void charge(String hazard, double age, IntToDoubleFunction lossInYear) {
    double total = 0;
    for (int year = (int) age + 1; year <= lifetimeYears; year++) {
      double loss = lossInYear.applyAsDouble(year);
      failures[year] += loss;
      total += loss * discount[year];
    }
    otherHazards.put(hazard, total);
  }

  /** The discounted repairs and failures, fatigue's first. */
  Map<String, Double> byHazard() {
    Map<String, Double> split = new LinkedHashMap<>();
    split.put("fatigue", fatigueRepairs + fatigueFailures);
    split.putAll(otherHazards);
    if (strengthenings > 0) {
      split.merge(RiskForecast.OVERLOAD, strengthenings, Double::sum);
    }
    return split;
  }

  int recordedRepairsIn(int year) {
    return recordedRepairCounts[year];
  }

  double costIn(int year) {
    return expectedIn(year) + paidRepairs[year] + paidInspections[year];
  }

  double discountedCostIn(int year) {
    return costIn(year) * discount[year];
  }

  double normalized(double total) {
    return (total - costs.initial()) / costs.initial();
  }

  /** What has been paid already is in the total, and not in what remains. */
  LifeCycleCost total(double age) {
    double total = costs.initial();
    double remaining = 0;
    double annuity = 0;
    double inspections = 0;
    double repairs = 0;
    double failure = 0;
    for (int year = 1; year <= lifetimeYears; year++) {
      total += discountedCostIn(year);
      remaining += year > age ? expectedIn(year) * discount[year] : 0;
      annuity += discount[year];
      inspections += (paidInspections[year] + triedInspections[year]) * discount[year];
      repairs += (forecastRepairs[year] + paidRepairs[year]) * discount[year];
      failure += failures[year] * discount[year];
    }
    return new LifeCycleCost(
        costs.currency(),
        total,
        normalized(total),
        remaining / costs.discountRate().after(age),
        new LifeCycleCost.Parts(
            costs.initial(),
            annuity * costs.maintenancePerYear(),
            annuity * costs.inspectionPerYear() + inspections,
            repairs,
            failure));
  }

  private double expectedIn(int year) {
    return costs.maintenancePerYear()
        + costs.inspectionPerYear()
        + triedInspections[year]
        + forecastRepairs[year]
        + failures[year];
  }
}
