package io.spanwatch.sensors;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;

/** What a sensor's tally sums. The columns are stored, so a column is never reused. */
enum SensorSum {
  SAMPLES(0),
  MISSING(1),
  DUPLICATES(2),
  REJECTED_ROWS(3),
  RECORDED_US(4),
  /** The recorded time without that in which the sensor was at fault. */
  SOUND_US(5),
  STUCK(6),
  SATURATED(7),
  SPIKES(8),
  UNCOMPENSATED(9),
  /** Half cycles that the cap forced out of the residue. */
  CAPPED(10),
  STRETCHES(11),
  /** Samples beyond an alert's threshold. */
  BEYOND_LIMITS(12),
  SUM(13),
  /** The sum of n range^3 in the sensor's unit, with each passage counted by itself. */
  PASSAGE_CUBES(14),
  PASSAGE_FIFTH_POWERS(15),
  /** Samples for a time that other samples had covered. */
  CLOCK_STEP(16),
  /** Those of them that came in another delivery than the first. */
  CLOCK_STEP_OF_OTHER_DELIVERY(17),
  /** Samples that an exclusion leaves out. */
  EXCLUDED(18);

  private final int column;

  SensorSum(int column) {
    this.column = column;
  }

  void add(double amount, TallyBuilder tally) {
    tally.addUnrounded(Cell.SENSOR_SUMS, 0, column, amount);
  }

  double in(Tally tally) {
    return tally.get(Cell.SENSOR_SUMS, 0, column);
  }

  long countIn(Tally tally) {
    return (long) in(tally);
  }
}
