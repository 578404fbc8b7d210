package io.spanwatch.sensors;

import com.carrotsearch.hppc.LongArrayList;
import io.spanwatch.checks.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is remembered of one series of samples within a UTC hour, so that a repeat can be told from
 * other samples after the raw ones are gone: the spans of time that it covers, and the number and a
 * 16-bit digest of the values in each second. The first release kept statistics by the minute
 * instead. An hour has several recordings where different samples came for one time.
 */
public final class Recording {
  /** Beyond this many spans, the shortest gaps are closed. */
  private static final int MOST_SPANS = 8_000;

  /** Seconds are cut where no usual rate has a sample, so that a rounded time does not move one. */
  private static final long EARLY_US = 2_437;

  private static final int LAST_SECOND = 3_599;
  private static final int SECOND_SHIFT = 48;
  private static final int COUNT_SHIFT = 17;
  private static final long OUT_OF_ORDER = 1 << 16;
  private static final long DIGEST = OUT_OF_ORDER - 1;

  /** How some samples stand to a recording. */
  enum Match {
    /** It holds no value for their time. */
    FREE,
    SAME,
    /** They are only a part of what one digest stands for. */
    UNSURE,
    DIFFERENT
  }

  /**
   * The values of one second.
   *
   * @param second of the hour
   * @param digest 16 bits, and a 17th that is set if the values came out of order
   */
  public record Second(int second, int values, int digest) {}

  private final LongArrayList spansUs = new LongArrayList();

  /** Each {@link Second} packed into one number, in rising order. */
  private final LongArrayList seconds = new LongArrayList();

  private final List<MinuteStatistics> minutes;

  /**
   * Takes what the accessors gave.
   *
   * @param spansUs each span's first and last time, in rising order
   * @param minutes in the sensor's unit; empty unless the first release counted the samples
   */
  public Recording(long[] spansUs, List<Second> seconds, List<MinuteStatistics> minutes) {
    Require.that(spansUs.length % 2 == 0, "a span needs both of its ends");
    this.spansUs.add(spansUs);
    seconds.forEach(one -> this.seconds.add(packed(one.second, one.values, one.digest)));
    this.minutes = List.copyOf(minutes);
  }

  Recording() {
    this(new long[0], List.of(), List.of());
  }

  public long[] spansUs() {
    return spansUs.toArray();
  }

  public List<Second> seconds() {
    return Arrays.stream(seconds.buffer, 0, seconds.size())
        .mapToObj(
            one ->
                new Second(
                    (int) (one >>> SECOND_SHIFT),
                    valuesIn(one),
                    (int) (one & (OUT_OF_ORDER | DIGEST))))
        .toList();
  }

  public List<MinuteStatistics> minutes() {
    return minutes;
  }

  boolean isOfFirstRelease() {
    return seconds.isEmpty() && !spansUs.isEmpty();
  }

  /** The time at which the second of a sample ends. */
  static long endOfSecondUs(long timeUs) {
    long hourUs = timeUs - timeUs % SampleBlock.HOUR_US;
    int second = secondOf(timeUs);
    return hourUs + (second + 1) * 1_000_000L - (second == LAST_SECOND ? 0 : EARLY_US);
  }

  boolean covers(long timeUs) {
    return touches(timeUs, timeUs);
  }

  boolean touches(long firstUs, long lastUs) {
    int span = firstSpanEndingFrom(firstUs);
    return span < spansUs.size() && spansUs.get(span) <= lastUs;
  }

  boolean overlaps(Recording other) {
    return IntStream.range(0, spansUs.size() / 2)
        .anyMatch(i -> other.touches(spansUs.get(2 * i), spansUs.get(2 * i + 1)));
  }

  /** The end of the latest span that ends before a time; negative if none does. */
  long endBeforeUs(long timeUs) {
    int span = firstSpanEndingFrom(timeUs);
    return span == 0 ? -1 : spansUs.get(span - 1);
  }

  /** Compares the samples of one second with its digest. */
  Match matchSecond(SampleBlock block, int from, int to) {
    int values = 0;
    long digest = 0;
    boolean covered = false;
    for (int i = from; i < to; i++) {
      if (covers(block.timeUs(i))) {
        covered = true;
        if (!Double.isNaN(block.value(i))) {
          values++;
          digest = digested(digest, block.value(i));
        }
      }
    }
    if (values == 0) {
      return covered ? Match.SAME : Match.FREE;
    }
    int at = indexOfSecond(secondOf(block.timeUs(from)));
    if (at < 0) {
      return Match.DIFFERENT;
    }
    long held = seconds.get(at);
    if (valuesIn(held) == 0) {
      return Match.FREE;
    } else if (values != valuesIn(held)) {
      return values > valuesIn(held) || block.isUnbrokenAround(from, to)
          ? Match.DIFFERENT
          : Match.UNSURE;
    } else if ((held & OUT_OF_ORDER) != 0) {
      return Match.UNSURE;
    }
    return digest == (held & DIGEST) ? Match.SAME : Match.DIFFERENT;
  }

