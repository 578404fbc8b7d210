package io.spanwatch.simulation;

import io.spanwatch.checks.Require;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spoils simulated traffic as a failing recorder does. What happens to a truck depends on that
 * truck alone, so any period can be made again on its own.
 *
 * @param kind the finding that it should lead to
 * @param lane the recorder's lane number; null for every lane
 */
public record RecorderFault(FindingKind kind, @Nullable Integer lane, Instant from, Instant until) {
  private static final long HOUR_MS = 3_600_000;

  public RecorderFault {
    Require.that(
        kind != FindingKind.CLOCK_STEP && kind != FindingKind.IMPLAUSIBLE_STRAIN,
        kind + " is a fault of a sensor, not of traffic");
  }

  /** The records that the recorder writes for a truck: none, one or two. */
  public Stream<Vehicle> recordsOf(Vehicle truck) {
    boolean inPeriod =
        truck.epochMs() >= from.toEpochMilli() && truck.epochMs() < until.toEpochMilli();
    if ((lane != null && lane != truck.lane()) || !(inPeriod || kind == FindingKind.LANE_UNHEARD)) {
      return Stream.of(truck);
    }
    int tenth = Math.floorMod(truck.digest(), 10);
    int hourOfDay = Math.floorMod(truck.epochHour(), 24);
    return switch (kind) {
      case LOW_COUNT -> Stream.of(truck).filter(any -> tenth == 0);
      case DAILY_GAP -> Stream.of(truck).filter(any -> hourOfDay < 9 || hourOfDay >= 15);
      case NEAR_REPEATS -> Stream.of(truck, timed(truck, truck.epochMs() / 1_000 * 1_000, 1_000));
      case STUCK_CLOCK -> Stream.of(timed(truck, truck.epochHour() * HOUR_MS + 1, 1));
      case MANY_REJECTS -> Stream.of(tenth < 6 ? withImpossibleAxle(truck) : truck);
      case IMPLAUSIBLE_WEIGHTS -> Stream.of(truck.withAxles(truck.axles().scaledBy(0.5)));
      case CALIBRATION_DRIFT -> Stream.of(truck.withAxles(truck.axles().scaledBy(0.85)));
      default -> Stream.of();
    };
  }

  private static Vehicle timed(Vehicle truck, long epochMs, int stepMs) {
    return new Vehicle(
        epochMs, truck.lane(), truck.direction(), truck.speedKmh(), stepMs, 0, truck.axles());
  }

  private static Vehicle withImpossibleAxle(Vehicle truck) {
    double[] loadsKn = truck.axles().loadsKn();
    loadsKn[1] = 999;
    return truck.withAxles(Axles.of(loadsKn, truck.axles().spacingsM()));
  }
}
