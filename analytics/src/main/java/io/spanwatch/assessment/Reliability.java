package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.OtherRisks;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.DesignLoad;
import io.spanwatch.strength.Sense;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.YearlyMaximum;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an assessment says about overload and other hazards.
 *
 * @param year the year of service that is running, to which each {@code beta} belongs
 * @param days the well-monitored days behind the yearly maxima
 * @param sideBySideFactor 1 where vehicles that cross together are not allowed for
 * @param costByHazard they add up to the life-cycle cost's repairs and failures
 */
public record Reliability(
    int year,
    int calendarYear,
    DesignLoad designLoad,
    int days,
    int daysLeftOut,
    int minDays,
    double sideBySideFactor,
    List<Index> limitStates,
    List<HazardCost> costByHazard,
    List<HazardLoss> hazards) {

  /**
   * One limit state of one section. Indices are for one year; the lists start at year 1.
   *
   * @param source the load behind {@code beta}
   * @param yearlyMaximum null while the design load stands in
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
      List<Float> betaByYear,
      List<Float> designBetaByYear) {

    public boolean fallsShort() {
      return beta < targetBeta;
    }
  }

  /** Of one vehicle's static effect on the girder. */
  public record Maximum(double mean, double sd, double largestSeen) {}

  /** Discounted to the opening. Fatigue's holds its repairs as well as its failures. */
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
        forecast.peaks().days(),
        forecast.peaks().daysLeftOut(),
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
    return limitStates.stream()
        .min(Comparator.comparingDouble(index -> index.beta - index.targetBeta));
  }

  /** What a reader must know before acting on the indices. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    weakest()
        .filter(Index::fallsShort)
        .ifPresent(
            index ->
                notes.add(
                    String.format(
                        Locale.ROOT,
                        "The reliability index of section %s in %s is %.2f, below its target of %s.",
                        index.section,
                        index.limitState,
                        index.beta,
                        Numbers.plain(index.targetBeta))));
    long byDesign = limitStates.stream().filter(index -> index.yearlyMaximum == null).count();
    if (byDesign > 0 && days < minDays) {
      notes.add(
          "Strength is checked under the design load ("
              + designLoad
              + "): measured traffic needs "
              + minDays
              + " well-monitored days, and has "
              + days
              + ".");
    } else if (byDesign > 0) {
      notes.add(
          "On most days no vehicle loaded "
              + byDesign
              + " of the limit states, so they are checked under the design load ("
              + designLoad
              + ").");
    }
    if (byDesign < limitStates.size() && sideBySideFactor == 1) {
      notes.add(
          "The measured yearly maximum is that of one vehicle alone. Vehicles side by side or in a queue are not"
              + " included, which understates the load and overstates beta, most of all on long spans.");
    }
    hazards.forEach(loss -> loss.warnings().forEach(warning -> notes.add("For " + warning + ".")));
    return notes;
  }

  private static Index index(Bridge bridge, int i, RiskForecast leading, RiskForecast design) {
    StrengthCheck check = bridge.risks().checks().get(i);
    YearlyMaximum fit = leading.peaks().of(i);
    int now = leading.currentYear();
    Integer belowFrom =
        IntStream.rangeClosed(now, leading.lastYear())
            .filter(year -> leading.beta(i, year) < check.targetBeta())
            .mapToObj(bridge::calendarYear)
            .findFirst()
            .orElse(null);
    return new Index(
        bridge.sections().get(check.section()).id(),
        check.sense(),
        fit == null ? TrafficSummary.Source.DESIGN : TrafficSummary.Source.MEASURED,
        leading.beta(i, now),
        StandardNormal.cdf(-leading.beta(i, now)),
        design.beta(i, now),
        check.targetBeta(),
        belowFrom,
        check.sense().unit(),
        check.designEffect(),
        fit == null
            ? null
            : new Maximum(fit.distribution().mean(), fit.distribution().sd(), fit.largestSeen()),
        rounded(leading, i, leading.lastYear()),
        rounded(design, i, leading.lastYear()));
  }

  private static List<Float> rounded(RiskForecast forecast, int check, int years) {
    return IntStream.rangeClosed(1, years)
        .mapToObj(year -> Math.round(1e3 * forecast.beta(check, year)) / 1e3f)
        .toList();
  }
}
