package io.spanwatch.fleet;

import io.spanwatch.optimisation.LifeCycle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The risk of one bridge, which closes once however many of its sections fail. The weaknesses are
 * taken as independent. They share their traffic and so tend to fail together, which makes this an
 * upper bound on the chance that any fails.
 */
final class BridgeRisk {
  private final List<Weakness> dearestFirst;
  private final LifeCycle life;

  BridgeRisk(List<? extends Weakness> weaknesses, LifeCycle life) {
    this.dearestFirst =
        weaknesses.stream()
            .map(Weakness.class::cast)
            .sorted(Comparator.comparingDouble(Weakness::consequence).reversed())
            .toList();
    this.life = life;
  }

  List<Weakness> weaknesses() {
    return dearestFirst;
  }

  /** The same risk, quicker to work out: all but the kept weaknesses are merged by consequence. */
  BridgeRisk keeping(Predicate<Weakness> kept) {
    List<Weakness> fewer = new ArrayList<>(dearestFirst.stream().filter(kept).toList());
    Map<Double, double[]> merged = new TreeMap<>();
    for (Weakness one : dearestFirst.stream().filter(kept.negate()).toList()) {
      addInSeries(
          merged.computeIfAbsent(one.consequence(), key -> new double[life.horizonYears()]),
          one.probabilities());
    }
    merged.forEach((consequence, any) -> fewer.add(new FixedWeakness(consequence, any)));
    return new BridgeRisk(fewer, life);
  }

  double withNoWork() {
    return given(Weakness::probabilities);
  }

  /** The risk of one weakness, as if the bridge had no other. */
  double alone(Weakness weakness) {
    return life.risk(weakness.probabilities(), weakness.consequence());
  }

  /**
   * At present value. The bridge pays for its dearest failure only, so each step between two
   * consequences is charged at the chance of any failure that costs at least that much.
   */
  double given(Function<Weakness, double[]> probabilities) {
    double[] any = new double[life.horizonYears()];
    double risk = 0;
    for (int i = 0; i < dearestFirst.size(); i++) {
      addInSeries(any, probabilities.apply(dearestFirst.get(i)));
      double next = i + 1 < dearestFirst.size() ? dearestFirst.get(i + 1).consequence() : 0;
      double step = dearestFirst.get(i).consequence() - next;
      risk += step > 0 ? life.risk(any, step) : 0;
    }
    return risk;
  }

  /** The chance that any weakness fails at some time in the plan. */
  double chanceOfFailing(Function<Weakness, double[]> probabilities) {
    return 1
        - dearestFirst.stream()
            .map(probabilities)
            .flatMapToDouble(Arrays::stream)
            .reduce(1, (standing, probability) -> standing * (1 - probability));
  }

  static void addInSeries(double[] any, double[] own) {
    for (int year = 0; year < any.length; year++) {
      any[year] += own[year] * (1 - any[year]);
    }
  }
}
