package io.spanwatch.reliability;

import io.spanwatch.checks.Require;
import io.spanwatch.text.Numbers;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Nataf's model: correlated variables as functions of correlated standard normal ones. */
public final class Nataf {
  private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(48);

  private Nataf() {}

  /**
   * The correlation of the normal variables that gives these two the Pearson correlation rho.
   *
   * @throws IllegalArgumentException if no two variables with these distributions have it
   */
  public static double normalCorrelation(Distribution first, Distribution second, double rho) {
    Require.between("rho", rho, -1, 1);
    if (rho == 0 || first.sd() == 0 || second.sd() == 0) {
      return 0;
    }
    if (first instanceof Distribution.Normal && second instanceof Distribution.Normal) {
      return rho;
    }
    double scale = Math.sqrt(covariance(first, first, 1) * covariance(second, second, 1));
    double least = covariance(first, second, -1) / scale;
    double most = covariance(first, second, 1) / scale;
    if (rho < least - 1e-9 || rho > most + 1e-9) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a correlation of %s is impossible: these distributions allow %.3f to %.3f",
              Numbers.plain(rho),
              least,
              most));
    }
    if (rho <= least + 1e-9 || rho >= most - 1e-9) {
      return Math.signum(rho);
    }
    return new BrentSolver(1e-10)
        .solve(200, normal -> covariance(first, second, normal) / scale - rho, -1, 1, rho);
  }

  /** Of the standardised variables, by Gauss-Hermite quadrature in two dimensions. */
  private static double covariance(Distribution first, Distribution second, double normalRho) {
    double rest = Math.sqrt(1 - normalRho * normalRho);
    return expectation(
        z ->
            standardised(first, z)
                * expectation(other -> standardised(second, normalRho * z + rest * other)));
  }

  private static double standardised(Distribution distribution, double z) {
    return (distribution.fromStandard(z) - distribution.mean()) / distribution.sd();
  }

  private static double expectation(DoubleUnaryOperator ofStandardNormal) {
    return HERMITE.integrate(x -> ofStandardNormal.applyAsDouble(Math.sqrt(2) * x))
        / Math.sqrt(Math.PI);
  }
}
