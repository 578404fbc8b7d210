package io.spanwatch.traffic;

import io.spanwatch.checks.Require;
import io.spanwatch.loads.Axles;
import java.util.HexFormat;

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

  /** What results call the vehicle, and a withdrawal names: its hour and its digest. */
  public String id() {
    return idOf(epochHour(), digest());
  }

  public static String idOf(int epochHour, long digest) {
    return epochHour + "-" + HexFormat.of().toHexDigits(digest);
  }

  /**
   * Stands for its direction, lane, time, occurrence and axles. Among 10,000 vehicles, the chance
   * that any two share a digest is 3e-12. Ids are stored, so it stays as it is.
   */
  public long digest() {
    long digest = mixed(0, epochMs);
    digest = mixed(digest, (long) lane << 32 | (direction + 1L));
    digest = mixed(digest, occurrence);
    for (int axle = 0; axle < axles.count(); axle++) {
      digest = mixed(digest, Double.doubleToLongBits(axles.loadKn(axle)));
      if (axle > 0) {
        digest = mixed(digest, Double.doubleToLongBits(axles.spacingM(axle - 1)));
      }
    }
    return digest;
  }

  /** One step of the SplitMix64 generator (Steele et al. 2014). */
  private static long mixed(long digest, long value) {
    long z = (digest ^ value) + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
