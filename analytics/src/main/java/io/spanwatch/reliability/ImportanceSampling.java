package io.spanwatch.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Estimates a probability of failure by sampling around the design points. */
public final class ImportanceSampling {
  /** Past this index, Φ(-β) is too small for a double. */
  private static final double LARGEST_BETA = 37;

  private static final int BATCH = 1_000;
  private static final int PILOT_SAMPLES = 5_000;
  private static final int ADAPTATIONS = 3;

  private final Margin margin;
  private final Sampling sampling;
  private final SplittableRandom random;
  private boolean countsSurvivals;
  private boolean undefined;

  private ImportanceSampling(Margin margin, Sampling sampling) {
    this.margin = margin;
    this.sampling = sampling;
    this.random = new SplittableRandom(sampling.seed());
  }

  /** The same arguments always give the same estimate. */
  public static Estimate estimate(
      RandomVector variables, LimitState limitState, List<DesignPoint> points, Sampling sampling) {
    List<double[]> centres = points.stream().map(DesignPoint::standard).toList();
    return estimate(variables.margin(limitState), centres, sampling);
  }

  static Estimate estimate(Margin margin, List<double[]> centres, Sampling sampling) {
    return new ImportanceSampling(margin, sampling).run(centres);
  }

  private Estimate run(List<double[]> centres) {
    double[] origin = new double[centres.get(0).length];
    boolean failedAtOrigin = margin.at(origin) < 0;
    if (centres.stream().allMatch(centre -> Vectors.norm(centre) > LARGEST_BETA)) {
      return new Estimate(failedAtOrigin ? 1 : 0, 0, 0, 0);
    }
    // Sample the rarer outcome. In many dimensions that need not be the one the origin lacks.
    Mixture plain = Mixture.around(List.of(origin));
    int failures = 0;
    for (int i = 0; i < BATCH; i++) {
      failures += isCounted(plain.draw(random)) ? 1 : 0;
    }
    countsSurvivals = failures > BATCH / 2;
    Mixture first = countsSurvivals == failedAtOrigin ? Mixture.around(centres) : plain;
    return sample(adapted(first, Vectors.norm(centres.get(0))));
  }

  /** Pilot samples only shape the density. They are left out of the estimate, to keep it fair. */
  private Mixture adapted(Mixture first, double beta) {
    Mixture mixture = first;
    for (int round = 0; round < ADAPTATIONS; round++) {
      List<double[]> counted = new ArrayList<>();
      List<Double> weights = new ArrayList<>();
      double sum = 0;
      double squares = 0;
      int drawn = 0;
      for (; drawn < PILOT_SAMPLES || (counted.size() < 200 && drawn < 200_000); drawn++) {
        double[] u = mixture.draw(random);
        if (isCounted(u)) {
          double weight = mixture.weight(u);
          counted.add(u);
          weights.add(weight);
          sum += weight;
          squares += weight * weight;
        }
      }
      // A plane has a relative variance of about 1.6 β per sample; adapting cannot beat that by
      // much.
      if (counted.size() < 20 || drawn * squares / (sum * sum) < 6 + 3 * beta) {
        break;
      }
      mixture = mixture.adaptedTo(counted, weights, random);
    }
    return mixture;
  }

  private Estimate sample(Mixture mixture) {
    double sum = 0;
    double squares = 0;
    double undefinedSum = 0;
    double error = 0;
    int samples = 0;
    while (samples < sampling.maxSamples()) {
      double[] u = mixture.draw(random);
      double weight = isCounted(u) ? mixture.weight(u) : 0;
      sum += weight;
      squares += weight * weight;
      undefinedSum += undefined ? mixture.weight(u) : 0;
      if (++samples % BATCH == 0 || samples == sampling.maxSamples()) {
        error = Math.sqrt(Math.max(0, squares - sum * sum / samples) / (samples - 1.0) / samples);
        if (samples >= PILOT_SAMPLES && error < sampling.targetCov() * sum / samples) {
          break;
        }
      }
    }
    if (sum == 0) {
      throw new NotConvergedException(
          "sampling did not converge: all " + samples + " samples had the same outcome");
    }
    double rare = Math.min(1, sum / samples * mixture.scale());
    return new Estimate(
        countsSurvivals ? 1 - rare : rare,
        error * mixture.scale(),
        samples,
        undefinedSum / samples * mixture.scale());
  }

  /** A point with no value takes the outcome of the last one with a value on the way to it. */
  private boolean isCounted(double[] u) {
    double value = margin.at(u);
    undefined = Double.isNaN(value);
    double inside = 0;
    for (double step = 0.5; undefined && step > 1e-6; step /= 2) {
      double nearer = margin.at(Vectors.scaled(u, inside + step));
      if (!Double.isNaN(nearer)) {
        inside += step;
        value = nearer;
      }
    }
    return (value < 0) != countsSurvivals;
  }
}
