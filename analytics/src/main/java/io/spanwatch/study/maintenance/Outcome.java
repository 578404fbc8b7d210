package io.spanwatch.study.maintenance;

import java.util.Comparator;
import java.util.List;

/**
 * What a scenario costs and achieves.
 *
 * @param cost the present value of all its actions
 */
public record Outcome(
    String id,
    double cost,
    double minBeta,
    boolean meetsTarget,
    List<Applied> actions,
    List<Point> profile) {
  /** Those that meet the target, cheapest first; then the rest, nearest to it first. */
  static final Comparator<Outcome> PREFERENCE =
      Comparator.comparingDouble(
              (Outcome one) ->
                  one.meetsTarget ? Double.NEGATIVE_INFINITY : -Math.rint(one.minBeta * 1e6))
          .thenComparingDouble(one -> (float) one.cost);

  /** An action as applied: its improvement is the one that it achieved. */
  public record Applied(
      double year,
      double betaBefore,
      double improvement,
      double delayYears,
      double rateReductionPerYear,
      double effectYears,
      double cost,
      double presentCost) {}

  /** A point of the profile. A year with an improvement has two. */
  public record Point(double year, double beta) {}
}
