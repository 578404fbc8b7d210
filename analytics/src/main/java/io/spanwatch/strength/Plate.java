package io.spanwatch.strength;

import io.spanwatch.checks.Require;

/** A rectangle in a cross-section. A web is a narrow, deep one. */
public record Plate(double widthMm, double depthMm) {
  /** Stands for a part that a section does not have. */
  public static final Plate NONE = new Plate(0, 0);

  public Plate {
    Require.nonNegative("a plate's width in mm", widthMm);
    Require.nonNegative("a plate's depth in mm", depthMm);
  }

  public double areaMm2() {
    return widthMm * depthMm;
  }
}
