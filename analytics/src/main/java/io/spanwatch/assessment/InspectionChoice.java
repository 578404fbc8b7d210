package io.spanwatch.assessment;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Costs;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.cache.Caches;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.inspection.LifeEstimate;
import io.spanwatch.inspection.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Whether to look at a section before repairing it, when, and how. An inspection that finds nothing
 * puts off the repair, and one that finds a crack is followed by it. Each year and method is set
 * against the forecast with no inspection, at present value.
 */
final class InspectionChoice {
  /**
   * The search starts from damages that are rounded to this share, so that it outlasts new traffic.
   */
  private static final double ROUNDING = 0.002;

  private static final int AGE_STEPS_PER_YEAR = 24;
  private static final int WORKED_OUT_EXACTLY = 3;
  private static final Cache<Question, Optional<Advice>> ANSWERS = Caches.ofSize(50_000);

  /**
   * The inspection that lowers the expected cost most.
   *
   * @param year of service
   * @param saving after its price, discounted to the date of the assessment
   */
  record Advice(int year, InspectionMethod method, double saving) {}

  private record Question(
      FatigueSettings fatigue,
      Costs costs,
      double criticalDepthMm,
      List<Observation> observations,
      double damage,
      double annualDamage,
      double age,
      int lastYear,
      int repairYear) {}

  private final Question asked;
  private final RepairRule rule;
  private final LifeEstimate known;
  private final double[] discount;

  /**
   * What a repair at the end of each year costs, with all that follows it. NaN until it is needed.
   */
  private final double[] renewal;

  /** With no inspection: the damage at the end of each year, and the cost of the years after it. */
  private final double[] damage;

  private final double[] costAfter;
  private final int repairYear;

  private InspectionChoice(Question asked) {
    this.asked = asked;
    rule = new RepairRule(asked.fatigue(), asked.age(), asked.lastYear());
    known = asked.fatigue().crackModel(asked.criticalDepthMm()).given(asked.observations());
    discount = new double[rule.lastYear + 1];
    Arrays.setAll(discount, year -> asked.costs().discountRate().after(year - asked.age()));
    renewal = new double[rule.lastYear + 1];
    Arrays.fill(renewal, Double.NaN);
    damage = new double[rule.lastYear + 1];
    costAfter = new double[rule.lastYear + 1];
    costAfter[rule.firstYear - 1] = costFrom(rule.firstYear, asked.damage(), known::probability);
    repairYear =
        rule.runToRepair(
            rule.firstYear,
            asked.damage(),
            asked.annualDamage(),
            (year, sum) -> known.probability(sum),
            (year, sum, charge) -> {
              damage[year] = sum;
              costAfter[year] = costAfter[year - 1] - failureCost(year, charge);
            });
  }

  /**
   * Whether the bridge file lets inspections be planned. The figure by weight bin cannot be
   * updated.
   */
  static boolean isOpenTo(Bridge bridge) {
    return !bridge.costs().inspectionPerSection().isEmpty()
        && bridge.fatigue().costProbability() == FatigueSettings.CostProbability.WHOLE;
  }

  /** Null where no inspection is worth its price, or a crack is known already. */
  static @Nullable Advice best(
      Bridge bridge, int section, FatigueDemand.OnSection demand, SectionLife life, double age) {
    LifeEstimate known = life.knownToday();
    int lastYear = life.damage.length - 1;
    Integer repair = life.nextRepairYear();
    double risk = 0;
    for (double charge : life.failureCharge) {
      risk += charge * bridge.costs().failure();
    }
    // Most sections have less at stake than any inspection costs.
    boolean negligible =
        repair == null
            && bridge.costs().discountRate().perYear() >= 0
            && risk <= Collections.min(bridge.costs().inspectionPerSection().values());
    if (negligible || (known != null && !known.mayGainFromInspection())) {
      return null;
    }
    Question question =
        new Question(
            bridge.fatigue(),
            bridge.costs(),
            bridge.sections().get(section).criticalDepthMm(),
            known == null
                ? List.of()
                : known.observations().stream()
                    .map(one -> one.atDamage(rounded(one.damage())))
                    .toList(),
            rounded(demand.damage()),
            rounded(demand.annualDamage()),
            Math.floor(age * AGE_STEPS_PER_YEAR) / AGE_STEPS_PER_YEAR,
            lastYear,
            repair == null ? lastYear + 1 : repair);
    return ANSWERS.get(question, asked -> new InspectionChoice(asked).search()).orElse(null);
  }

  private static double rounded(double damage) {
    return Math.exp(Math.rint(Math.log(damage) / ROUNDING) * ROUNDING);
  }

  /**
   * An inspection falls at the end of a year before that of the repair. Where the repair falls in
   * the running year, it can only be made today.
   */
  private Optional<Advice> search() {
    int repair = Math.min(repairYear, asked.repairYear());
    boolean today = repair == rule.firstYear;
    List<Advice> options = new ArrayList<>();
    for (InspectionMethod method : asked.costs().priced(asked.fatigue().inspectionMethods())) {
      for (int year = rule.firstYear; year < (today ? repair + 1 : repair); year++) {
        options.add(valued(year, method, today, known::roughlyIfNothingFound));
      }
    }
    Comparator<Advice> bySaving = Comparator.comparingDouble(Advice::saving);
    return options.stream()
        .sorted(bySaving.reversed())
        .limit(WORKED_OUT_EXACTLY)
        .map(one -> valued(one.year(), one.method(), today, known::ifNothingFound))
        .max(bySaving)
        .filter(one -> one.saving() > 0);
  }

  private Advice valued(
      int year,
      InspectionMethod method,
      boolean today,
      BiFunction<InspectionMethod, Double, LifeEstimate.NothingFound> update) {
    double seenAt = today ? asked.damage() : damage[year];
    int next = today ? year : year + 1;
    LifeEstimate.NothingFound nothing = update.apply(method, seenAt);
    double cost =
        asked.costs().priceOf(method.name()) * (today ? 1 : discount[year])
            + nothing.chance() * costFrom(next, seenAt, nothing.probability())
            + (1 - nothing.chance()) * renewal(year);
    return new Advice(year, method, costAfter[next - 1] - cost);
  }

  private double costFrom(int fromYear, double fromDamage, DoubleUnaryOperator probability) {
    double[] failures = {0};
    int repair =
        rule.runToRepair(
            fromYear,
            fromDamage,
            asked.annualDamage(),
            (year, sum) -> probability.applyAsDouble(sum),
            (year, sum, charge) -> failures[0] += failureCost(year, charge));
    return failures[0] + (repair <= rule.lastYear ? renewal(repair) : 0);
  }

  private double renewal(int year) {
    if (Double.isNaN(renewal[year])) {
      renewal[year] =
          asked.costs().repair() * discount[year]
              + costFrom(year + 1, 0, asked.fatigue().probability()::at);
    }
    return renewal[year];
  }

  private double failureCost(int year, double charge) {
    return asked.costs().failure() * charge * discount[year];
  }
}
