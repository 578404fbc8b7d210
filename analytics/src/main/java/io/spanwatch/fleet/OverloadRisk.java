package io.spanwatch.fleet;

import io.spanwatch.assessment.Reliability;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.Work;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.Strengthening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One section's risk of failing under overload, with and without the strengthening that its bridge
 * file gives. Its limit states are taken as independent, and each failure as costing the dearest.
 */
final class OverloadRisk implements Weakness {
  static final String STRENGTHENING = "strengthening";

  /** The work may be repeated when the index is back at its target, or at one of these. */
  private static final List<Double> REPEAT_BETAS = List.of(3.0, 2.0);

  private final Bridge bridge;
  private final List<Reliability.Index> limitStates;
  private final double cost;
  private final double consequence;
  private final LifeCycle life;
  private final double[] untouched;

  /** Takes all of the section's limit states, and their chances of failing with no work. */
  OverloadRisk(
      Bridge bridge,
      List<Reliability.Index> limitStates,
      List<Weakness> asTheyAre,
      LifeCycle life) {
    this.bridge = bridge;
    this.limitStates = limitStates;
    this.cost = workOf(limitStates.get(0)).cost();
    this.consequence = asTheyAre.stream().mapToDouble(Weakness::consequence).max().orElseThrow();
    this.life = life;
    this.untouched = new double[life.horizonYears()];
    asTheyAre.forEach(one -> BridgeRisk.addInSeries(untouched, one.probabilities()));
  }

  @Override
  public double consequence() {
    return consequence;
  }

  @Override
  public double[] probabilities() {
    return untouched;
  }

  @Override
  public double bestReturn() {
    return life.risk(untouched, consequence)
        / Math.max(1e-9, Math.min(cost, life.present(cost, life.horizonYears() - 1)));
  }

  /** Each first year of work, with each interval at which it may be repeated. */
  @Override
  public List<Remedy> remedies() {
    Set<Integer> intervals =
        new LinkedHashSet<>(
            List.of(life.horizonYears(), yearsAbove(Reliability.Index::targetBeta)));
    REPEAT_BETAS.forEach(beta -> intervals.add(yearsAbove(index -> beta)));
    Map<Programme, Remedy> remedies = new LinkedHashMap<>();
    for (int every : intervals) {
      for (int first = 0; first < life.horizonYears(); first++) {
        Remedy remedy = strengthened(first, every);
        if (!remedy.alone().works().isEmpty()) {
          remedies.putIfAbsent(remedy.alone(), remedy);
        }
      }
    }
    return List.copyOf(remedies.values());
  }

  /** For how many years the work keeps every index above a limit; never under 1. */
  private int yearsAbove(ToDoubleFunction<Reliability.Index> limit) {
    return IntStream.range(1, life.horizonYears())
        .filter(
            year ->
                limitStates.stream()
                    .anyMatch(index -> betaAfter(index, 0, year) < limit.applyAsDouble(index)))
        .findFirst()
        .orElse(life.horizonYears());
  }

  /** Each job is done as its year begins, and is credited with the risk that it removes. */
  private Remedy strengthened(int firstYear, int everyYears) {
    List<Work> works = new ArrayList<>();
    double[] kept = untouched;
    double left = life.risk(kept, consequence);
    for (int year = firstYear; year < life.horizonYears(); year += everyYears) {
      double[] yearly = withWork(kept, year);
      double after = life.risk(yearly, consequence);
      if (after >= left) {
        break;
      }
      works.add(
          new Work(
              year,
              bridge.id(),
              limitStates.get(0).section(),
              STRENGTHENING,
              cost,
              life.present(cost, year),
              left - after));
      left = after;
      kept = yearly;
    }
    return new Remedy(Programme.of(left, works), kept);
  }

  private double[] withWork(double[] before, int workYear) {
    double[] yearly = Arrays.copyOf(Arrays.copyOf(before, workYear), before.length);
    for (Reliability.Index index : limitStates) {
      double[] own = new double[before.length];
      for (int year = workYear; year < own.length; year++) {
        own[year] = StandardNormal.cdf(-betaAfter(index, workYear, year));
      }
      BridgeRisk.addInSeries(yearly, own);
    }
    return yearly;
  }

  private double betaAfter(Reliability.Index index, int workYear, int year) {
    List<Float> betas = workOf(index).betaAfterWork();
    double growth = index.yearlyMaximum() == null ? 0 : bridge.fatigue().trafficGrowthPerYear();
    return Strengthening.afterGrowth(
        betas.get(Math.min(betas.size() - 1, year - workYear)), growth, year);
  }

  private static Reliability.Work workOf(Reliability.Index index) {
    return Objects.requireNonNull(index.strengthening());
  }
}
