package io.spanwatch.reliability;

/**
 * A sampled probability of failure.
 *
 * @param undefinedProbability how likely it is that the limit state has no value
 */
public record Estimate(
    double probability, double standardError, int samples, double undefinedProbability) {
  /** The standard error as a share of the rarer of failure and survival. */
  public double cov() {
    return standardError == 0 ? 0 : standardError / Math.min(probability, 1 - probability);
  }
}
