package io.spanwatch.ingest.samples;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.spanwatch.sensors.SampleBlock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Gathers a table's rows, and hands them on as each sensor's blocks in the order of time. Rows that
 * are merely out of order are sorted. Where the clock falls back into time that the rows have
 * covered, a new pass begins, so that two series are never shuffled into one.
 */
final class RowBuffer {
  private static final int MOST_VALUES = 1 << 21;

  /** Rows that rise in runs shorter than this, on average, are in no order at all. */
  private static final int SHORTEST_RUN = 3;

  private final List<SampleHeader.Column> columns;
  private final SampleSink sink;
  private final int capacity;
  private final LongArrayList timesUs = new LongArrayList();
  private final DoubleArrayList values = new DoubleArrayList();
  private long stepUs;
  private long handedOnUs = -1;
  private int pass;
  private int rejectedRows;

  RowBuffer(List<SampleHeader.Column> columns, int sensors, SampleSink sink) {
    this.columns = columns;
    this.sink = sink;
    this.capacity = Math.min(SampleBlock.MOST_SAMPLES, MOST_VALUES / sensors);
  }

  void add(long timeUs, double[] row) {
    if (timesUs.size() == capacity) {
      flush();
    }
    timesUs.add(timeUs);
    values.add(row);
  }

  void countRejected() {
    rejectedRows++;
  }

  void flush() {
    int count = timesUs.size();
    if (count == 0) {
      return;
    }
    int[] falls =
        IntStream.range(1, count).filter(i -> timesUs.get(i) < timesUs.get(i - 1)).toArray();
    int from = 0;
    if (falls.length > 0 && falls.length * SHORTEST_RUN < count) {
      long joinUs = medianStepUs(timesUs.toArray()) * 3 / 2;
      NavigableSet<Long> coveredUs = new TreeSet<>();
      for (int run = 0; run <= falls.length; run++) {
        int first = run == 0 ? 0 : falls[run - 1];
        long[] runUs =
            Arrays.copyOfRange(timesUs.buffer, first, run == falls.length ? count : falls[run]);
        if (Arrays.stream(runUs).anyMatch(timeUs -> covers(coveredUs, timeUs, joinUs))) {
          handOn(from, first);
          from = first;
          coveredUs.clear();
        }
        Arrays.stream(runUs).forEach(coveredUs::add);
      }
    }
    handOn(from, count);
    timesUs.clear();
    values.elementsCount = 0;
  }

  private static boolean covers(NavigableSet<Long> coveredUs, long timeUs, long joinUs) {
    Long before = coveredUs.floor(timeUs);
    Long after = coveredUs.ceiling(timeUs);
    return before != null && after != null && after - before <= joinUs;
  }

  private void handOn(int from, int to) {
    int[] order = order(from, to);
    long[] sortedUs = Arrays.stream(order).mapToLong(timesUs::get).toArray();
    for (int i = 1; i < order.length; i++) {
      // Sorting has brought together rows that share a time, and only a repeat may be dropped.
      if (sortedUs[i] <= sortedUs[i - 1]) {
        sortedUs[i] = sortedUs[i - 1] + (isSameRow(order[i], order[i - 1]) ? 0 : 1);
      }
    }
    stepUs = medianStepUs(sortedUs);
    pass += sortedUs[0] <= handedOnUs ? 1 : 0;
    handedOnUs = sortedUs[order.length - 1];
    for (int column = 0; column < columns.size(); column++) {
      double[] own = new double[order.length];
      for (int i = 0; i < order.length; i++) {
        own[i] = values.buffer[order[i] * columns.size() + column];
      }
      new SampleBlock(columns.get(column).sensor().id(), sortedUs, own, stepUs, rejectedRows)
          .from(new SampleBlock.Origin(0, pass))
          .unbroken()
          .forEach(sink::block);
    }
    rejectedRows = 0;
  }

  private boolean isSameRow(int one, int other) {
    int width = columns.size();
    return Arrays.equals(
        values.buffer,
        one * width,
        (one + 1) * width,
        values.buffer,
        other * width,
        (other + 1) * width);
  }

  /** One interval alone may be a gap, which a later file can still fill. */
  private long medianStepUs(long[] rowsUs) {
    long[] steps =
        IntStream.range(1, rowsUs.length)
            .mapToLong(i -> rowsUs[i] - rowsUs[i - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps.length > 1 ? steps[(steps.length - 1) / 2] : stepUs;
  }

  private int[] order(int from, int to) {
    IntStream rows = IntStream.range(from, to);
    return IntStream.range(from + 1, to).allMatch(i -> timesUs.get(i) >= timesUs.get(i - 1))
        ? rows.toArray()
        : rows.boxed()
            .sorted(Comparator.comparingLong(timesUs::get))
            .mapToInt(Integer::intValue)
            .toArray();
  }
}
