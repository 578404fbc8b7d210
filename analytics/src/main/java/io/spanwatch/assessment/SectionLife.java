package io.spanwatch.assessment;

import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.FatigueSettings.CostProbability;
import io.spanwatch.bridge.FatigueSettings.FailureCharge;
import io.spanwatch.fatigue.FailureProbability;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One section's damage, year by year, with the repairs that it will need. */
final class SectionLife {
  private final FatigueSettings fatigue;
  private final FailureProbability probability;
  private final List<Double> vehiclesByBin;
  private final FatigueDemand.OnSection demand;
  private final double vehiclesPerYear;
  private final double annualDamage;

  /** By the year, from 1. Damage is that at the year's end, before its repair. */
  final double[] damage;

  final boolean[] repaired;

  /** What the cost of failure is multiplied by. */
  final double[] failureCharge;

  SectionLife(FatigueSettings fatigue, FatigueDemand traffic, int section, int lifetimeYears) {
    this.fatigue = fatigue;
    this.probability = fatigue.probability();
    this.vehiclesByBin = traffic.vehiclesPerYearByBin();
    this.demand = traffic.sections().get(section);
    this.vehiclesPerYear = traffic.vehiclesPerYear();
    this.annualDamage = demand.annualDamage();
    this.damage = new double[lifetimeYears + 1];
    this.repaired = new boolean[lifetimeYears + 1];
    this.failureCharge = new double[lifetimeYears + 1];
  }

  /** Years that have ended are filled in at the mean rate, from the recorded repair before each. */
  void recall(double age, double[] repairAges) {
    int passed = 0;
    for (int year = 1; year < damage.length && year <= age; year++) {
      while (passed < repairAges.length && repairAges[passed] < year) {
        passed++;
      }
      damage[year] =
          demand.meanAnnualDamage()
              * fatigue.pastTrafficYears(
                  passed == 0 ? 0 : repairAges[passed - 1],
                  year,
                  Objects.requireNonNullElse(demand.measuredFromAge(), 0.0));
    }
  }

  /**
   * A year that ends at the repair probability or above pays for a repair, and the damage starts
   * again from 0. Any other is charged for the risk of failure (Sacconi et al. 2021, Eq. 2).
   *
   * @param trafficYears for each year, its traffic still to come, in years of today's traffic
   */
  void forecast(double age, double[] trafficYears) {
    boolean onlyIncrease = fatigue.failureCharge() == FailureCharge.INCREASE;
    double sum = demand.damage();
    double before = costProbability(sum);
    for (int year = (int) age + 1; year < damage.length; year++) {
      sum += annualDamage * trafficYears[year];
      damage[year] = sum;
      double reached = costProbability(sum);
      if (fatigue.callsForRepair(reached)) {
        repaired[year] = true;
        sum = 0;
        before = 0;
      } else {
        failureCharge[year] = onlyIncrease ? reached - before : reached;
        before = reached;
      }
    }
  }

  boolean isRepairDue() {
    return fatigue.callsForRepair(costProbability(demand.damage()));
  }

  @Nullable Integer nextRepairYear() {
    for (int year = 1; year < repaired.length; year++) {
      if (repaired[year]) {
        return year;
      }
    }
    return null;
  }

  /** The same where all damage, past and future, is multiplied by a factor. */
  @Nullable Integer nextRepairYear(double age, double[] trafficYears, double factor) {
    if (factor == 1) {
      return nextRepairYear();
    }
    int first = (int) age + 1;
    double[] sums = new double[damage.length];
    for (int year = first; year < sums.length; year++) {
      sums[year] =
          (year == first ? demand.damage() : sums[year - 1]) + annualDamage * trafficYears[year];
    }
    // The damage only rises, so the year is found by halving.
    int low = first;
    int high = sums.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (fatigue.callsForRepair(costProbability(factor * sums[middle]))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low < sums.length ? low : null;
  }

  @Nullable Interval probabilityInterval(int year) {
    Interval ends = Interval.around(damage[year], demand.scatter());
    return ends == null || ends.low() == ends.high()
        ? null
        : new Interval(probability.at(ends.low()), probability.at(ends.high()));
  }

  /**
   * The sum over the weight bins of the bin's share of vehicles times P(its share of the damage).
   */
  double binnedProbability(double sum) {
    if (!demand.byWeight()) {
      return probability.at(sum);
    }
    List<Double> damageByBin = demand.annualDamageByBin();
    double mean = 0;
    for (int bin = 0; bin < Math.min(damageByBin.size(), vehiclesByBin.size()); bin++) {
      double share = damageByBin.get(bin) / annualDamage;
      mean += vehiclesByBin.get(bin) / vehiclesPerYear * probability.at(sum * share);
    }
    return mean;
  }

  private double costProbability(double sum) {
    return fatigue.costProbability() == CostProbability.BINNED
        ? binnedProbability(sum)
        : probability.at(sum);
  }
}
