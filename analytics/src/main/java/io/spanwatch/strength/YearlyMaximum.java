package io.spanwatch.strength;

import io.spanwatch.checks.Require;
import io.spanwatch.reliability.Distribution;
import java.util.Arrays;

/**
 * A Gumbel distribution for the largest static load effect of a year, fitted to the largest third
 * of the daily maxima. The rest are weekends and quiet days, which say nothing about the tail.
 *
 * @param threshold the largest daily maximum that is left out
 * @param scale the Gumbel scale
 * @param stepsToMode how many scales the yearly mode lies above the threshold
 * @param tailDays how many days lie above the threshold; the scale's cov is 1 / √tailDays
 */
public record YearlyMaximum(
    double threshold, double scale, double stepsToMode, int tailDays, double largestSeen) {

  /**
   * The scale is the mean excess over the threshold, divided by the mean excess of the same ranks
   * on Gumbel paper, at Gringorten's plotting positions.
   *
   * @param daysPerYear how many such days make a year: over 365.25 if they have gaps
   */
  public static YearlyMaximum fit(double[] dailyMaxima, double daysPerYear) {
    int days = dailyMaxima.length;
    Require.that(days >= 6, "a fit needs six days");
    double[] rising = Arrays.stream(dailyMaxima).sorted().toArray();
    int tailDays = days / 3;
    int base = days - tailDays - 1;
    double excess = 0;
    double standardExcess = 0;
    for (int rank = base + 1; rank < days; rank++) {
      excess += rising[rank] - rising[base];
      standardExcess += reduced(rank, days) - reduced(base, days);
    }
    return new YearlyMaximum(
        rising[base],
        excess / standardExcess,
        Math.log(daysPerYear) - reduced(base, days),
        tailDays,
        rising[days - 1]);
  }

  /** With the scale as it was estimated. */
  public Distribution.Gumbel distribution() {
    return new Distribution.Gumbel(threshold + scale * stepsToMode, scale);
  }

  private static double reduced(int rank, int days) {
    return -Math.log(-Math.log((rank + 0.56) / (days + 0.12)));
  }
}
