package io.spanwatch.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A sampling density: normal kernels around chosen points, a little of the true density, and a wide
 * kernel. The last two bound the weights, and find failures that no search did.
 */
final class Mixture {
  private static final int NEW_KERNELS = 16;

  private final int size;
  private final double logScale;
  private final List<Kernel> kernels;

  private Mixture(int size, double logScale, List<Kernel> kernels) {
    this.size = size;
    this.logScale = logScale;
    this.kernels = kernels;
  }

  static Mixture around(List<double[]> centres) {
    int size = centres.get(0).length;
    double nearest = centres.stream().mapToDouble(Vectors::norm).min().orElseThrow();
    double logScale = -nearest * nearest / 2;
    double[] likelihoods =
        centres.stream().mapToDouble(c -> Math.exp(-Vectors.dot(c, c) / 2 - logScale)).toArray();
    double total = Arrays.stream(likelihoods).sum();
    List<Kernel> kernels = new ArrayList<>();
    for (int k = 0; k < likelihoods.length; k++) {
      double share = 0.7 * likelihoods[k] / total + 0.1 / likelihoods.length;
      kernels.add(new Kernel(centres.get(k), 1, share));
    }
    kernels.add(new Kernel(new double[size], 1, 0.08));
    kernels.add(new Kernel(new double[size], Math.sqrt(1 + nearest * nearest / size), 0.12));
    return new Mixture(size, logScale, kernels);
  }

  /** Weights are in units of this, so that their squares stay in range far into the tail. */
  double scale() {
    return Math.exp(logScale);
  }

  double[] draw(SplittableRandom random) {
    double pick = random.nextDouble();
    int k = 0;
    for (; k < kernels.size() - 1 && pick >= kernels.get(k).share; k++) {
      pick -= kernels.get(k).share;
    }
    Kernel kernel = kernels.get(k);
    double[] u = new double[size];
    Arrays.setAll(u, i -> kernel.centre[i] + kernel.spread * random.nextGaussian());
    return u;
  }

  /** The true density over this one, in units of {@link #scale}. */
  double weight(double[] u) {
    double sum = 0;
    for (Kernel kernel : kernels) {
      sum += kernel.share * relativeDensity(kernel, u);
    }
    return 1 / sum;
  }

  /**
   * This mixture, joined by kernels where weighted failures were seen. One half of the failures
   * proposes kernels and the other half sets their shares, so that chance finds get none.
   */
  Mixture adaptedTo(List<double[]> failures, List<Double> weights, SplittableRandom random) {
    int half = failures.size() / 2;
    double total = weights.subList(0, half).stream().mapToDouble(w -> w).sum();
    List<Kernel> offered = new ArrayList<>(kernels);
    double[] mean = new double[size];
    double untilNext = random.nextDouble();
    for (int i = 0; i < half; i++) {
      mean = Vectors.plus(mean, weights.get(i) / total, failures.get(i));
      untilNext -= NEW_KERNELS * weights.get(i) / total;
      if (untilNext < 0) {
        offered.add(new Kernel(failures.get(i), 0.8, 0));
        untilNext -= Math.floor(untilNext);
      }
    }
    offered.add(new Kernel(mean, 1, 0));
    double[] shares =
        fittedShares(
            offered,
            failures.subList(half, failures.size()),
            weights.subList(half, weights.size()));
    List<Kernel> joined = new ArrayList<>();
    for (int k = 0; k < shares.length; k++) {
      Kernel kernel = offered.get(k);
      joined.add(new Kernel(kernel.centre, kernel.spread, 0.3 * kernel.share + 0.7 * shares[k]));
    }
    boolean usable = Arrays.stream(shares).allMatch(Double::isFinite);
    return usable ? new Mixture(size, logScale, joined) : this;
  }

  /** Expectation-maximisation of the weighted failures' likelihood. */
  private double[] fittedShares(List<Kernel> offered, List<double[]> points, List<Double> weights) {
    double total = weights.stream().mapToDouble(w -> w).sum();
    List<double[]> densities =
        points.stream()
            .map(u -> offered.stream().mapToDouble(k -> relativeDensity(k, u)).toArray())
            .toList();
    double[] shares = new double[offered.size()];
    Arrays.fill(shares, 1.0 / shares.length);
    for (int round = 0; round < 12; round++) {
      double[] next = new double[shares.length];
      for (int i = 0; i < points.size(); i++) {
        double[] density = densities.get(i);
        double perDensity = weights.get(i) / total / Vectors.dot(shares, density);
        for (int k = 0; k < next.length; k++) {
          next[k] += perDensity * shares[k] * density[k];
        }
      }
      shares = next;
    }
    return shares;
  }

  private double relativeDensity(Kernel kernel, double[] u) {
    double exponent = logScale - (kernel.spread == 1 ? 0 : size * Math.log(kernel.spread));
    for (int i = 0; i < size; i++) {
      double offset = (u[i] - kernel.centre[i]) / kernel.spread;
      exponent += (u[i] * u[i] - offset * offset) / 2;
    }
    return Math.exp(Math.min(600, exponent));
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Kernel(double[] centre, double spread, double share) {}
}
