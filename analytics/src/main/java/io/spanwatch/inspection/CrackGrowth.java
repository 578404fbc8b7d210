package io.spanwatch.inspection;

/**
 * Paris' law with an exponent of 3, under which a^-1/2 of the depth a falls in a straight line with
 * the share u of the life that is used: a^-1/2 = (1 - u) a0^-1/2 + u ac^-1/2. That quantity is
 * called the root here. The initial depth a0 is lognormal with a mean of 0.15 mm and a coefficient
 * of variation of 0.66 (JCSS Probabilistic Model Code, 3.12), and z is its standard normal
 * variable.
 */
record CrackGrowth(double criticalRoot) {
  private static final double LOG_SD = Math.sqrt(Math.log1p(0.66 * 0.66));
  private static final double LOG_MEDIAN = Math.log(0.15) - LOG_SD * LOG_SD / 2;
  private static final double REPORTED_ROOT = rootOf(InspectionMethod.LEAST_DEPTH_MM);

  static CrackGrowth upTo(double criticalDepthMm) {
    return new CrackGrowth(rootOf(criticalDepthMm));
  }

  static double initialRoot(double z) {
    return Math.exp(-(LOG_MEDIAN + LOG_SD * z) / 2);
  }

  static double depthMm(double root) {
    return 1 / (root * root);
  }

  /** The share is held at 1 from there on. */
  double root(double initialRoot, double used) {
    return used >= 1 ? criticalRoot : initialRoot + used * (criticalRoot - initialRoot);
  }

  /** The z from which a crack is deep enough to be reported, at a share below 1. */
  double reportedFromZ(double used) {
    return (-2 * Math.log((REPORTED_ROOT - used * criticalRoot) / (1 - used)) - LOG_MEDIAN)
        / LOG_SD;
  }

  private static double rootOf(double depthMm) {
    return 1 / Math.sqrt(depthMm);
  }
}
