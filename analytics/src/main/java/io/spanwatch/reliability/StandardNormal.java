package io.spanwatch.reliability;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, with full relative accuracy in its tails. */
public final class StandardNormal {
  private static final double ROOT_2 = Math.sqrt(2);

  private StandardNormal() {}

  public static double density(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  /** Φ(z). */
  public static double cdf(double z) {
    return Erfc.value(-z / ROOT_2) / 2;
  }

  /** ln Φ(z), also where Φ(z) is too small for a double. */
  public static double logCdf(double z) {
    return z > 0 ? Math.log1p(-cdf(-z)) : Math.log(Erfcx.value(-z / ROOT_2) / 2) - z * z / 2;
  }

  /** The z with Φ(z) = probability. */
  public static double quantile(double probability) {
    return -ROOT_2 * InverseErfc.value(2 * probability);
  }

  /** The generalised index β = -Φ⁻¹(P). It stays finite: from -8.2 at P = 1 to 37.5 at P = 0. */
  public static double index(double failureProbability) {
    return -quantile(Math.min(Math.nextDown(1.0), Math.max(Double.MIN_NORMAL, failureProbability)));
  }
}
