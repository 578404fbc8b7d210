package io.spanwatch.strength;

import io.spanwatch.checks.Require;
import io.spanwatch.reliability.StandardNormal;

/**
 * Work that strengthens or replaces a section. What has been lost is made good, and the degradation
 * starts again. The dead load and the fatigue damage stay as they were.
 *
 * @param resistanceFactor the resistance after the work, over that in the bridge file
 */
public record Strengthening(double cost, double resistanceFactor) {
  public static final double LEAST_FACTOR = 0.5;
  public static final double MOST_FACTOR = 5;

  public Strengthening {
    Require.between("cost", cost, 0, 1e15);
    Require.between("resistance_factor", resistanceFactor, LEAST_FACTOR, MOST_FACTOR);
  }

  /**
   * An index under today's traffic, carried to a later year. More vehicles are taken as so many
   * more independent years, which errs on the safe side, and fewer gain nothing.
   *
   * @param growth the yearly growth in the number of vehicles
   */
  public static double afterGrowth(double beta, double growth, int years) {
    return growth <= 0 || years <= 0
        ? beta
        : StandardNormal.index(
            -Math.expm1(Math.pow(1 + growth, years) * Math.log1p(-StandardNormal.cdf(-beta))));
  }
}
