package io.spanwatch.reliability;

import java.util.List;
import java.util.Optional;

/**
 * A margin's linearisation at a point.
 *
 * @param direction the unit vector along which the margin falls fastest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record Tangent(double[] point, double value, double slope, double[] direction) {
  boolean exists() {
    return Double.isFinite(value) && slope > 0 && Double.isFinite(slope);
  }

  /** How far along the direction the linear margin reaches 0. */
  double distance() {
    return value / slope;
  }

  /** The signed distance from the origin to the plane on which the linear margin is 0. */
  double offset() {
    return Vectors.dot(direction, point) + distance();
  }

  /**
   * The point nearest to the origin at which all of these linear margins have failed, by Hildreth's
   * coordinate ascent on the dual problem. Empty when there is none.
   */
  static Optional<double[]> nearestCommonFailure(List<Tangent> tangents) {
    double[] u = new double[tangents.get(0).point.length];
    double[] offsets = tangents.stream().mapToDouble(Tangent::offset).toArray();
    double[] multipliers = new double[offsets.length];
    double largestChange = 1;
    for (int sweep = 0; sweep < 2_000 && largestChange > 1e-9; sweep++) {
      largestChange = 0;
      for (int k = 0; k < offsets.length; k++) {
        double[] direction = tangents.get(k).direction;
        double change = Math.max(-multipliers[k], offsets[k] - Vectors.dot(direction, u));
        if (change != 0) {
          multipliers[k] += change;
          u = Vectors.plus(u, change, direction);
          largestChange = Math.max(largestChange, Math.abs(change));
        }
      }
    }
    return largestChange < 0.05 ? Optional.of(u) : Optional.empty();
  }
}
