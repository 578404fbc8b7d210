package io.spanwatch.assessment;

import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.FatigueSettings.FailureCharge;
import java.util.Arrays;

/**
 * A year that ends at the repair probability or above pays for a repair, and the damage starts
 * again from 0. Any other is charged for the risk of failure (Sacconi et al. 2021, Eq. 2).
 */
final class RepairRule {
  /** The probability at a damage, by what is known at the end of a year. */
  interface Curve {
    double at(int year, double damage);
  }

  /** Takes a year's last damage, and what the cost of failure is multiplied by. */
  interface YearEnd {
    void reached(int year, double damage, double failureCharge);
  }

  /** The year of service that is running. */
  final int firstYear;

  final int lastYear;

  /** For each year, its traffic still to come, in years of today's traffic. */
  final double[] trafficYears;

  private final FatigueSettings fatigue;

  RepairRule(FatigueSettings fatigue, double age, int lastYear) {
    this.fatigue = fatigue;
    this.firstYear = (int) age + 1;
    this.lastYear = lastYear;
    this.trafficYears = new double[lastYear + 1];
    Arrays.setAll(
        trafficYears,
        year ->
            fatigue.trafficYears(Math.max(0, year - age))
                - fatigue.trafficYears(Math.max(0, year - 1 - age)));
  }

  /** Returns the year of the next repair, which is past the last year where none is needed. */
  int runToRepair(
      int fromYear, double damage, double annualDamage, Curve probability, YearEnd each) {
    boolean onlyIncrease = fatigue.failureCharge() == FailureCharge.INCREASE;
    double sum = damage;
    double before = onlyIncrease ? probability.at(fromYear - 1, sum) : 0;
    for (int year = fromYear; year <= lastYear; year++) {
      sum += annualDamage * trafficYears[year];
      double reached = probability.at(year, sum);
      if (fatigue.callsForRepair(reached)) {
        each.reached(year, sum, 0);
        return year;
      }
      each.reached(year, sum, Math.max(0, reached - before));
      before = onlyIncrease ? reached : 0;
    }
    return lastYear + 1;
  }
}
