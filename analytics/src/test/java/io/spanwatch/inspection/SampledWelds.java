package io.spanwatch.inspection;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The slow twin of the update: it draws welds, and weighs each by the chance of the findings. */
public final class SampledWelds {
  private static final int COUNT = 400_000;

  private final double criticalMm;
  private final double[] wearRates = new double[COUNT];
  private final double[] flawsMm = new double[COUNT];
  private final double[] weights = new double[COUNT];

  /** With the default coefficients of variation, 0.25 and 0.30. */
  public SampledWelds(double criticalMm, List<Observation> findings) {
    this.criticalMm = criticalMm;
    Random random = new Random(1);
    for (int weld = 0; weld < COUNT; weld++) {
      wearRates[weld] = (1 + 0.25 * random.nextGaussian()) / lognormal(random, 1, 0.30);
      flawsMm[weld] = lognormal(random, 0.15, 0.66);
      weights[weld] = 1;
      for (Observation one : findings) {
        weights[weld] *= likelihood(one, depthMm(weld, one.damage()));
      }
    }
  }

  /** Of the findings, where none has a depth. */
  public double chance() {
    return Arrays.stream(weights).sum() / COUNT;
  }

  public double probability(double damage) {
    return shareWhere(damage, depthMm -> depthMm == criticalMm);
  }

  double shareWhere(double damage, DoublePredicate depthMm) {
    return IntStream.range(0, COUNT)
            .filter(weld -> depthMm.test(depthMm(weld, damage)))
            .mapToDouble(weld -> weights[weld])
            .sum()
        / Arrays.stream(weights).sum();
  }

  /** The standard error of {@link #probability}. */
  double error(double damage) {
    double mean = probability(damage);
    double squares = 0;
    for (int weld = 0; weld < COUNT; weld++) {
      double deviation = weights[weld] * ((wearRates[weld] * damage >= 1 ? 1 : 0) - mean);
      squares += deviation * deviation;
    }
    return Math.sqrt(squares) / Arrays.stream(weights).sum();
  }

  private double depthMm(int weld, double damage) {
    double used = Math.max(0, wearRates[weld] * damage);
    double root = (1 - used) / Math.sqrt(flawsMm[weld]) + used / Math.sqrt(criticalMm);
    return used >= 1 ? criticalMm : 1 / (root * root);
  }

  private static double likelihood(Observation one, double depthMm) {
    double found = depthMm < 1 ? 0 : 1 - 1 / (1 + odds(one.method(), depthMm));
    if (!one.foundCrack()) {
      return 1 - found;
    }
    return one.depthMm() == null
        ? found
        : found * Math.exp(-Math.pow(Math.log(one.depthMm() / depthMm) / 0.25, 2) / 2);
  }

  private static double odds(String method, double depthMm) {
    return switch (method) {
      case "visual" -> Math.pow(3.2 * depthMm / 37.15, 0.954);
      case "ultrasonic" -> Math.pow(depthMm / 0.41, 0.642);
      default -> Math.pow(depthMm / 0.45, 0.90);
    };
  }

  private static double lognormal(Random random, double mean, double cov) {
    double logSd = Math.sqrt(Math.log(1 + cov * cov));
    return mean * Math.exp(logSd * random.nextGaussian() - logSd * logSd / 2);
  }
}
