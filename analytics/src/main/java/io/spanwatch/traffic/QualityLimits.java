package io.spanwatch.traffic;

import io.spanwatch.checks.Require;
import io.spanwatch.loads.Axles;

/**
 * What makes a record impossible, so that it is rejected, or unusual, so that it is flagged and
 * still counted. Heavy, odd vehicles do the most damage, so the reject limits are wide.
 */
public record QualityLimits(
    int rejectAboveAxles,
    double rejectAxleAboveKn,
    double rejectSpacingAboveM,
    double rejectGrossMismatchShare,
    double flagAxleAboveKn,
    double flagSpacingBelowM,
    double flagSpeedBelowKmh,
    double flagSpeedAboveKmh) {
  /** No setting may allow more axles than this. */
  public static final int MOST_AXLES = 100;

  public static final QualityLimits DEFAULT =
      new QualityLimits(40, 500, 30, 0.10, 250, 0.6, 15, 160);

  public QualityLimits {
    Require.between("the axle count", rejectAboveAxles, 2, MOST_AXLES);
    Require.between("the axle load in kN", rejectAxleAboveKn, 1, Axles.LARGEST_VALUE);
    Require.between("the spacing in m", rejectSpacingAboveM, 1, Axles.LARGEST_VALUE);
  }
}
