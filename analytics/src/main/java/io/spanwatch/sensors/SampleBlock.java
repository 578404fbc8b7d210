package io.spanwatch.sensors;

import io.spanwatch.checks.Require;
import io.spanwatch.ledger.Ledger;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Samples of one sensor in the order of time. It takes over its arrays, and nobody changes them.
 */
public final class SampleBlock {
  /** Readers cut longer series, so that a block fits a message. */
  public static final int MOST_SAMPLES = 16_384;

  /** No sample is larger than this. */
  public static final double LARGEST_VALUE = 1e15;

  static final long HOUR_US = 3_600_000_000L;

  /**
   * Where a block comes from.
   *
   * @param delivery a number below 2^52 that the blocks of one file or post share; 0 if unknown
   * @param pass how often the clock had fallen back in that delivery
   */
  public record Origin(long delivery, int pass) {
    public static final Origin UNKNOWN = new Origin(0, 0);

    /** One more than the largest number of a delivery. */
    public static final long DELIVERIES = 1L << 52;

    boolean isOfSameDelivery(Origin other) {
      return delivery != 0 && delivery == other.delivery;
    }
  }

  private final String sensor;
  private final long[] timesUs;
  private final double[] values;
  private final long stepUs;
  private final int rejectedRows;
  private final Origin origin;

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
    this.origin = Origin.UNKNOWN;
  }

  /** For samples that have been checked. */
  private SampleBlock(
      SampleBlock like,
      String sensor,
      long[] timesUs,
      double[] values,
      int rejectedRows,
      Origin origin) {
    this.sensor = sensor;
    this.timesUs = timesUs;
    this.values = values;
    this.stepUs = like.stepUs;
    this.rejectedRows = rejectedRows;
    this.origin = origin;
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

  static int hourOf(long epochUs) {
    return (int) Math.floorDiv(epochUs, HOUR_US);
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

  public Origin origin() {
    return origin;
  }

  public SampleBlock from(Origin other) {
    return new SampleBlock(this, sensor, timesUs, values, rejectedRows, other);
  }

  /** The same samples as another sensor's. */
  public SampleBlock of(String otherSensor) {
    return otherSensor.equals(sensor)
        ? this
        : new SampleBlock(this, otherSensor, timesUs, values, rejectedRows, origin);
  }

  /** The samples from one index up to, but not including, another. */
  public SampleBlock slice(int from, int to) {
    Objects.checkIndex(from, to);
    return new SampleBlock(
        this,
        sensor,
        Arrays.copyOfRange(timesUs, from, to),
        Arrays.copyOfRange(values, from, to),
        from == 0 ? rejectedRows : 0,
        origin);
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

  /** With NaN from one time up to, but not including, another. */
  public SampleBlock missingBetween(long fromUs, long untilUs) {
    double[] left = values.clone();
    Arrays.fill(left, indexFrom(fromUs), indexFrom(untilUs), Double.NaN);
    return new SampleBlock(this, sensor, timesUs, left, rejectedRows, origin);
  }

  /** With earlier samples put in front. */
  SampleBlock after(SampleBlock earlier) {
    return new SampleBlock(
        this,
        sensor,
        LongStream.concat(Arrays.stream(earlier.timesUs), Arrays.stream(timesUs)).toArray(),
        DoubleStream.concat(Arrays.stream(earlier.values), Arrays.stream(values)).toArray(),
        rejectedRows,
        origin);
  }

  /** With NaN in place of the numbers that stand for no sample. */
  SampleBlock without(List<Double> missingValues) {
    return missingValues.isEmpty()
        ? this
        : new SampleBlock(
            this,
            sensor,
            timesUs,
            Arrays.stream(values)
                .map(value -> missingValues.contains(value) ? Double.NaN : value)
                .toArray(),
            rejectedRows,
            origin);
  }

  /** With only the first of the samples that share a time. */
  SampleBlock withRisingTimes() {
    IntPredicate rises = i -> i == 0 || timesUs[i] > timesUs[i - 1];
    if (IntStream.range(0, size()).allMatch(rises)) {
      return this;
    }
    int[] kept = IntStream.range(0, size()).filter(rises).toArray();
    return new SampleBlock(
        this,
        sensor,
        Arrays.stream(kept).mapToLong(this::timeUs).toArray(),
        Arrays.stream(kept).mapToDouble(this::value).toArray(),
        rejectedRows,
        origin);
  }

  /** Whether no sample is lacking from the one before {@code from} to the one at {@code to}. */
  boolean isUnbrokenAround(int from, int to) {
    return from > 0
        && to < size()
        && IntStream.rangeClosed(from, to)
            .allMatch(i -> timesUs[i] - timesUs[i - 1] <= stepUs * 3 / 2);
  }

  /** Whether it spans a time, and has that value in neither of the samples beside it. */
  boolean contradicts(long timeUs, double value) {
    int at = indexFrom(timeUs);
    return timeUs >= firstUs()
        && at < size()
        && values[at] != value
        && (timesUs[at] == timeUs || values[at - 1] != value);
  }
}
