package io.spanwatch.sensors;

import java.time.Instant;

/** A sensor's samples in one minute, in MPa for a gauge and else in the sensor's unit. */
public record MinuteStatistics(
    Instant minute, long samples, double min, double max, double mean, double standardDeviation) {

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
