package io.spanwatch.traffic;

import io.spanwatch.checks.Require;
import io.spanwatch.loads.Axles;

/**
 * One weigh-in-motion record. Its identity within a site is everything but its speed and the
 * clock's resolution.
 *
 * @param epochMs when the first axle passed the scale
 * @param lane the recorder's lane number
 * @param direction the recorder's direction code, or {@link #NO_DIRECTION}
 * @param speedKmh NaN where the recorder gives none
 * @param timeResolutionMs the clock's step: 1, 10, 1,000, 60,000, 3,600,000 and so on
 * @param occurrence numbers, from 0, the identical rows of one file whose clock is coarse
 * @param axles the loads and spacings
 */
public record Vehicle(
    long epochMs,
    int lane,
    int direction,
    double speedKmh,
    int timeResolutionMs,
    int occurrence,
    Axles axles) {
  /** The direction of a record that has none. */
  public static final int NO_DIRECTION = -1;

  /** Checks that no count or code is negative. */
  public Vehicle {
    Require.nonNegative("lane", lane);
    Require.that(direction >= NO_DIRECTION, "direction must be 0 or more");
    Require.positive("time resolution", timeResolutionMs);
    Require.nonNegative("occurrence", occurrence);
  }

  /** The UTC hour of the passage, counted from 1970. */
  public int epochHour() {
    return (int) Math.floorDiv(epochMs, 3_600_000L);
  }

  /** The same record with other axles. */
  public Vehicle withAxles(Axles other) {
    return new Vehicle(epochMs, lane, direction, speedKmh, timeResolutionMs, occurrence, other);
  }
}
