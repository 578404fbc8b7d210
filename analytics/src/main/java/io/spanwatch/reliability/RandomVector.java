package io.spanwatch.reliability;

import io.spanwatch.checks.Require;
import java.util.Arrays;
import java.util.List;

/** Random variables with their dependence, as a function of independent standard normal ones. */
public final class RandomVector {
  private final Distribution[] marginals;

  /** The lower Cholesky factor of the normal correlations; no rows when there are none. */
  private final double[][] factor;

  private RandomVector(List<Distribution> marginals, double[][] factor) {
    Require.that(!marginals.isEmpty(), "there must be a random variable");
    this.marginals = marginals.toArray(Distribution[]::new);
    this.factor = factor;
  }

  public static RandomVector independent(Distribution... marginals) {
    return new RandomVector(List.of(marginals), new double[0][]);
  }

  /**
   * Takes the correlations that {@link Nataf#normalCorrelation} gives, and reads those below the
   * diagonal. Perfect correlation is allowed.
   *
   * @throws IllegalArgumentException if no variables can have them all at once
   */
  public static RandomVector correlated(List<Distribution> marginals, double[][] normalRho) {
    int size = marginals.size();
    double[][] lower = new double[size][];
    for (int i = 0; i < size; i++) {
      lower[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = i == j ? 1 : normalRho[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        Require.that(
            i == j ? rest > -1e-8 : lower[j][j] > 0 || Math.abs(rest) < 1e-6,
            "the correlation matrix is impossible: it is not positive semi-definite, so no"
                + " variables can have all of these correlations at once");
        if (i == j) {
          lower[i][j] = rest > 1e-12 ? Math.sqrt(rest) : 0;
        } else if (lower[j][j] > 0) {
          lower[i][j] = rest / lower[j][j];
        }
      }
    }
    return new RandomVector(marginals, lower);
  }

  public int size() {
    return marginals.length;
  }

  /** The variables' values at a point of the standard space. */
  public double[] valuesAt(double[] u) {
    double[] values = new double[size()];
    Arrays.setAll(values, i -> marginals[i].fromStandard(correlatedNormal(u, i)));
    return values;
  }

  /**
   * Each variable's share of the uncertainty at a design point; the shares add up to 1. They are α²
   * for independent variables. For correlated ones they are the squared slopes against each
   * variable's own normal score, which do not depend on the variables' order.
   */
  public double[] importance(LimitState limitState, DesignPoint point) {
    double[] shares = point.direction();
    if (factor.length > 0) {
      double[] u = point.standard();
      double[] scores = new double[size()];
      Arrays.setAll(scores, i -> correlatedNormal(u, i));
      shares = independent(marginals).margin(limitState).tangentAt(scores).direction();
    }
    return Arrays.stream(shares).map(share -> share * share).toArray();
  }

  /** The limit state as a function of the standard space. It belongs to one thread. */
  Margin margin(LimitState limitState) {
    double[] scores = new double[size()];
    double[] values = new double[size()];
    Arrays.fill(scores, Double.NaN);
    return u -> {
      for (int i = 0; i < values.length; i++) {
        double z = correlatedNormal(u, i);
        if (z != scores[i]) { // A gradient moves one coordinate at a time.
          scores[i] = z;
          values[i] = marginals[i].fromStandard(z);
        }
      }
      return limitState.margin(values);
    };
  }

  private double correlatedNormal(double[] u, int variable) {
    return factor.length == 0 ? u[variable] : Vectors.dot(factor[variable], u);
  }
}
