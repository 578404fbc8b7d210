package io.spanwatch.sensors;

import java.time.Instant;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A sensor's samples in one minute, in MPa for a gauge and else in the sensor's unit. */
public record MinuteStatistics(
    Instant minute, long samples, double min, double max, double mean, double standardDeviation) {

  static final long MINUTE_US = 60_000_000;

  /**
   * Of the chosen samples of one minute; null if all are missing. Sums are taken about the first
   * value, so that a large offset costs no digits.
   */
  static @Nullable MinuteStatistics of(
      SampleBlock block, int from, int to, LongPredicate chosenUs) {
    int count = 0;
    double first = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double value = block.value(i);
      if (!Double.isNaN(value) && chosenUs.test(block.timeUs(i))) {
        first = count++ == 0 ? value : first;
        least = value < least ? value : least;
        most = value > most ? value : most;
        sum += value - first;
        squares += (value - first) * (value - first);
      }
    }
    return count == 0
        ? null
        : new MinuteStatistics(
            SampleBlock.instantOf(block.timeUs(from) / MINUTE_US * MINUTE_US),
            count,
            least,
            most,
            first + sum / count,
            Math.sqrt(Math.max(0, squares - sum * sum / count) / count));
  }

  /** In another unit. The factor is above 0. */
  MinuteStatistics times(double factor) {
    return new MinuteStatistics(
        minute, samples, min * factor, max * factor, mean * factor, standardDeviation * factor);
  }

  /** Both parts of one minute together (Chan et al. 1979). */
  public MinuteStatistics plus(MinuteStatistics other) {
    double all = (double) samples + other.samples;
    double apart = other.mean - mean;
    double squares =
        samples * standardDeviation * standardDeviation
            + other.samples * other.standardDeviation * other.standardDeviation
            + apart * apart * samples * other.samples / all;
    return new MinuteStatistics(
        minute,
        samples + other.samples,
        Math.min(min, other.min),
        Math.max(max, other.max),
        mean + apart * other.samples / all,
        Math.sqrt(squares / all));
  }
}
