package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to read one source of samples.
 *
 * @param sensors those that may be in it; there is at least one
 * @param named whether the user said that it is the one sensor's, so that it need not say so itself
 * @param start of times that are given in seconds; null leaves it to the file or the sensor
 * @param now the service's clock, against which times in the future are rejected
 */
public record SampleOptions(
    List<Sensor> sensors, boolean named, @Nullable Instant start, Instant now) {
  private static final long AHEAD_US = 3_600_000_000L;

  /** Reads a start that comes with no bridge to give it a time zone. */
  public static Instant startOf(String text) {
    Instant start = IsoTimes.parse(text, ZoneOffset.UTC);
    Require.that(
        start.equals(IsoTimes.parse(text, ZoneOffset.MAX)),
        "'" + text + "' needs an offset, as in 2024-05-01T10:00:00Z");
    return start;
  }

  /** What is wrong with a sample's time, if anything is. */
  @Nullable String fault(long timeUs) {
    if (timeUs < 0) {
      return "the time is before 1970";
    }
    return timeUs > SampleBlock.microsOf(now) + AHEAD_US
        ? "the time is more than an hour ahead of the clock"
        : null;
  }

  String sensorNames() {
    return Words.some(sensors.stream().map(Sensor::id).toList());
  }
}
