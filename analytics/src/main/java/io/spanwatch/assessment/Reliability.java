package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.OtherRisks;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.DesignLoad;
import io.spanwatch.strength.LoadEvent;
import io.spanwatch.strength.ProbabilityPaper;
import io.spanwatch.strength.Sense;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.YearlyMaximum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an assessment says about overload and other hazards.
 *
 * @param year the year of service that is running, to which each {@code beta} belongs
 * @param days the well-monitored days behind the yearly maxima
 * @param missingDaysBySite on how many of the fitted days a site's traffic is missing
 * @param sideBySideFactor on the measured effects
 * @param costByHazard they add up to the life-cycle cost's repairs and failures
 */
public record Reliability(
    int year,
    int calendarYear,
    DesignLoad designLoad,
    int days,
    int daysLeftOut,
    Map<String, Integer> missingDaysBySite,
    int minDays,
    double sideBySideFactor,
    List<Index> limitStates,
    List<HazardCost> costByHazard,
    List<HazardLoss> hazards) {

  /**
   * One limit state of one section. Indices are for one year; the lists start at year 1, and hold
   * the recorded work but none that is forecast.
   *
   * @param source the load behind {@code beta}
   * @param yearlyMaximum null while the design load stands in
   * @param governing null where no vehicle has loaded it, and for all but the weakest limit states
   * @param strengthening null where the bridge file gives the section none
   * @param belowTargetFrom the first calendar year, from the current one, with an index below
   *     target
   */
  public record Index(
      String section,
      Sense limitState,
      TrafficSummary.Source source,
      double beta,
      double probability,
      double designBeta,
      double targetBeta,
      @Nullable Integer belowTargetFrom,
      String unit,
      double designEffect,
      @Nullable Maximum yearlyMaximum,
      @Nullable Governing governing,
      List<Float> betaByYear,
      List<Float> designBetaByYear,
      @Nullable Work strengthening) {

    /** By how far each is above its target. */
    public static final Comparator<Index> WEAKEST_FIRST =
        Comparator.comparingDouble(index -> index.beta - index.targetBeta);

    public boolean fallsShort() {
      return beta < targetBeta;
    }
  }

  /**
   * Of the static effect on the girder, under all vehicles on the bridge.
   *
   * @param gaugeFactor by which a gauge has corrected the effects
   * @param daysByKind how many daily maxima each kind of event was fitted to
   */
  public record Maximum(
      double mean,
      double sd,
      double largestSeen,
      @Nullable Double gaugeFactor,
      Map<String, Integer> daysByKind) {
    private static Maximum of(YearlyMaximum fit, @Nullable Double gaugeFactor) {
      YearlyMaximum.Steps steps = fit.steps();
      Map<String, Integer> days = new TreeMap<>();
      fit.kinds().forEach(kind -> days.merge(kind.name().toString(), kind.days(), Integer::sum));
      return new Maximum(steps.mean(), steps.sd(), fit.largestSeen(), gaugeFactor, days);
    }
  }

  /**
   * The records on which a measured load rests most.
   *
   * @param events the largest of the worst days, the worst first
   * @param betaWithoutWorst the index without the hour of the first of them
   * @param probabilityPaper null while there are too few days for a fit
   */
  public record Governing(
      List<LoadEvent> events,
      double betaWithoutWorst,
      @Nullable ProbabilityPaper probabilityPaper) {}

  /**
   * The strengthening of a limit state's section.
   *
   * @param calendarYears in which it is forecast
   * @param restoresTarget false if it would leave one of the section's limit states below target
   * @param betaByYear with the forecast work
   * @param betaAfterWork in each year after the work, under today's traffic
   */
  public record Work(
      double cost,
      double resistanceFactor,
      List<Integer> calendarYears,
      boolean restoresTarget,
      List<Float> betaByYear,
      List<Float> betaAfterWork) {}

  /** Discounted to the opening. Each holds its repairs or strengthening as well as its failures. */
  public record HazardCost(String id, double expectedTotal, double designExpectedTotal) {}

  /** Null for a bridge that has neither strength checks nor hazards. */
  static @Nullable Reliability of(Bridge bridge, Forecast leading, Forecast design) {
    OtherRisks risks = bridge.risks();
    if (!risks.any()) {
      return null;
    }
    RiskForecast forecast = leading.risks();
    Map<String, Double> designCosts = design.costByHazard();
    List<HazardCost> costs = new ArrayList<>();
    leading
        .costByHazard()
        .forEach(
            (id, cost) -> costs.add(new HazardCost(id, cost, designCosts.getOrDefault(id, 0.0))));
    return new Reliability(
        forecast.currentYear(),
        bridge.calendarYear(forecast.currentYear()),
        risks.settings().designLoad(),
        forecast.loads().days(),
        forecast.loads().daysLeftOut(),
        forecast.loads().missingDaysBySite(),
        risks.settings().minDays(),
        risks.settings().sideBySideFactor(),
        IntStream.range(0, risks.checks().size())
            .mapToObj(i -> index(bridge, i, forecast, design.risks()))
            .toList(),
        costs,
        risks.hazards());
  }

  /** The limit state that is nearest to its target, or farthest below it. */
  public Optional<Index> weakest() {
    return limitStates.stream().min(Index.WEAKEST_FIRST);
  }

  private static Index index(Bridge bridge, int i, RiskForecast leading, RiskForecast design) {
    StrengthCheck check = bridge.risks().checks().get(i);
    MeasuredLoads.Load load = leading.loads().of(i);
    MeasuredLoads.Explanation explanation = load.explanation();
    int now = leading.currentYear();
    YearlyMaximum fit = leading.isMeasured(i) ? load.maximum() : null;
    return new Index(
        bridge.sections().get(check.section()).id(),
        check.sense(),
        fit == null ? TrafficSummary.Source.DESIGN : TrafficSummary.Source.MEASURED,
        leading.beta(i, now),
        StandardNormal.cdf(-leading.beta(i, now)),
        design.beta(i, now),
        check.targetBeta(),
        leading.belowTargetFrom(i),
        check.sense().unit(),
        check.designEffect(),
        fit == null ? null : Maximum.of(fit, load.gaugeFactor()),
        explanation == null
            ? null
            : new Governing(
                explanation.events(),
                leading.betaUnder(i, explanation.withoutWorst()),
                explanation.paper()),
        leading.betaByYear(i),
        design.betaByYear(i),
        leading.work(i));
  }
}
