package io.spanwatch.reliability;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Arithmetic on points of the standard space. No method changes its arguments. */
final class Vectors {
  private Vectors() {}

  /** Over the length of the first. */
  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static double distance(double[] a, double[] b) {
    return norm(plus(a, -1, b));
  }

  /** a + times · b. */
  static double[] plus(double[] a, double times, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + times * b[i];
    }
    return sum;
  }

  static double[] scaled(double[] a, double times) {
    return plus(new double[a.length], times, a);
  }

  static double[] randomUnit(int size, SplittableRandom random) {
    double[] a = new double[size];
    Arrays.setAll(a, i -> random.nextGaussian());
    return scaled(a, 1 / norm(a));
  }

  /** Both ways along each axis for the first {@code 2 size} rays, and then random directions. */
  static double[] ray(int ray, int size, SplittableRandom random) {
    if (ray >= 2 * size) {
      return randomUnit(size, random);
    }
    double[] direction = new double[size];
    direction[ray / 2] = ray % 2 == 0 ? 1 : -1;
    return direction;
  }
}
