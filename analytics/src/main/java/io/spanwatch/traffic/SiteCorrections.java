package io.spanwatch.traffic;

import io.spanwatch.checks.Require;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known to be wrong with a site's records. It is applied when they are assessed, so the
 * records themselves never change. The text form names every value and is stable.
 */
public record SiteCorrections(List<Calibration> calibrations, List<Exclusion> exclusions) {
  public static final SiteCorrections NONE = new SiteCorrections(List.of(), List.of());

  private static final long HOUR_MS = 3_600_000;

  /** Refuses two calibrations that could apply to one vehicle. */
  public SiteCorrections {
    calibrations = List.copyOf(calibrations);
    exclusions = List.copyOf(exclusions);
    for (int i = 0; i < calibrations.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (calibrations.get(i).overlaps(calibrations.get(j))) {
          throw new IllegalArgumentException(
              "calibrations "
                  + (j + 1)
                  + " and "
                  + (i + 1)
                  + " overlap; end one with 'until', or give each its own lane or direction");
        }
      }
    }
  }

  /** What a vehicle's loads are multiplied by: 1 where no calibration applies. */
  public double factor(int lane, int direction, long epochMs) {
    for (int i = 0; i < calibrations.size(); i++) {
      if (calibrations.get(i).appliesTo(lane, direction, epochMs)) {
        return calibrations.get(i).factor();
      }
    }
    return 1;
  }

  /** Whether an excluded period touches this UTC hour, counted from 1970. */
  public boolean excludes(int epochHour) {

    for (int i = 0; i < exclusions.size(); i++) {
      if (exclusions.get(i).touches(epochHour)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return "calibrations " + calibrations + ", exclusions " + exclusions;
  }

  /**
   * A factor on the axle loads.
   *
   * @param factor the true load over the recorded one
   * @param from the first moment to which it applies
   * @param until the first moment to which it does not; null for no end
   * @param lane null for every lane
   * @param direction null for every direction
   */
  public record Calibration(
      double factor,
      Instant from,
      @Nullable Instant until,
      @Nullable Integer lane,
      @Nullable Integer direction) {
    /** Refuses a factor beyond 0.2 to 5, which is more likely a percentage. */
    public Calibration {
      Require.between("the factor", factor, 0.2, 5);
      Require.that(until == null || until.isAfter(from), "'until' must be after 'from'");
    }

    private long untilMs() {
      return until == null ? Long.MAX_VALUE : until.toEpochMilli();
    }

    private boolean appliesTo(int vehicleLane, int vehicleDirection, long epochMs) {
      return epochMs >= from.toEpochMilli()
          && epochMs < untilMs()
          && (lane == null || lane == vehicleLane)
          && (direction == null || direction == vehicleDirection);
    }

    private boolean overlaps(Calibration other) {
      return from.toEpochMilli() < other.untilMs()
          && other.from.toEpochMilli() < untilMs()
          && (lane == null || other.lane == null || lane.equals(other.lane))
          && (direction == null || other.direction == null || direction.equals(other.direction));
    }

    @Override
    public String toString() {
      return "factor %s from %s until %s lane %s direction %s"
          .formatted(factor, from, until, lane, direction);
    }
  }

  /**
   * A period whose records are not to be trusted. Every UTC hour that it touches is unmonitored.
   *
   * @param from its first moment
   * @param until the first moment after it
   * @param note why it is excluded
   */
  public record Exclusion(Instant from, Instant until, String note) {
    /** Refuses an empty period. */
    public Exclusion {
      Require.that(until.isAfter(from), "'until' must be after 'from'");
    }

    /** Whether it touches this UTC hour, counted from 1970. */
    public boolean touches(int epochHour) {
      long startMs = epochHour * HOUR_MS;
      return from.toEpochMilli() < startMs + HOUR_MS && until.toEpochMilli() > startMs;
    }

    @Override
    public String toString() {
      return "from " + from + " until " + until + " (" + note + ")";
    }
  }
}
