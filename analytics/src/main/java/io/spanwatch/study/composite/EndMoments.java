package io.spanwatch.study.composite;

import io.spanwatch.structure.InfluenceLine;

/** The effect at a section of a unit sagging moment on a beam's end: its influence line's slope. */
record EndMoments(double left, double right) {
  private static final double STEP_M = 1e-5;

  static EndMoments of(InfluenceLine line, double lengthM) {
    return new EndMoments(line.ordinate(STEP_M) / STEP_M, line.ordinate(lengthM - STEP_M) / STEP_M);
  }

  double both() {
    return left + right;
  }
}
