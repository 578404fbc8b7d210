package io.spanwatch.inspection;

import io.spanwatch.reliability.StandardNormal;

/**
 * Something that may be seen of a crack, whose chance depends on its depth.
 *
 * @param depthMm the measured one, or 0
 * @param damage the section's on the day
 */
record Outcome(Kind kind, InspectionMethod method, double depthMm, double damage) {
  /** The deviation of the logarithm of a measured depth over the true one. */
  private static final double SIZING_SD = 0.25;

  /** What is seen. */
  enum Kind {
    NOTHING,
    CRACK,
    /** There is a crack, found or not, that would be measured at this depth or more. */
    AS_DEEP
  }

  Outcome atDamage(double otherDamage) {
    return new Outcome(kind, method, depthMm, otherDamage);
  }

  /** For a measured depth it is a density, without its constant factor. */
  double likelihood(double trueDepthMm) {
    if (trueDepthMm < InspectionMethod.LEAST_DEPTH_MM) {
      return kind == Kind.NOTHING ? 1 : 0;
    }
    if (kind == Kind.NOTHING) {
      return method.missChance(trueDepthMm);
    }
    if (depthMm == 0) {
      return kind == Kind.CRACK ? 1 - method.missChance(trueDepthMm) : 1;
    }
    double error = Math.log(trueDepthMm / depthMm) / SIZING_SD;
    return kind == Kind.CRACK
        ? (1 - method.missChance(trueDepthMm)) * Math.exp(-error * error / 2)
        : StandardNormal.cdf(error);
  }
}
