package io.spanwatch.quality;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.SteeringDrift;
import io.spanwatch.ledger.counting.SteeringDrift.Mean;
import io.spanwatch.quality.Fault.Treatment;
import io.spanwatch.traffic.FindingKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds the days on which a lane's scale reads wrongly, from the steering axles of articulated
 * trucks: {@code implausible-weights} and {@code calibration-drift}.
 */
final class WeightFaults {
  static final double LEAST_KN = 38;
  static final double MOST_KN = 90;

  /** A quiet lane's days are pooled until they hold this many trucks. */
  private static final int TRUCKS_IN_A_MEAN = 10;

  private static final int LEAST_FOR_A_DRIFT = 50;

  private final SiteDays days;
  private final int lane;
  private final Tally[] steering;
  private final double[] trucks;
  private final List<Fault> faults = new ArrayList<>();

  private WeightFaults(SiteDays days, int lane) {
    this.days = days;
    this.lane = lane;
    this.steering =
        Arrays.stream(days.traffic).map(tally -> tally.only(Cell.STEERING)).toArray(Tally[]::new);
    this.trucks = days.each(tally -> (double) Mean.of(tally, lane).count());
  }

  static List<Fault> in(SiteDays days, int lane, double driftShare) {
    WeightFaults finder = new WeightFaults(days, lane);
    finder.implausible();
    finder.drift(driftShare);
    return finder.faults;
  }

  /** Takes the days that it finds out of {@link #steering}, so that they are no drift as well. */
  private void implausible() {
    List<Run> blocks = new Run(0, days.size()).blocks(trucks, TRUCKS_IN_A_MEAN);
    Predicate<Run> light = block -> mean(block).valueKn() < LEAST_KN;
    Predicate<Run> heavy = block -> mean(block).valueKn() > MOST_KN;
    List<Run> plausible = blocks.stream().filter(light.or(heavy).negate()).toList();
    double usualKn =
        Mean.of(plausible.stream().map(this::sum).reduce(Tally.EMPTY, Tally::plus), lane).valueKn();
    boolean soundWeek = plausible.stream().mapToInt(Run::length).sum() >= 7;
    List<Run> runs = new ArrayList<>(Run.joined(blocks, light));
    runs.addAll(Run.joined(blocks, heavy));
    for (Run run : runs) {
      Mean mean = mean(run);
      if (mean.count() < TRUCKS_IN_A_MEAN) {
        continue;
      }
      // The block in which the fault began or ended is partly wrong.
      int from = run.from();
      int until = run.until();
      for (int i = 0; i < blocks.size(); i++) {
        Run block = blocks.get(i);
        if (Math.abs(mean(block).valueKn() / usualKn - 1) > 0.03) {
          from =
              i + 1 < blocks.size() && blocks.get(i + 1).from() == run.from() ? block.from() : from;
          until = i > 0 && blocks.get(i - 1).until() == run.until() ? block.until() : until;
        }
      }
      boolean leftOut = mean.valueKn() < LEAST_KN && soundWeek;
      faults.add(
          days.fault(
              FindingKind.IMPLAUSIBLE_WEIGHTS,
              lane,
              new Run(from, until),
              leftOut ? Treatment.LEFT_OUT : Treatment.IN_DOUBT,
              mean.valueKn(),
              0));
    }
    for (int i = 0; i < days.size(); i++) {
      int day = days.day[i];
      if (faults.stream().anyMatch(fault -> fault.covers(day))
          && !days.confirms(FindingKind.IMPLAUSIBLE_WEIGHTS, lane, day)) {
        steering[i] = Tally.EMPTY;
        trucks[i] = 0;
      }
    }
  }

  /**
   * Sets each stretch of days against the lane's first, so that a drift is still known after the
   * scale has been put right on site. A stretch holds 1,500 trucks, or a week's where those are
   * fewer.
   */
  private void drift(double share) {
    Run all = new Run(0, days.size());
    List<Run> starts = all.blocks(trucks, 1);
    if (starts.isEmpty()) {
      return;
    }
    Run first = stretchFrom(starts.get(0).from(), SteeringDrift.BASELINE_TRUCKS, 14);
    Mean baseline = mean(first);
    List<Run> stretches = new ArrayList<>();
    for (int from = first.until();
        from < days.size();
        from = stretches.get(stretches.size() - 1).until()) {
      stretches.add(stretchFrom(from, SteeringDrift.RECENT_TRUCKS, 7));
    }
    stretches.removeIf(stretch -> stretch.sum(trucks) == 0);
    Predicate<Run> shifted = run -> SteeringDrift.between(baseline, mean(run)).reaches(share);
    for (Run run : Run.joined(stretches, shifted)) {
      boolean lasting =
          run.sum(trucks) >= SteeringDrift.RECENT_TRUCKS
              || (run.length() >= 7 && run.sum(trucks) >= LEAST_FOR_A_DRIFT);
      if (lasting || days.endsBefore(run.until())) {
        faults.add(
            days.fault(
                FindingKind.CALIBRATION_DRIFT,
                lane,
                run,
                lasting ? Treatment.IN_DOUBT : Treatment.TOO_EARLY,
                mean(run).valueKn(),
                baseline.valueKn()));
      }
    }
  }

  private Run stretchFrom(int from, int enoughTrucks, int enoughDays) {
    double held = 0;
    int until = from;
    while (until < days.size()
        && held < enoughTrucks
        && (until - from < enoughDays || held < LEAST_FOR_A_DRIFT)) {
      held += trucks[until++];
    }
    return new Run(from, until);
  }

  private Mean mean(Run run) {
    return Mean.of(sum(run), lane);
  }

  private Tally sum(Run run) {
    return run.indexes().mapToObj(i -> steering[i]).reduce(Tally.EMPTY, Tally::plus);
  }
}
