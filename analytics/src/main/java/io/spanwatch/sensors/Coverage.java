package io.spanwatch.sensors;

import com.carrotsearch.hppc.LongArrayList;
import java.util.HashMap;
import java.util.Map;

/**
 * The spans of time for which a sensor's samples have been counted. A sample inside one is a
 * repeat, however its block was cut.
 */
public final class Coverage {
  /** Beyond this many spans in an hour, the shortest gaps are closed. */
  private static final int MOST_SPANS = 8_000;

  /** Keeps each UTC hour's spans as their first and last times, in rising order. */
  public interface Store {
    /** Empty where nothing was put. */
    long[] get(int hour);

    void put(int hour, long[] spansUs);

    static Store inMemory() {
      Map<Integer, long[]> hours = new HashMap<>();
      return new Store() {
        @Override
        public long[] get(int hour) {
          return hours.getOrDefault(hour, new long[0]);
        }

        @Override
        public void put(int hour, long[] spansUs) {
          hours.put(hour, spansUs);
        }
      };
    }
  }

  /** Receives a run of new samples, up to but not including {@code to}. */
  interface Runs {
    void fresh(int from, int to);
  }

  private Coverage() {}

  /**
   * Hands on the new ones among a block's samples of one hour, and returns the hour's spans.
   * Samples no more than {@code joinUs} apart lie in one span.
   */
  static long[] admit(long[] held, SampleBlock block, int from, int to, long joinUs, Runs runs) {
    LongArrayList spans = new LongArrayList(held.length + 2);
    int next = 0;
    int runStart = from;
    for (int i = from; i < to; i++) {
      long timeUs = block.timeUs(i);
      boolean passedSpan = next < held.length && held[next] <= timeUs;
      for (; next < held.length && held[next] <= timeUs; next += 2) {
        append(spans, held[next], held[next + 1], joinUs);
      }
      boolean repeat = !spans.isEmpty() && timeUs <= spans.get(spans.size() - 1);
      if (repeat || passedSpan) {
        if (i > runStart) {
          runs.fresh(runStart, i);
        }
        runStart = repeat ? i + 1 : i;
      }
      if (!repeat) {
        append(spans, timeUs, timeUs, joinUs);
      }
    }
    if (to > runStart) {
      runs.fresh(runStart, to);
    }
    for (; next < held.length; next += 2) {
      append(spans, held[next], held[next + 1], joinUs);
    }
    long[] all = spans.toArray();
    for (long gapUs = 2 * joinUs + 1; all.length > 2 * MOST_SPANS; gapUs *= 2) {
      spans.clear();
      for (int i = 0; i < all.length; i += 2) {
        append(spans, all[i], all[i + 1], gapUs);
      }
      all = spans.toArray();
    }
    return all;
  }

  private static void append(LongArrayList spans, long firstUs, long lastUs, long joinUs) {
    int end = spans.size() - 1;
    if (end > 0 && firstUs - spans.buffer[end] <= joinUs) {
      spans.buffer[end] = lastUs;
    } else {
      spans.add(firstUs, lastUs);
    }
  }
}
