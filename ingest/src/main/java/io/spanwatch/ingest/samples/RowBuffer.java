package io.spanwatch.ingest.samples;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.spanwatch.sensors.SampleBlock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Gathers a table's rows, and hands them on as each sensor's blocks in the order of time. */
final class RowBuffer {
  private static final int MOST_VALUES = 1 << 21;

  private final List<SampleHeader.Column> columns;
  private final SampleSink sink;
  private final int capacity;
  private final LongArrayList timesUs = new LongArrayList();
  private final DoubleArrayList values = new DoubleArrayList();
  private long stepUs;
  private int rejectedRows;

  RowBuffer(List<SampleHeader.Column> columns, SampleSink sink) {
    this.columns = columns;
    this.sink = sink;
    this.capacity = Math.min(SampleBlock.MOST_SAMPLES, MOST_VALUES / columns.size());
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
    int[] order = order();
    long[] sortedUs = Arrays.stream(order).mapToLong(timesUs::get).toArray();
    long[] steps =
        IntStream.range(1, count)
            .mapToLong(i -> sortedUs[i] - sortedUs[i - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    // One interval alone may be a gap, which a later file can still fill.
    stepUs = steps.length > 1 ? steps[(steps.length - 1) / 2] : stepUs;
    for (int column = 0; column < columns.size(); column++) {
      double[] own = new double[count];
      for (int i = 0; i < count; i++) {
        own[i] = values.buffer[order[i] * columns.size() + column];
      }
      new SampleBlock(columns.get(column).sensor().id(), sortedUs, own, stepUs, rejectedRows)
          .unbroken()
          .forEach(sink::block);
    }
    timesUs.clear();
    values.elementsCount = 0;
    rejectedRows = 0;
  }

  private int[] order() {
    IntStream rows = IntStream.range(0, timesUs.size());
    return IntStream.range(1, timesUs.size()).allMatch(i -> timesUs.get(i) >= timesUs.get(i - 1))
        ? rows.toArray()
        : rows.boxed()
            .sorted(Comparator.comparingLong(timesUs::get))
            .mapToInt(Integer::intValue)
            .toArray();
  }
}
