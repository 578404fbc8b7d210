package io.spanwatch.quality;

import io.spanwatch.ledger.Cell;
import io.spanwatch.quality.Fault.Treatment;
import io.spanwatch.traffic.FindingKind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the days on which a lane has too few vehicles: {@code lane-outage} and {@code low-count}.
 */
final class CountFaults {
  private static final double EXPECTED_FOR_AN_OUTAGE = 60;
  private static final double EXPECTED_FOR_A_LOW_COUNT = 100;
  private static final int DAYS_FOR_A_LOW_COUNT = 3;

  /** A day on which fewer vehicles are expected tells nothing by itself. */
  private static final double TELLING = 10;

  private final SiteDays days;
  private final int lane;
  private final Run all;
  private final double[] own;
  private final double[] others;
  private final double[] expected;
  private final double[] othersExpected;
  private final BitSet closures;
  private final List<Fault> faults = new ArrayList<>();

  private CountFaults(SiteDays days, int lane, BitSet closures) {
    this.days = days;
    this.lane = lane;
    this.closures = closures;
    this.all = new Run(0, days.size());
    this.own = days.vehicles(lane);
    this.others =
        days.each(tally -> tally.sum(Cell.LANE_VEHICLES) - tally.sum(Cell.LANE_VEHICLES, lane));
    this.expected = LaneLevel.expected(days, own, closures::get);
    this.othersExpected = LaneLevel.expected(days, others, closures::get);
  }

  static List<Fault> in(SiteDays days) {
    // While one lane is closed its neighbour is busier than ever, which must not set its level.
    BitSet closures = new BitSet();
    for (int lane : days.lanes) {
      double[] own = days.vehicles(lane);
      double[] others =
          days.each(tally -> tally.sum(Cell.LANE_VEHICLES) - tally.sum(Cell.LANE_VEHICLES, lane));
      for (Run empty : new Run(0, days.size()).where(i -> own[i] == 0, i -> days.hours[i] == 0)) {
        UsualTraffic usual = new UsualTraffic(days, own, others, empty);
        if (usual.ownIn(empty) >= EXPECTED_FOR_AN_OUTAGE && usual.movedOver(empty)) {
          closures.set(empty.from(), empty.until());
        }
      }
    }
    List<Fault> faults = new ArrayList<>();
    for (int lane : days.lanes) {
      CountFaults finder = new CountFaults(days, lane, closures);
      finder.lowCounts();
      finder.outages();
      finder.suddenDrops();
      faults.addAll(finder.faults);
    }
    return faults;
  }

  /**
   * Three days under a third of the level. The fault takes in the days under a half around them.
   */
  private void lowCounts() {
    List<Fault> found = new ArrayList<>();
    for (Run run : all.where(i -> own[i] < expected[i] / 2, this::tellsNothing)) {
      boolean lasting =
          run.where(i -> own[i] < expected[i] / 3, this::tellsNothing).stream()
              .anyMatch(
                  low ->
                      telling(low) >= DAYS_FOR_A_LOW_COUNT
                          && low.sum(expected) >= EXPECTED_FOR_A_LOW_COUNT
                          && !isHoliday(low)
                          // In the trough of a strong season, a few days dip under a third by
                          // chance.
                          && (ratio(run) < 0.3 || low.sum(own) < usual(low).ownIn(low) / 2));
      if (usual(run).movedOver(run)) {
        continue;
      }
      if (lasting) {
        boolean silent = run.indexes().filter(i -> own[i] > 0).count() < DAYS_FOR_A_LOW_COUNT;
        found.add(
            fault(
                silent ? FindingKind.LANE_OUTAGE : FindingKind.LOW_COUNT,
                widened(run),
                Treatment.LEFT_OUT));
      } else if (isLatest(run) && run.length() <= 2 * DAYS_FOR_A_LOW_COUNT) {
        faults.add(fault(FindingKind.LOW_COUNT, run, Treatment.TOO_EARLY));
      }
    }
    for (Fault fault : found) {
      // A fault that comes and goes within a week probably never went.
      boolean flickers =
          found.stream()
              .anyMatch(
                  other ->
                      !other.equals(fault)
                          && other.overlaps(
                              fault.part(
                                  fault.fromDay() - 5, fault.untilDay() + 5, fault.treatment())));
      faults.add(
          flickers
              ? fault.part(fault.fromDay(), fault.untilDay(), Treatment.LEFT_OUT_IN_DOUBT)
              : fault);
    }
  }

