package io.spanwatch.structure;

/** Arithmetic on c0 + c1 u + c2 u^2 + c3 u^3. */
final class Cubics {
  private Cubics() {}

  /**
   * Where the cubic has its peak (for a positive {@code sense}) or its valley, brought within 0..h.
   * The turn for the sense c3 comes first, and that for -c3 second. A cubic that has no such turn
   * gives some place in 0..h, which does a history no harm.
   */
  static double turn(double c1, double c2, double c3, double sense, double h) {
    double discriminant = c2 * c2 - 3 * c3 * c1;
    double root = Math.copySign(Math.sqrt(discriminant > 0 ? discriminant : 0), sense);
    // Of the two forms of the root, this takes the one in which nothing cancels.
    double u = c2 * root <= 0 && root != 0 ? c1 / (root - c2) : -(c2 + root) / (3 * c3);
    return u > 0 ? (u < h ? u : h) : 0;
  }

  /** Whether a slope has a trend's sign throughout. It does if its three Bernstein factors do. */
  static boolean keepsSign(double trend, double startSlope, double middleSlope, double endSlope) {
    return trend * startSlope > 0 && trend * middleSlope > 0 && trend * endSlope > 0;
  }
}
