package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.DesignPoint;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.RandomVector;

/**
 * The nominal load effects on one girder in one mode, as in Frangopol and Han's Table 5.
 *
 * @param live of one lane of HL-93, without the dynamic allowance
 */
public record GirderLoads(
    FailureMode mode,
    double steel,
    double concrete,
    double wearingSurface,
    double miscellaneous,
    double live,
    double distributionFactor,
    Distribution dynamicAllowance) {

  /** Assumed, as the report gives none: the usual figure for two trucks side by side. */
  public static final Distribution DYNAMIC_ALLOWANCE = new Distribution.Normal(0.10, 0.08);

  /** The resistance, then the factors of their Table 6 and the allowance. */
  RandomVector variables(Distribution resistance) {
    boolean flexure = mode == FailureMode.FLEXURE;
    double liveBias = flexure ? 1.20 : 1.18;
    return RandomVector.independent(
        resistance,
        Distribution.normalWithCov(1.05, 0.06),
        Distribution.normalWithCov(1.03, 0.08),
        Distribution.normalWithCov(1.05, 0.10),
        Distribution.normalWithCov(1, 0.25),
        Distribution.normalWithCov(1.03, 0.08),
        Distribution.Gumbel.withMoments(liveBias, 0.19 * liveBias),
        flexure
            ? new Distribution.Triangular(0.50, 0.68, 1.01)
            : new Distribution.Uniform(0.794, 0.977),
        dynamicAllowance);
  }

  /** Eq. 15: γR R - Σ Q λ - 0.85 Qll D λll λD (1 + I). */
  double margin(double[] x) {
    double dead = steel * x[2] + concrete * x[3] + wearingSurface * x[4] + miscellaneous * x[5];
    return x[1] * x[0] - dead - 0.85 * live * distributionFactor * x[6] * x[7] * (1 + x[8]);
  }

  DesignPoint designPoint(Distribution resistance) {
    return Form.designPoint(variables(resistance), this::margin);
  }
}
