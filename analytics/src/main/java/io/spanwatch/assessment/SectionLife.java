package io.spanwatch.assessment;

import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.FatigueSettings.CostProbability;
import io.spanwatch.fatigue.FailureProbability;
import io.spanwatch.inspection.LifeEstimate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One section's damage, year by year, with the repairs that it will need. */
final class SectionLife {
  /** In years. Whatever is dated at the assessment lies before the assessment's age plus this. */
  static final double MOMENT = 1e-9;

  private final FatigueSettings fatigue;
  private final FailureProbability probability;
  private final List<Double> vehiclesByBin;
  private final FatigueDemand.OnSection demand;
  private final double vehiclesPerYear;
  private final double annualDamage;
  private final RepairRule rule;
  private final double age;
  private final int firstRepair;

  /** Null for a section that has never been inspected. */
  final @Nullable InspectionHistory history;

  /** By the year, from 1. Damage is that at the year's end, before its repair. */
  final double[] damage;

  final boolean[] repaired;

  /** What the cost of failure is multiplied by. */
  final double[] failureCharge;

  SectionLife(
      FatigueSettings fatigue,
      FatigueDemand traffic,
      int section,
      RepairRule rule,
      double age,
      @Nullable InspectionHistory history) {
    this.fatigue = fatigue;
    this.probability = fatigue.probability();
    this.vehiclesByBin = traffic.vehiclesPerYearByBin();
    this.demand = traffic.sections().get(section);
    this.vehiclesPerYear = traffic.vehiclesPerYear();
    this.annualDamage = demand.annualDamage();
    this.rule = rule;
    this.age = age;
    this.history = history;
    this.damage = new double[rule.lastYear + 1];
    this.repaired = new boolean[rule.lastYear + 1];
    this.failureCharge = new double[rule.lastYear + 1];
    this.firstRepair = forecast();
  }

  /** Years that have ended are filled in at the mean rate, from the recorded repair before each. */
  void recall(double[] repairAges) {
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

  /** The inspections count until the first repair, whose year is returned. */
  private int forecast() {
    RepairRule.YearEnd keep =
        (year, sum, charge) -> {
          damage[year] = sum;
          failureCharge[year] = charge;
        };
    int first = runToFirstRepair(1, keep);
    int repair = first;
    while (repair <= rule.lastYear) {
      repaired[repair] = true;
      repair =
          rule.runToRepair(
              repair + 1, 0, annualDamage, (year, sum) -> costProbability(null, sum), keep);
    }
    return first;
  }

  private int runToFirstRepair(double factor, RepairRule.YearEnd each) {
    return rule.runToRepair(
        rule.firstYear,
        demand.damage(),
        annualDamage,
        (year, sum) ->
            costProbability(knownBefore(Math.max(year, age + MOMENT), factor), factor * sum),
        each);
  }

  /** Null where no inspection counts today. */
  @Nullable LifeEstimate knownToday() {
    return knownBefore(age + MOMENT, 1);
  }

  /** The same at the end of a year, before its repair. */
  @Nullable LifeEstimate knownIn(int year) {
    return year > firstRepair ? null : knownBefore(year, 1);
  }

  private @Nullable LifeEstimate knownBefore(double untilAge, double factor) {
    LifeEstimate known = history == null ? null : history.before(untilAge, factor);
    return known == null || known.observations().isEmpty() ? null : known;
  }

  double probabilityToday() {
    return probability(knownToday(), demand.damage());
  }

  double probabilityIn(int year) {
    return probability(knownIn(year), damage[year]);
  }

  private double probability(@Nullable LifeEstimate known, double sum) {
    return known == null ? probability.at(sum) : known.probability(sum);
  }

  boolean isRepairDue() {
    return fatigue.callsForRepair(costProbability(knownToday(), demand.damage()));
  }

  @Nullable Integer nextRepairYear() {
    return firstRepair <= rule.lastYear ? firstRepair : null;
  }

  /** The same where all damage, past and future, is multiplied by a factor. */
  @Nullable Integer nextRepairYear(double factor) {
    if (factor == 1) {
      return nextRepairYear();
    }
    int year =
        history == null ? byHalving(factor) : runToFirstRepair(factor, (end, sum, charge) -> {});
    return year <= rule.lastYear ? year : null;
  }

  /** With no inspection, the probability only rises. */
  private int byHalving(double factor) {
    int first = rule.firstYear;
    double[] sums = new double[damage.length];
    for (int year = first; year < sums.length; year++) {
      sums[year] =
          (year == first ? demand.damage() : sums[year - 1])
              + annualDamage * rule.trafficYears[year];
    }
    int low = first;
    int high = sums.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (fatigue.callsForRepair(costProbability(null, factor * sums[middle]))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * Once a crack is measured, more damage can mean a tougher detail, so either end may be the
   * higher.
   */
  @Nullable Interval probabilityInterval(int year) {
    Interval factor = Interval.around(1, demand.scatter());
    if (factor == null || factor.low() == factor.high() || damage[year] == 0) {
      return null;
    }
    boolean inspected = knownIn(year) != null;
    double low =
        probability(
            inspected ? knownBefore(year, factor.low()) : null, factor.low() * damage[year]);
    double high =
        probability(
            inspected ? knownBefore(year, factor.high()) : null, factor.high() * damage[year]);
    double middle = inspected ? probabilityIn(year) : low;
    return new Interval(
        Math.min(middle, Math.min(low, high)), Math.max(middle, Math.max(low, high)));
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

  /**
   * The figure by weight bin cannot be updated, so a crack overrules it, and so does a lower
   * update.
   */
  private double costProbability(@Nullable LifeEstimate known, double sum) {
    if (fatigue.costProbability() == CostProbability.WHOLE
        || (known != null && known.isCracked())) {
      return probability(known, sum);
    }
    return Math.min(binnedProbability(sum), known == null ? 1 : known.probability(sum));
  }
}
