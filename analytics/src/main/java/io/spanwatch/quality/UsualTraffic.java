package io.spanwatch.quality;

import io.spanwatch.ledger.Hours;
import java.util.stream.IntStream;

/** The mean traffic of a lane and of its neighbours, in the four weeks next to a run of days. */
final class UsualTraffic {
  private static final int DAYS = 28;

  private final SiteDays days;
  private final double[] own;
  private final double[] others;

  /** By weekday, and then for all of them together. */
  private final double[] exposure = new double[8];

  private final double[] ownSum = new double[8];
  private final double[] othersSum = new double[8];

  /** It takes the days before the run, and those after it where these are too few. */
  UsualTraffic(SiteDays days, double[] own, double[] others, Run run) {
    this.days = days;
    this.own = own;
    this.others = others;
    IntStream.concat(
            new Run(run.from() - DAYS, run.from()).within(days.size()).indexes(),
            new Run(run.until(), run.until() + DAYS).within(days.size()).indexes())
        .limit(DAYS)
        .forEach(
            i -> {
              for (int slot : new int[] {Hours.weekday(days.day[i]), 7}) {
                exposure[slot] += days.exposure[i];
                ownSum[slot] += own[i];
                othersSum[slot] += others[i];
              }
            });
  }

  double ownIn(Run run) {
    return usualIn(run, ownSum);
  }

  /**
   * Whether the vehicles that the lane lacks have shown up in the others, over the whole run and in
   * nearly each of its weeks. A lane that reopened with a dead sensor fails the second test.
   */
  boolean movedOver(Run run) {
    int weeks = Math.max(1, run.length() / 7);
    long failing =
        IntStream.range(0, weeks)
            .filter(
                week ->
                    !showsUp(
                        new Run(
                            run.from() + 7 * week,
                            week == weeks - 1 ? run.until() : run.from() + 7 * week + 7),
                        0.4))
            .count();
    return showsUp(run, 0.7) && failing <= weeks / 6;
  }

  private boolean showsUp(Run run, double share) {
    double missing = ownIn(run) - run.sum(own);
    double usualOthers = usualIn(run, othersSum);
    double excess = run.sum(others) - usualOthers;
    // No season doubles a lane's traffic while its neighbour's goes.
    return missing > 0 && excess >= (excess > usualOthers ? share / 2 : share) * missing;
  }

  private double usualIn(Run run, double[] sums) {
    return run.indexes()
        .mapToDouble(
            i -> {
              int weekday = Hours.weekday(days.day[i]);
              int slot = exposure[weekday] >= 12 ? weekday : 7;
              return days.exposure[i] * sums[slot] / Math.max(1, exposure[slot]);
            })
        .sum();
  }
}