  /** Compares the samples of one minute with the statistics that the first release kept. */
  Match matchMinute(SampleBlock block, int from, int to) {
    MinuteStatistics given = MinuteStatistics.of(block, from, to, this::covers);
    MinuteStatistics held =
        minutes.stream()
            .filter(one -> given != null && one.minute().equals(given.minute()))
            .findFirst()
            .orElse(null);
    if (given == null || held == null) {
      return given == null ? Match.SAME : Match.FREE;
    }
    double slack = 1e-9 * Math.max(Math.abs(held.min()), Math.abs(held.max()));
    if (given.min() < held.min() - slack || given.max() > held.max() + slack) {
      return Match.DIFFERENT;
    } else if (given.samples() < held.samples() && !block.isUnbrokenAround(from, to)) {
      return Match.UNSURE;
    }
    boolean same =
        given.samples() == held.samples()
            && given.min() <= held.min() + slack
            && given.max() >= held.max() - slack
            && Math.abs(given.mean() - held.mean()) <= slack
            && Math.abs(given.standardDeviation() - held.standardDeviation()) <= slack;
    return same ? Match.SAME : Match.DIFFERENT;
  }

  /** Takes samples of one second. Those no more than {@code joinUs} apart lie in one span. */
  void add(SampleBlock block, int from, int to, long joinUs) {
    int second = secondOf(block.timeUs(from));
    int at = indexOfSecond(second);
    if (at < 0) {
      at = -at - 1;
      seconds.insert(at, packed(second, 0, 0));
    }
    long held = seconds.get(at);
    boolean outOfOrder =
        (held & OUT_OF_ORDER) != 0
            || (valuesIn(held) > 0
                && touches(block.timeUs(from), endOfSecondUs(block.timeUs(from)) - 1));
    int values = valuesIn(held);
    long digest = held & DIGEST;
    for (int i = from, first = from; i < to; i++) {
      if (!Double.isNaN(block.value(i))) {
        values++;
        digest = digested(digest, block.value(i));
      }
      if (i + 1 == to || block.timeUs(i + 1) - block.timeUs(i) > joinUs) {
        cover(block.timeUs(first), block.timeUs(i), joinUs);
        first = i + 1;
      }
    }
    seconds.set(at, packed(second, values, digest | (outOfOrder ? OUT_OF_ORDER : 0)));
    for (long gapUs = 2 * joinUs + 1; spansUs.size() > 2 * MOST_SPANS; gapUs *= 2) {
      long[] all = spansUs.toArray();
      spansUs.clear();
      for (int i = 0; i < all.length; i += 2) {
        cover(all[i], all[i + 1], gapUs);
      }
    }
  }

  private void cover(long firstUs, long lastUs, long joinUs) {
    int from = firstSpanEndingFrom(firstUs - joinUs);
    int to = from;
    while (to < spansUs.size() && spansUs.get(to) <= lastUs + joinUs) {
      to += 2;
    }
    long startUs = to == from ? firstUs : Math.min(firstUs, spansUs.get(from));
    long endUs = to == from ? lastUs : Math.max(lastUs, spansUs.get(to - 1));
    spansUs.removeRange(from, to);
    spansUs.insert(from, startUs);
    spansUs.insert(from + 1, endUs);
  }

  /** The index of that span's first time, or the size. */
  private int firstSpanEndingFrom(long timeUs) {
    int found = Arrays.binarySearch(spansUs.buffer, 0, spansUs.size(), timeUs);
    return (found < 0 ? -found - 1 : found) & ~1;
  }

  /** Like a binary search, it gives {@code -place - 1} for one that is absent. */
  private int indexOfSecond(int second) {
    int found = Arrays.binarySearch(seconds.buffer, 0, seconds.size(), packed(second, 0, 0));
    int at = found < 0 ? -found - 1 : found;
    return at < seconds.size() && seconds.get(at) >>> SECOND_SHIFT == second ? at : -at - 1;
  }

  private static int secondOf(long timeUs) {
    return (int) Math.min(LAST_SECOND, (timeUs % SampleBlock.HOUR_US + EARLY_US) / 1_000_000);
  }

  private static long packed(int second, int values, long digest) {
    return (long) second << SECOND_SHIFT | (long) values << COUNT_SHIFT | digest;
  }

  private static int valuesIn(long packed) {
    return (int) (packed >>> COUNT_SHIFT & Integer.MAX_VALUE);
  }

  /** A polynomial in the values' hashes, so that their order counts. It is a stored format. */
  private static long digested(long digest, double value) {
    // Adding 0 turns -0 into 0.
    long bits = Double.doubleToRawLongBits(value + 0.0) + 0x632BE59BD9B4E019L;
    bits = (bits ^ bits >>> 32) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ bits >>> 29) * 0xBF58476D1CE4E5B9L;
    return (digest * 40_499 + (bits >>> 48)) & DIGEST;
  }
}
