package io.spanwatch.reliability;

/** A limit state function in the space of independent standard normal variables. */
@FunctionalInterface
interface Margin {
  double at(double[] u);

  /** The step is wide enough for a variable whose deviation is a billionth of its mean. */
  default Tangent tangentAt(double[] u) {
    return tangentAt(u, 1e-3);
  }

  /** By central differences, or one-sided ones at the edge of the function's domain. */
  default Tangent tangentAt(double[] u, double step) {
    double value = at(u);
    double[] fall = new double[u.length];
    double[] moved = u.clone();
    double steepest = 0;
    for (int i = 0; i < u.length; i++) {
      moved[i] = u[i] + step;
      double ahead = value - at(moved);
      moved[i] = u[i] - step;
      double behind = at(moved) - value;
      moved[i] = u[i];
      fall[i] = Double.isNaN(ahead) ? behind : Double.isNaN(behind) ? ahead : (ahead + behind) / 2;
      steepest = Math.max(steepest, Math.abs(fall[i]));
    }
    double[] scaled = Vectors.scaled(fall, 1 / steepest);
    double length = Vectors.norm(scaled);
    return new Tangent(u, value, steepest * length / step, Vectors.scaled(scaled, 1 / length));
  }
}
