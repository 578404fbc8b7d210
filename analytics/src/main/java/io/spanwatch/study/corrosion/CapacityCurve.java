package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import java.util.List;
import java.util.stream.IntStream;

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

  /** The resistance at each tabulated damage, from none to the largest. */
  List<Resistance> byDamage() {
    return IntStream.rangeClosed(0, STEPS)
        .mapToObj(i -> new Resistance(means[i], variances[i], 0))
        .toList();
  }

  /** The chance of each tabulated damage. A sample is shared between the two beside it. */
  double[] chances(WeightedDamages damages) {
    double[] chances = new double[STEPS + 1];
    for (int i = 0; i < damages.values().length; i++) {
      double place = Math.min(STEPS, damages.values()[i] / step);
      int node = Math.min(STEPS - 1, (int) place);
      chances[node] += (node + 1 - place) * damages.weights()[i];
      chances[node + 1] += (place - node) * damages.weights()[i];
    }
    return chances;
  }

  private double average(double[] table, double[] damages) {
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
