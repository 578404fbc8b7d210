package io.spanwatch.reliability;

/** A point of the limit surface that is locally nearest to the origin of the standard space. */
public final class DesignPoint {
  private final double beta;
  private final double[] direction;

  DesignPoint(double beta, double[] direction) {
    this.beta = beta;
    this.direction = direction;
  }

  /** Its distance from the origin; negative when the origin itself has failed. */
  public double beta() {
    return beta;
  }

  /** The unit vector α, which points towards failure. */
  public double[] direction() {
    return direction.clone();
  }

  /** Its coordinates, β α. */
  public double[] standard() {
    return Vectors.scaled(direction, beta);
  }
}
