package io.spanwatch.reliability;

import io.spanwatch.checks.Require;

/**
 * How importance sampling runs.
 *
 * @param targetCov it stops once the standard error is this share of the probability
 */
public record Sampling(long seed, double targetCov, int maxSamples) {
  public static final Sampling DEFAULT = new Sampling(1, 0.01, 2_000_000);

  public Sampling {
    Require.between("target_cov", targetCov, 1e-4, 0.5);
    Require.between("max_samples", maxSamples, 1_000, 1e8);
  }
}
