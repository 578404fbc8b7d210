package io.spanwatch.hazard;

import io.spanwatch.checks.Require;
import io.spanwatch.reliability.StandardNormal;

/** The probability of reaching a damage state: Φ(ln(level / median) / dispersion). */
public record Fragility(double median, double dispersion) {
  public Fragility {
    Require.positive("median", median);
    Require.positive("dispersion", dispersion);
  }

  public double probabilityAt(double level) {
    return StandardNormal.cdf(Math.log(level / median) / dispersion);
  }

  /**
   * Takes this as a capacity against a lognormal demand with the median a · level^b, and gives the
   * same fragility in terms of the level.
   */
  public Fragility underDemand(double a, double b, double demandDispersion) {
    return new Fragility(Math.pow(median / a, 1 / b), Math.hypot(dispersion, demandDispersion) / b);
  }
}
