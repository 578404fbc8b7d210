package io.spanwatch.structure;

/**
 * The bounds of a load effect. The empty bridge counts, so they lie on either side of 0.
 *
 * @param max the largest value
 * @param min the smallest value
 */
public record Extremes(double max, double min) {
  /** The distance from the smallest value to the largest. */
  public double range() {
    return max - min;
  }
}
