package io.spanwatch.sensors;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;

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
  private final TallyStore.Node withdrawals;

  public SensorLedger(TallyStore store, String sensorId) {
    this.store = store;
    this.counts = new Ledger(store, SERIES_PREFIX + "counts/" + sensorId);
    this.residue = new TallyStore.Node(SERIES_PREFIX + "residue/" + sensorId, 0, 0);
    this.withdrawals = new TallyStore.Node(SERIES_PREFIX + "withdrawals/" + sensorId, 0, 0);
  }

  /** Sets all of an hour's counts, whatever it held. */
  public void replace(int hour, Tally tally) {
    counts.replace(hour, tally);
  }

  /**
   * Notes the ids of the withdrawals in force, once every hour has been set under them. The first
   * release kept the residue apart from the hours, and that is dropped now that they hold it.
   */
  public void setWithdrawals(List<String> ids) {
    TallyBuilder tally = new TallyBuilder();
    for (int i = 0; i < ids.size(); i++) {
      tally.reachUnrounded(
          Cell.SENSOR_PEAKS, 0, i, HexFormat.fromHexDigitsToLong(ids.get(i)) + 1.0);
    }
    store.put(withdrawals, tally.take());
    store.put(residue, Tally.EMPTY);
  }

  List<String> withdrawals() {
    return Arrays.stream(store.get(withdrawals).row(Cell.SENSOR_PEAKS, 0))
        .mapToObj(id -> HexFormat.of().toHexDigits((long) id - 1, 12))
        .toList();
  }

  /** The latest hour before {@code toHour} that holds any of a measure of whole numbers. */
  OptionalInt latestWith(ToDoubleFunction<Tally> measure, int toHour) {
    return counts.reachBack(toHour, (tally, width) -> measure.applyAsDouble(tally), 1);
  }

  /** The cycles and the figures of one hour. */
  Tally hour(int hour) {
    return counts.hour(hour);
  }

  /** A residue of the first release belongs to the hour of the latest sample. */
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
