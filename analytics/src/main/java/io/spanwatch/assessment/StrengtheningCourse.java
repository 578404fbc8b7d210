package io.spanwatch.assessment;

import io.spanwatch.strength.Strengthening;
import java.util.ArrayList;
import java.util.List;

/**
 * The years in which one section is forecast to be strengthened, and its indices with that work.
 * The work ends each year in which a limit state is below its target, and helps from the next.
 */
final class StrengtheningCourse {
  /** Work that cannot restore the target is still forecast if it lifts the index by this much. */
  private static final double USEFUL_RISE = 1;

  /**
   * One of the section's limit states.
   *
   * @param betas by year of service; the work is written into them
   * @param afterWork by year since the work, under today's traffic
   * @param growth of the traffic behind them
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Limit(double target, double[] betas, double[] afterWork, double growth) {
    private double betaAfter(int workYear, int year, int now) {
      return Strengthening.afterGrowth(afterWork[year - workYear - 1], growth, year - now);
    }
  }

  /** Years of service. */
  final List<Integer> years = new ArrayList<>();

  /** False if in some year the work would leave a limit state below its target. */
  boolean restoresTarget = true;

  StrengtheningCourse(List<Limit> limits, int now, int lastYear) {
    for (int year = now; year <= lastYear; year++) {
      double spare = Double.POSITIVE_INFINITY;
      double spareAfter = Double.POSITIVE_INFINITY;
      for (Limit limit : limits) {
        spare = Math.min(spare, limit.betas[year - 1] - limit.target);
        spareAfter = Math.min(spareAfter, limit.betaAfter(year, year + 1, now) - limit.target);
      }
      restoresTarget &= spare >= 0 || spareAfter >= 0;
      if (spare < 0 && spareAfter >= Math.min(0, spare + USEFUL_RISE)) {
        years.add(year);
        for (Limit limit : limits) {
          for (int later = year + 1; later <= lastYear; later++) {
            limit.betas[later - 1] = limit.betaAfter(year, later, now);
          }
        }
      }
    }
  }
}
