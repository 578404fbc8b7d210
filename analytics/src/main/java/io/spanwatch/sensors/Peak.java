package io.spanwatch.sensors;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The extremes in a sensor's tally. A tally's maxima start from 0, so each is held as a rank: a
 * whole number above 0 that rises with it. The columns are stored, so a column is never reused.
 */
enum Peak {
  LARGEST(0),
  /** With its sign turned. */
  SMALLEST(1),
  /** With its sign turned. */
  FIRST_SAMPLE(2),
  LAST_SAMPLE(3),
  LAST_STUCK(4),
  LAST_SATURATED(5),
  LAST_SPIKE(6),
  LAST_BEYOND_LIMITS(7),
  /** With its sign turned. */
  FIRST_CLOCK_STEP(8),
  LAST_CLOCK_STEP(9);

  private static final int DROPPED_BITS = 12;
  private static final double TURNED = 0x1p53;

  private final int column;

  Peak(int column) {
    this.column = column;
  }

  void reachValue(double value, TallyBuilder tally) {
    long bits = Double.doubleToLongBits(this == SMALLEST ? -value : value);
    long ordered = bits < 0 ? ~bits : bits | Long.MIN_VALUE;
    tally.reachUnrounded(Cell.SENSOR_PEAKS, 0, column, (double) (ordered >>> DROPPED_BITS));
  }

  /** To twelve digits. The tally must hold a sample. */
  double valueIn(Tally tally) {
    long ordered = (long) tally.get(Cell.SENSOR_PEAKS, 0, column) << DROPPED_BITS;
    double value =
        Double.longBitsToDouble(
            ordered < 0 ? ordered & Long.MAX_VALUE : ~ordered & -1L << DROPPED_BITS);
    return this == SMALLEST ? -value : value;
  }

  void reachTime(long timeUs, TallyBuilder tally) {
    tally.reachUnrounded(
        Cell.SENSOR_PEAKS, 0, column, isEarliest() ? TURNED - timeUs : timeUs + 1.0);
  }

  @Nullable Instant timeIn(Tally tally) {
    double rank = tally.get(Cell.SENSOR_PEAKS, 0, column);
    return rank == 0
        ? null
        : SampleBlock.instantOf((long) (isEarliest() ? TURNED - rank : rank - 1));
  }

  private boolean isEarliest() {
    return this == FIRST_SAMPLE || this == FIRST_CLOCK_STEP;
  }
}
