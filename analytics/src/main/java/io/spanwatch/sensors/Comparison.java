package io.spanwatch.sensors;

import org.jspecify.annotations.Nullable;

/**
 * A gauge beside the model, over the hours in which both it and the traffic were recorded.
 *
 * @param ratio of the damage-equivalent stress ranges, gauge over model
 * @param standardError from the scatter between the hours; null with one hour
 * @param slope the power with which ranges are weighted
 * @param change null until there are twelve hours
 */
public record Comparison(
    double ratio, @Nullable Double standardError, int hours, int slope, @Nullable Change change) {

  /**
   * The latest hours against the first.
   *
   * @param shift the recent ratio over the baseline's, less 1
   * @param standardError of the shift
   */
  public record Change(
      double baselineRatio,
      int baselineHours,
      double recentRatio,
      int recentHours,
      double shift,
      double standardError) {

    /** Whether the shift, up or down, is this large and also beyond three standard errors. */
    public boolean reaches(double share) {
      return Math.abs(shift) >= Math.max(share, 3 * standardError);
    }
  }
}
