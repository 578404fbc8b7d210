package io.spanwatch.quality;

import io.spanwatch.ledger.Hours;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What a lane carries on a busy day of each weekday: its vehicles per monitored hour on the second
 * busiest such day of the year around.
 */
final class LaneLevel {
  private static final int HALF_A_YEAR_DAYS = 182;

  /** A few busy hours must not pass for a busy day. */
  private static final double LEAST_HOURS = 12;

  private LaneLevel() {}

  /** The vehicles that the level expects on each day. Days that are passed over set no level. */
  static double[] expected(SiteDays days, double[] vehicles, IntPredicate passedOver) {
    int count = days.size();
    double[] busiest = new double[count];
    double[] second = new double[count];
    for (int weekday = 0; weekday < 7; weekday++) {
      int wanted = weekday;
      int[] same =
          IntStream.range(0, count).filter(i -> Hours.weekday(days.day[i]) == wanted).toArray();
      int first = 0;
      for (int i : same) {
        while (days.day[same[first]] < days.day[i] - HALF_A_YEAR_DAYS) {
          first++;
        }
        for (int k = first;
            k < same.length && days.day[same[k]] <= days.day[i] + HALF_A_YEAR_DAYS;
            k++) {
          double rate =
              passedOver.test(same[k])
                  ? 0
                  : vehicles[same[k]] / Math.max(LEAST_HOURS, days.exposure[same[k]]);
          second[i] = Math.max(second[i], Math.min(busiest[i], rate));
          busiest[i] = Math.max(busiest[i], rate);
        }
        // In a short record the second busiest may be the very day that is in question.
        second[i] = same.length <= 3 ? busiest[i] : second[i];
      }
    }
    double[] level = new double[count];
    for (int i = 0; i < count; i++) {
      // Where a recorder was sound for one week only, that week is all there is to go by.
      Run week = new Run(i - 3, i + 4).within(count);
      level[i] = 3 * week.sum(second) < week.sum(busiest) ? busiest[i] : second[i];
    }
    double[] forwards = held(days, vehicles, level, 0, 1);
    double[] backwards = held(days, vehicles, level, count - 1, -1);
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.max(forwards[i], backwards[i]) * days.exposure[i])
        .toArray();
  }

  /** A long fault must not become the new normal, so the level holds until the lane recovers. */
  private static double[] held(
      SiteDays days, double[] vehicles, double[] level, int start, int step) {
    double[] held = level.clone();
    double[] byWeekday = new double[7];
    boolean low = false;
    for (int i = start; i >= 0 && i < held.length; i += step) {
      int weekday = Hours.weekday(days.day[i]);
      held[i] = Math.max(held[i], low ? byWeekday[weekday] : 0);
      byWeekday[weekday] = held[i];
      double expected = held[i] * days.exposure[i];
      low = expected < 10 ? low && vehicles[i] <= expected / 2 + 1 : vehicles[i] < expected / 2;
      low |= vehicles[i] == 0;
    }
    return held;
  }
}
