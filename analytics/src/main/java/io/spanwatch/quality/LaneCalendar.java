package io.spanwatch.quality;

import io.spanwatch.bridge.Lane;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.counting.SteeringDrift;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.FindingKind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One lane's UTC days in the latest 53 weeks of its site's records. A day with no record is absent.
 */
public record LaneCalendar(String site, int lane, @Nullable Integer direction, List<Day> days) {
  private static final int DAYS_SHOWN = 53 * 7;

  /** What a day's records are worth. */
  public enum State {
    SOUND,
    LEFT_OUT,
    DOUBTFUL;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /**
   * One day.
   *
   * @param steeringKn the mean steering axle of articulated trucks; null where there was none
   * @param finding null on a sound day
   */
  public record Day(
      LocalDate day,
      int monitoredHours,
      long vehicles,
      @Nullable Double steeringKn,
      State state,
      @Nullable FindingKind finding) {}

  static LaneCalendar of(SiteDays days, int index, SiteFaults faults) {
    int[] monitored = IntStream.range(0, days.size()).filter(i -> days.hours[i] != 0).toArray();
    boolean unheard =
        Arrays.stream(days.vehicles(index)).sum() == 0
            && monitored.length >= DataQuality.DAYS_TO_BE_HEARD;
    List<Day> shown = new ArrayList<>();
    for (int i : monitored) {
      int day = days.day[i];
      if (day > days.day[monitored[monitored.length - 1]] - DAYS_SHOWN) {
        Optional<Fault> fault =
            faults.faults.stream()
                .filter(one -> one.isUnsound() && one.covers(index, day))
                .min(Comparator.comparing(Fault::treatment));
        FindingKind kind =
            unheard && !days.confirms(FindingKind.LANE_UNHEARD, index, day)
                ? FindingKind.LANE_UNHEARD
                : fault.map(Fault::kind).orElse(null);
        SteeringDrift.Mean steering = SteeringDrift.Mean.of(days.traffic[i], index);
        shown.add(
            new Day(
                LocalDate.ofEpochDay(day),
                Integer.bitCount(days.hours[i]),
                (long) days.traffic[i].sum(Cell.LANE_VEHICLES, index),
                steering.count() == 0 ? null : Math.rint(10 * steering.valueKn()) / 10,
                kind == null
                    ? State.SOUND
                    : fault.filter(Fault::leavesOut).isPresent() ? State.LEFT_OUT : State.DOUBTFUL,
                kind));
      }
    }
    Lane lane = days.allLanes.get(index);
    return new LaneCalendar(lane.site(), lane.lane(), lane.statedDirection(), shown);
  }
}
