package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The mean and variance of a girder's capacity in one mode, tabulated against its damage. */
final class CapacityCurve {
  private static final int STEPS = 400;

  private final double step;
  private final double[] means = new double[STEPS + 1];
  private final double[] variances = new double[STEPS + 1];

  /** The moments of a resistance, with its variance split by where it comes from. */
  record Resistance(double mean, double strengthVariance, double corrosionVariance) {
    Distribution fittedNormal() {
      return new Distribution.Normal(mean, Math.sqrt(strengthVariance + corrosionVariance));
    }
  }

  /** Each strength is set one deviation to either side of its mean (Rosenblueth's estimate). */
  CapacityCurve(Girder girder, FailureMode mode) {
    step = girder.largestDamage() / STEPS;
    List<Distribution> strengths = girder.strengths();
    double[] x = strengths.stream().mapToDouble(Distribution::mean).toArray();
    for (int node = 0; node <= STEPS; node++) {
      double central = girder.capacity(mode, x, node * step);
      means[node] = central;
      for (int i = 0; i < x.length; i++) {
        Distribution strength = strengths.get(i);
        x[i] = strength.mean() + strength.sd();
        double high = girder.capacity(mode, x, node * step);
        x[i] = strength.mean() - strength.sd();
        double low = girder.capacity(mode, x, node * step);
        x[i] = strength.mean();
        means[node] += (high + low) / 2 - central;
        variances[node] += (high - low) * (high - low) / 4;
      }
    }
  }

  Resistance resistance(double[] damages) {
    double mean = average(means, damages);
    double squares = 0;
    for (double damage : damages) {
      double offset = at(means, damage) - mean;
      squares += offset * offset;
    }
    return new Resistance(mean, average(variances, damages), squares / damages.length);
  }

  /** Tabulates something that depends on the resistance at a known damage. */
  double[] tabulate(ToDoubleFunction<Resistance> quantity) {
    double[] table = new double[STEPS + 1];
    Arrays.setAll(table, i -> quantity.applyAsDouble(new Resistance(means[i], variances[i], 0)));
    return table;
  }

  double average(double[] table, double[] damages) {
    double sum = 0;
    for (double damage : damages) {
      sum += at(table, damage);
    }
    return sum / damages.length;
  }

  private double at(double[] table, double damage) {
    double place = Math.min(STEPS, damage / step);
    int node = Math.min(STEPS - 1, (int) place);
    return table[node] + (place - node) * (table[node + 1] - table[node]);
  }
}
