package io.spanwatch.study.corrosion;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.study.Study;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** One bridge and one schedule of work, under each correlation case and system model. */
public record CorrosionStudy(
    String name,
    List<GirderBridge> variants,
    List<GirderSchedule> schedules,
    int years,
    String currency,
    double failureCost,
    DiscountRate discountRate)
    implements Study<CorrosionStudy.Result> {

  /** The weakest girder's figures do not depend on the variant. */
  public record Result(
      String name,
      String currency,
      ResistanceMethod resistance,
      List<GirderYear> weakestGirder,
      List<Variant> variants,
      List<String> warnings) {}

  /**
   * The weakest girder in one year.
   *
   * @param beta with the normal fit to the resistance, as in the report
   * @param betaUnfitted without it
   */
  public record GirderYear(int year, double beta, double betaUnfitted) {}

  /** One correlation case with one system model. */
  public record Variant(
      GirderCorrelation correlation,
      int adjacent,
      double lifetimeProbability,
      double lifetimeBeta,
      double lifetimeRisk,
      List<SystemYear> years) {}

  /** The risk is the year's probability times the cost of failure, not discounted. */
  public record SystemYear(
      int year, double beta, double probability, double cumulativeProbability, double risk) {}

  @Override
  public Result run(DoubleConsumer progress) {
    List<Variant> results = new ArrayList<>();
    for (GirderBridge bridge : variants) {
      results.add(variant(bridge, profile(bridge)));
      progress.accept((double) results.size() / variants.size());
    }
    List<GirderYear> weakest = weakestGirder();
    List<String> warnings = new ArrayList<>();
    GirderYear widest =
        Collections.max(weakest, Comparator.comparingDouble(y -> y.beta() - y.betaUnfitted()));
    ResistanceMethod resistance = variants.get(0).resistance();
    if (resistance == ResistanceMethod.NORMAL_FIT && widest.beta() - widest.betaUnfitted() > 0.5) {
      warnings.add(
          Words.format(
              "the normal fit to the resistance leaves out the girders that corrode fastest: in year"
                  + " %d a girder's index is %.2f with it and %.2f without. Use these figures to"
                  + " compare options, not to clear a bridge",
              widest.year(), widest.beta(), widest.betaUnfitted()));
    }
    return new Result(name, currency, resistance, weakest, results, warnings);
  }

  private List<GirderYear> weakestGirder() {
    FailureProfile fitted = profile(variants.get(0).with(ResistanceMethod.NORMAL_FIT));
    FailureProfile unfitted = profile(variants.get(0).with(ResistanceMethod.UNFITTED));
    return IntStream.rangeClosed(1, years)
        .mapToObj(
            year ->
                new GirderYear(
                    year, fitted.lowestGirderBeta(year), unfitted.lowestGirderBeta(year)))
        .toList();
  }

  private FailureProfile profile(GirderBridge bridge) {
    return new GirderBridgeReliability(bridge).profile(schedules, years);
  }

  private Variant variant(GirderBridge bridge, FailureProfile profile) {
    List<SystemYear> rows = new ArrayList<>();
    for (int year = 1; year <= years; year++) {
      double p = profile.annualProbability(year);
      rows.add(
          new SystemYear(
              year,
              profile.annualBeta(year),
              p,
              profile.cumulativeProbability(year),
              p * failureCost));
    }
    return new Variant(
        bridge.correlation(),
        bridge.system().adjacent(),
        profile.lifetimeProbability(),
        StandardNormal.index(profile.lifetimeProbability()),
        profile.risk(failureCost, discountRate),
        rows);
  }
}