  /** Whole days with no vehicle, where the level expects 60. */
  private void outages() {
    for (Run run : all.where(i -> own[i] == 0, i -> days.hours[i] == 0 || closures.get(i))) {
      // On a holiday the other lanes are nearly empty too.
      double busy =
          run.length() > 4 || run.sum(othersExpected) < TELLING
              ? 1
              : Math.min(1, run.sum(others) / run.sum(othersExpected));
      if (busy * run.sum(expected) < EXPECTED_FOR_AN_OUTAGE
          || run.sum(days.exposure) < 12
          // In a nearly empty lane the level is a lucky day, far above the mean.
          || usual(run).ownIn(run) < EXPECTED_FOR_AN_OUTAGE / 3) {
        continue;
      }
      Fault outage = fault(FindingKind.LANE_OUTAGE, widened(run), Treatment.LEFT_OUT);
      int firstDay = days.day[run.from()];
      if (faults.stream()
          .noneMatch(
              other ->
                  other.leavesOut()
                      && other.covers(firstDay)
                      && other.covers(days.day[run.until() - 1])
                      && (other.kind() == FindingKind.LANE_OUTAGE
                          || !days.confirms(other.kind(), lane, firstDay)))) {
        faults.add(outage);
      }
    }
  }

  /**
   * A fall of a quarter or more from one week to the next two. It is a fault if the other lanes did
   * not fall, or if nearly half of the traffic went and has not come back in three weeks. Otherwise
   * it may be the season, and gets a note.
   */
  private void suddenDrops() {
    for (int i = 7; i + 7 <= days.size(); i++) {
      Run before = new Run(i - 7, i);
      Run after = new Run(i, i + 14).within(days.size());
      double usual = before.sum(own) / before.sum(expected);
      double share = after.sum(own) / after.sum(expected) / usual;
      // Five standard errors of the two counts, and the day itself must be low.
      boolean falls =
          share < 0.75
              && 1 - share > 5 * Math.sqrt(2 / before.sum(own))
              && !tellsNothing(i)
              && own[i] < usual * expected[i] * (1 + share) / 2;
      if (!falls
          || isSpokenFor(new Run(before.from(), after.until()))
          || isHoliday(new Run(i, i + 3))) {
        continue;
      }
      int until = i + 1;
      while (until < days.size()
          && ratio(new Run(until, until + 7).within(days.size())) < usual * (1 + share) / 2) {
        until++;
      }
      Run run =
          new Run(i, until + 7 > days.size() ? days.size() : Math.min(days.size(), until + 3));
      double othersShare =
          after.sum(others)
              / after.sum(othersExpected)
              / (before.sum(others) / before.sum(othersExpected));
      double lasting = ratio(run) / usual;
      if (run.length() >= 7 && lasting < 0.75 && !usual(run).movedOver(after)) {
        boolean alone = before.sum(others) >= EXPECTED_FOR_A_LOW_COUNT && othersShare > 0.9;
        boolean deep = lasting < 0.55 && run.length() >= 21 && isLatest(run);
        faults.add(
            days.fault(
                FindingKind.LOW_COUNT,
                lane,
                run,
                alone || deep ? Treatment.IN_DOUBT : Treatment.REMARKED,
                run.sum(own),
                usual * run.sum(expected)));
        i = run.until() - 1;
      }
    }
  }

  private double ratio(Run run) {
    return run.sum(own) / run.sum(expected);
  }

  private boolean isSpokenFor(Run run) {
    Fault span = fault(FindingKind.LOW_COUNT, run, Treatment.REMARKED);
    return run.indexes().anyMatch(closures::get)
        || faults.stream().anyMatch(other -> other.leavesOut() && other.overlaps(span));
  }

  /** A fault seldom starts or ends at midnight, so a thin day on either side goes with it. */
  private Run widened(Run run) {
    IntPredicate thin =
        i -> i >= 0 && i < days.size() && own[i] < expected[i] * 2 / 3 && !closures.get(i);
    return new Run(
        thin.test(run.from() - 1) ? run.from() - 1 : run.from(),
        thin.test(run.until()) ? run.until() + 1 : run.until());
  }

  private boolean isLatest(Run run) {
    return IntStream.range(run.until(), days.size()).allMatch(this::tellsNothing);
  }

  /** Whether every lane is quiet at the turn of the year or at Easter, when trucks stay at home. */
  private boolean isHoliday(Run run) {
    return run.sum(own) > 0
        && run.sum(others) <= run.sum(othersExpected) * 2 / 3
        && run.within(days.size())
            .indexes()
            .allMatch(i -> Holidays.includes(LocalDate.ofEpochDay(days.day[i])));
  }

  private boolean tellsNothing(int i) {
    return closures.get(i) || (expected[i] < TELLING && own[i] < TELLING);
  }

  private long telling(Run run) {
    return run.indexes().filter(i -> !tellsNothing(i)).count();
  }

  private UsualTraffic usual(Run run) {
    return new UsualTraffic(days, own, others, run);
  }

  private Fault fault(FindingKind kind, Run run, Treatment treatment) {
    return days.fault(kind, lane, run, treatment, run.sum(own), run.sum(expected));
  }
}
