package io.spanwatch.assessment;

import org.jspecify.annotations.Nullable;

/** A range that holds the true value nine times in ten. */
public record Interval(double low, double high) {

  /**
   * Even on a logarithmic scale, since damage scatters further upwards. Null for a scatter that is
   * not known.
   */
  static @Nullable Interval around(double value, FatigueDemand.@Nullable Scatter scatter) {
    if (scatter == null) {
      return null;
    }
    double halfWidth = scatter.halfWidth();
    return new Interval(value / factor(halfWidth), value * factor(halfWidth));
  }

  static double factor(double halfWidth) {
    return Math.exp(Math.min(halfWidth, 7));
  }
}
