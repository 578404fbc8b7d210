package io.spanwatch.quality;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.LaneCounter;
import io.spanwatch.quality.Fault.Treatment;
import io.spanwatch.traffic.FindingKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds {@code near-repeats}, {@code stuck-clock}, {@code many-rejects} and {@code daily-gap}. */
final class RecordFaults {
  static final double REJECTED_SHARE = 0.1;
  private static final int ROWS_IN_A_SHARE = 30;
  private static final int DAYS_ON_END = 3;
  private static final int DAYS_OF_A_GAP = 4;

  /**
   * So many vehicles in the hours on either side leave no chance that a gap is only a quiet time.
   */
  private static final double BUSY = 50;

  /**
   * Vehicles under a stuck clock count in the wrong hour. Up to this share, the rates hardly feel
   * it.
   */
  private static final double HARMLESS_STUCK_SHARE = 0.02;

  private RecordFaults() {}

  static List<Fault> in(SiteDays days) {
    List<Fault> faults = new ArrayList<>();
    List<Fault> siteGaps = dailyGaps(days, Fault.WHOLE_SITE);
    faults.addAll(siteGaps);
    for (int lane : days.lanes) {
      faults.addAll(
          counted(
              days,
              lane,
              FindingKind.NEAR_REPEATS,
              LaneCounter.NEAR_REPEATS,
              Double.POSITIVE_INFINITY));
      faults.addAll(
          counted(days, lane, FindingKind.STUCK_CLOCK, LaneCounter.STUCK, HARMLESS_STUCK_SHARE));
      faults.addAll(manyRejects(days, lane));
      if (days.lanes.length > 1) {
        dailyGaps(days, lane).stream()
            .filter(gap -> siteGaps.stream().noneMatch(gap::overlaps))
            .forEach(faults::add);
      }
    }
    return faults;
  }

  /** What counting has noticed. Days less than a month apart make one finding. */
  private static List<Fault> counted(
      SiteDays days, int lane, FindingKind kind, int column, double harmlessShare) {
    double[] found = days.each(tally -> tally.get(Cell.LANE_FAULTS, lane, column));
    Run all = new Run(0, days.size());
    Treatment treatment =
        all.sum(found) <= harmlessShare * all.sum(days.vehicles(lane))
            ? Treatment.PUT_RIGHT
            : Treatment.IN_DOUBT;
    return all.sum(found) == 0
        ? List.of()
        : all
            .where(
                i -> found[i] > 0,
                i -> found[i] == 0 && new Run(i - 30, i).within(days.size()).sum(found) > 0)
            .stream()
            .map(run -> days.fault(kind, lane, run, treatment, run.sum(found), 0))
            .toList();
  }

  private static List<Fault> manyRejects(SiteDays days, int lane) {
    double[] rejected =
        days.each(
            tally -> {
              double counted = tally.sum(Cell.LANE_VEHICLES) + tally.sum(Cell.OTHER_LANE_VEHICLES);
              double share =
                  counted == 0
                      ? 1.0 / days.lanes.length
                      : tally.sum(Cell.LANE_VEHICLES, lane) / counted;
              double rows =
                  tally.get(Cell.LANE_FAULTS, lane, LaneCounter.REJECTED)
                      + share * tally.get(Cell.REJECTED_ROWS, 0, LaneCounter.REJECTED_IN_NO_LANE);
              // A file that is sent twice has its vehicles counted once, and its bad rows twice.
              return counted == 0 ? rows : rows * counted / (counted + tally.sum(Cell.DUPLICATES));
            });
    double[] rows = days.vehicles(lane);
    Arrays.setAll(rows, i -> rows[i] + rejected[i]);
    List<Fault> faults = new ArrayList<>();
    for (Run run :
        Run.joined(
            new Run(0, days.size()).blocks(rows, ROWS_IN_A_SHARE),
            block -> block.sum(rejected) > REJECTED_SHARE * block.sum(rows))) {
      boolean lasting =
          run.indexes().filter(i -> rejected[i] > 0).count() >= DAYS_ON_END
              && run.sum(rejected) >= 20;
      if (lasting || days.endsBefore(run.until())) {
        faults.add(
            days.fault(
                FindingKind.MANY_REJECTS,
                lane,
                run,
                lasting ? Treatment.IN_DOUBT : Treatment.TOO_EARLY,
                run.sum(rejected),
                run.sum(rows)));
      }
    }
    return faults;
  }

  /** A fault's {@code seen} is the first UTC hour of the gap, and {@code expected} its length. */
  private static List<Fault> dailyGaps(SiteDays days, int lane) {
    double[][] byHour = new double[Hours.PER_DAY][days.size()];
    for (int i = 0; i < days.size(); i++) {
      int index = i;
      days.traffic[i].forEach(
          Cell.LANE_HOURS,
          (row, hour, vehicles) ->
              byHour[hour][index] += lane == Fault.WHOLE_SITE || lane == row ? vehicles : 0);
    }
    double[] total =
        lane == Fault.WHOLE_SITE
            ? days.each(tally -> tally.sum(Cell.LANE_VEHICLES))
            : days.vehicles(lane);
    List<Fault> candidates = new ArrayList<>();
    for (int hour = 0; hour < Hours.PER_DAY; hour++) {
      double[] inHour = byHour[hour];
      for (Run run : new Run(0, days.size()).where(i -> inHour[i] == 0, i -> total[i] == 0)) {
        if (run.length() < DAYS_OF_A_GAP || run.sum(total) < 2 * BUSY) {
          continue;
        }
        IntToDoubleFunction vehicles = any -> run.sum(byHour[Math.floorMod(any, Hours.PER_DAY)]);
        int first = hour;
        int after = hour + 1;
        while (vehicles.applyAsDouble(first - 1) == 0) {
          first--;
        }
        while (vehicles.applyAsDouble(after) == 0) {
          after++;
        }
        // A timer may switch a few minutes into an hour, which leaves that hour thin.
        boolean busyBefore =
            Math.max(vehicles.applyAsDouble(first - 1), vehicles.applyAsDouble(first - 2) / 3)
                >= BUSY;
        boolean busyAfter =
            Math.max(vehicles.applyAsDouble(after), vehicles.applyAsDouble(after + 1) / 3) >= BUSY;
        if (busyBefore
            && busyAfter
            && run.indexes().filter(i -> total[i] > 0).count() >= DAYS_OF_A_GAP) {
          candidates.add(
              days.fault(
                  FindingKind.DAILY_GAP,
                  lane,
                  run,
                  Treatment.IN_DOUBT,
                  Math.floorMod(first, Hours.PER_DAY),
                  after - first));
        }
      }
    }
    // Each hour of a gap finds it again, perhaps with a day more or less. The largest stands for
    // all.
    candidates.sort(
        Comparator.comparingDouble(gap -> -gap.expected() * (gap.untilDay() - gap.fromDay())));
    List<Fault> gaps = new ArrayList<>();
    for (Fault gap : candidates) {
      if (gaps.stream()
          .noneMatch(
              held ->
                  held.overlaps(gap)
                      && IntStream.range(0, Hours.PER_DAY)
                          .anyMatch(hour -> isInGap(held, hour) && isInGap(gap, hour)))) {
        gaps.add(gap);
      }
    }
    return gaps;
  }

  static boolean isInGap(Fault gap, int hourOfDay) {
    return Math.floorMod(hourOfDay - (int) gap.seen(), Hours.PER_DAY) < gap.expected();
  }
}
