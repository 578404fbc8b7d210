package io.spanwatch.sensors;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;

/**
 * All that one sensor has counted, by time. It depends on no S-N curve, gate or modulus: those of
 * the bridge file apply when it is read.
 */
public final class SensorLedger {
  /** Every series of a sensor's counts starts so. They outlive any version of the bridge file. */
  public static final String SERIES_PREFIX = "sensor/";

  private static final int RESIDUE_ROW = 1;
  private static final double YEAR_US = (double) Hours.PER_YEAR * SampleBlock.HOUR_US;

  private final TallyStore store;
  private final Ledger counts;
  private final TallyStore.Node residue;

  public SensorLedger(TallyStore store, String sensorId) {
    this.store = store;
    this.counts = new Ledger(store, SERIES_PREFIX + "counts/" + sensorId);
    this.residue = new TallyStore.Node(SERIES_PREFIX + "residue/" + sensorId, 0, 0);
  }

  static void markResidue(int hour, TallyBuilder tally) {
    tally.reachUnrounded(Cell.SENSOR_PEAKS, RESIDUE_ROW, 0, hour);
  }

  public void add(int hour, Tally tally) {
    counts.add(hour, tally);
  }

  /** Sets all of an hour's counts, whatever it held. */
  public void replace(int hour, Tally tally) {
    counts.replace(hour, tally);
  }

  /** Takes {@link SensorCounter#residue} in place of the one before. */
  public void setResidue(Tally open) {
    store.put(residue, open);
  }

  /** The closed cycles and the figures of one hour. */
  Tally hour(int hour) {
    return counts.hour(hour);
  }

  /** The residue belongs to the hour of the latest sample. */
  Tally between(int fromHour, int toHour) {
    Tally open = store.get(residue);
    double hour = open.get(Cell.SENSOR_PEAKS, RESIDUE_ROW, 0);
    Tally closed = counts.between(fromHour, toHour);
    return hour >= fromHour && hour < toHour ? closed.plus(open) : closed;
  }

  /** Whole UTC days back, until they hold a year of sound time. */
  int startOfLatestYear(int toHour) {
    Ledger.Measure sound = (tally, width) -> Math.max(0, SensorSum.SOUND_US.in(tally));
    return Hours.startOfDay(counts.reachBack(toHour, sound, YEAR_US).orElse(Ledger.FIRST_HOUR));
  }
}
