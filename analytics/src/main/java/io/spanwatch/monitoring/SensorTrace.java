package io.spanwatch.monitoring;

import io.spanwatch.sensors.MinuteStatistics;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sensor's latest samples, in MPa for a gauge and else in its own unit.
 *
 * @param until the time of the latest sample; null before the first
 * @param offsetsMs from {@code until} to each point, rising to 0
 * @param values the highest and the lowest sample of each short interval, so that no peak is lost
 * @param minutes up to an hour of them, the latest last
 */
public record SensorTrace(
    @Nullable Instant until,
    List<Integer> offsetsMs,
    List<Float> values,
    List<MinuteStatistics> minutes) {
  public static final SensorTrace EMPTY = new SensorTrace(null, List.of(), List.of(), List.of());
}
