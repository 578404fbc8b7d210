package io.spanwatch.ledger.counting;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.traffic.HourNote;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The hours for which a site was watching its road: a silent recorder is not an empty road.
 *
 * <p>An hour is monitored if it holds a vehicle, if the recorder said that it saw no trucks, or if
 * it lies in a short run of empty hours between two such hours. An empty hour that the recorder
 * calls missing, and any excluded hour, is not.
 */
public final class MonitoredTime {
  private static final int OCCUPIED = 0;
  private static final int MISSING = 1;
  private static final int NO_TRUCKS = 2;

  private static final Ledger.Measure MONITORED = (tally, width) -> tally.sum(Cell.MONITORED_HOURS);
  private static final Ledger.Measure UNMONITORED =
      (tally, width) -> width - MONITORED.of(tally, 0);

  /** Unmonitored time between two monitored hours. */
  public record Outage(String site, Instant from, Instant until, int hours) {}

  private final String site;
  private final Ledger traffic;
  private final Ledger monitored;
  private final Ledger confirmedGaps;

  MonitoredTime(String site, Ledger traffic, Ledger monitored, Ledger confirmedGaps) {
    this.confirmedGaps = confirmedGaps;
    this.site = site;
    this.traffic = traffic;
    this.monitored = monitored;
  }

  static void describe(boolean occupied, Collection<HourNote> notes, TallyBuilder traffic) {
    traffic.reach(Cell.HOUR_STATE, 0, OCCUPIED, occupied ? 1 : 0);
    for (HourNote note : notes) {
      traffic.reach(Cell.HOUR_STATE, 0, note == HourNote.MISSING ? MISSING : NO_TRUCKS, 1);
    }
  }

  /**
   * Decides again about an hour whose state has changed, and the runs of empty hours on either side
   * of it.
   */
  void review(int hour, GapRule gaps) {
    Tally state = traffic.hour(hour);
    if (!provesRecording(state)) {
      if (has(state, MISSING)) {
        monitored.replace(hour, Tally.EMPTY);
      }
      return;
    }
    mark(hour, gaps);
    for (int direction = -1; direction <= 1; direction += 2) {
      int empty = 0;
      while (empty <= gaps.maxGapHours()
          && !provesRecording(traffic.hour(hour + direction * (empty + 1)))) {
        empty++;
      }
      for (int step = 1; empty <= gaps.maxGapHours() && step <= empty; step++) {
        mark(hour + direction * step, gaps);
      }
    }
  }

  public int between(int fromHour, int toHour) {
    return (int)
        MONITORED.of(
            monitored.between(fromHour, toHour).plus(confirmedGaps.between(fromHour, toHour)), 0);
  }

  /** The UTC days that hold a monitored hour, in order. */
  public IntStream days() {
    return monitored.days();
  }

  /** A bit for each hour of a UTC day that the records show to be monitored. */
  public int hoursOf(int day) {
    int[] bits = {0};
    monitored.day(day).forEach(Cell.MONITORED_HOURS, (row, hour, one) -> bits[0] |= 1 << hour);
    return bits[0];
  }

  /** Sets which other hours of a day are monitored, because they lie in a confirmed daily gap. */
  public void confirmGap(int day, IntPredicate hourOfDay) {
    int recorded = hoursOf(day);
    for (int hour = 0; hour < Hours.PER_DAY; hour++) {
      boolean counts = (recorded >> hour & 1) == 0 && hourOfDay.test(hour);
      confirmedGaps.replace(
          day * Hours.PER_DAY + hour,
          counts ? Tally.of(Cell.MONITORED_HOURS, 0, hour, 1) : Tally.EMPTY);
    }
  }

  public int before(int toHour) {
    return between(Ledger.FIRST_HOUR, toHour);
  }

  public OptionalInt firstHour() {
    return monitored.reachBack(
        Ledger.END_HOUR,
        MONITORED,
        Math.max(1, MONITORED.of(monitored.before(Ledger.END_HOUR), 0)));
  }

  public OptionalInt lastHourBefore(int toHour) {
    return monitored.reachBack(toHour, MONITORED, 1);
  }

  /** The latest comes first. */
  public List<Outage> latestOutages(int most) {
    List<Outage> outages = new ArrayList<>();
    OptionalInt working = lastHourBefore(Ledger.END_HOUR);
    while (working.isPresent() && outages.size() < most) {
      int until = monitored.reachBack(working.getAsInt(), UNMONITORED, 1).orElseThrow() + 1;
      working = lastHourBefore(until);
      if (working.isPresent()) {
        int from = working.getAsInt() + 1;
        outages.add(new Outage(site, Hours.start(from), Hours.start(until), until - from));
      }
    }
    return outages;
  }

  private void mark(int hour, GapRule gaps) {
    Tally state = traffic.hour(hour);
    boolean counts =
        (has(state, OCCUPIED) || !has(state, MISSING)) && !gaps.excludedHours().contains(hour);
    monitored.replace(
        hour,
        counts
            ? Tally.of(Cell.MONITORED_HOURS, 0, Math.floorMod(hour, Hours.PER_DAY), 1)
            : Tally.EMPTY);
  }

  private static boolean provesRecording(Tally state) {
    return has(state, OCCUPIED) || has(state, NO_TRUCKS);
  }

  private static boolean has(Tally state, int column) {
    return state.get(Cell.HOUR_STATE, 0, column) > 0;
  }
}
