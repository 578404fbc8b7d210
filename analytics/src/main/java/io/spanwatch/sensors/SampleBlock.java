package io.spanwatch.sensors;

import io.spanwatch.checks.Require;
import io.spanwatch.ledger.Ledger;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Samples of one sensor in the order of time. It takes over its arrays, and nobody changes them.
 */
public final class SampleBlock {
  /** Readers cut longer series, so that a block fits a message. */
  public static final int MOST_SAMPLES = 16_384;

  /** No sample is larger than this. */
  public static final double LARGEST_VALUE = 1e15;

  static final long HOUR_US = 3_600_000_000L;

  private final String sensor;
  private final long[] timesUs;
  private final double[] values;
  private final long stepUs;
  private final int rejectedRows;

  /**
   * Checks the order and the sizes.
   *
   * @param timesUs microseconds since 1970, never falling
   * @param values NaN where a sample is missing
   * @param stepUs the usual time between two samples, or 0 where it is unknown
   * @param rejectedRows the rows among these whose time could not be read
   */
  public SampleBlock(
      String sensor, long[] timesUs, double[] values, long stepUs, int rejectedRows) {
    Require.that(
        timesUs.length > 0 && timesUs.length == values.length,
        "a block needs samples, each with its time");
    Require.that(
        timesUs[0] >= 0 && timesUs[timesUs.length - 1] < Ledger.END_HOUR * HOUR_US,
        "a block's times must be from 1970 to 2200");
    Require.between("a block's step", (double) stepUs, 0, 1e16);
    for (int i = 0; i < values.length; i++) {
      Require.that(i == 0 || timesUs[i] >= timesUs[i - 1], "a block's times must not fall");
      Require.that(
          Double.isNaN(values[i]) || Math.abs(values[i]) <= LARGEST_VALUE,
          "a sample is beyond 1e15");
    }
    this.sensor = sensor;
    this.timesUs = timesUs;
    this.values = values;
    this.stepUs = stepUs;
    this.rejectedRows = rejectedRows;
  }

  /** Samples at an even rate. */
  public static SampleBlock atRate(String sensor, Instant start, double rateHz, double... values) {
    long[] timesUs = new long[values.length];
    long startUs = microsOf(start);
    Arrays.setAll(timesUs, i -> startUs + Math.round(i * 1e6 / rateHz));
    return new SampleBlock(sensor, timesUs, values, Math.round(1e6 / rateHz), 0);
  }

  public static long microsOf(Instant instant) {
    return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1_000;
  }

  public static Instant instantOf(long epochUs) {
    return Instant.EPOCH.plus(epochUs, ChronoUnit.MICROS);
  }

  public String sensor() {
    return sensor;
  }

  public int size() {
    return values.length;
  }

  public long timeUs(int index) {
    return timesUs[index];
  }

  public double value(int index) {
    return values[index];
  }

  public long firstUs() {
    return timesUs[0];
  }

  public long lastUs() {
    return timesUs[timesUs.length - 1];
  }

  public long stepUs() {
    return stepUs;
  }

  public int rejectedRows() {
    return rejectedRows;
  }

  /** The same samples as another sensor's. */
  public SampleBlock of(String otherSensor) {
    return otherSensor.equals(sensor)
        ? this
        : new SampleBlock(otherSensor, timesUs, values, stepUs, rejectedRows);
  }

  /** The samples from one index up to, but not including, another. */
  public SampleBlock slice(int from, int to) {
    return new SampleBlock(
        sensor,
        Arrays.copyOfRange(timesUs, from, to),
        Arrays.copyOfRange(values, from, to),
        stepUs,
        from == 0 ? rejectedRows : 0);
  }

  /** The index of the first sample at or after a time, or the size. */
  public int indexFrom(long timeUs) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (timesUs[middle] < timeUs) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The same samples in blocks that have no gap and hold at most {@link #MOST_SAMPLES}. */
  public List<SampleBlock> unbroken() {
    List<SampleBlock> blocks = new ArrayList<>();
    // Gaps under a second are left in, so that an uneven clock does not make a block of each row.
    long gapUs = Math.max(1_000_000, stepUs * 3 / 2);
    int from = 0;
    for (int i = 1; i <= size(); i++) {
      if (i == size() || i - from == MOST_SAMPLES || timesUs[i] - timesUs[i - 1] > gapUs) {
        blocks.add(i - from == size() ? this : slice(from, i));
        from = i;
      }
    }
    return blocks;
  }
}
