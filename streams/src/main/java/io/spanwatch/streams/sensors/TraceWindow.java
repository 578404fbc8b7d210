package io.spanwatch.streams.sensors;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.monitoring.SensorTrace;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.SampleBlock;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Holds the latest two minutes of a sensor's samples for a chart, reduced to the minimum and
 * maximum of every 0.4 s. It is in memory only.
 */
final class TraceWindow {
  private static final long WINDOW_US = 120_000_000;
  private static final long INTERVAL_US = 400_000;

  private static final class Interval {
    long lowestUs;
    long highestUs;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
  }

  private final NavigableMap<Long, Interval> intervals = new TreeMap<>();
  private long latestUs = -1;

  void add(SampleBlock block, Sensor sensor) {
    latestUs = Math.max(latestUs, block.lastUs());
    for (int i = block.indexFrom(latestUs - WINDOW_US); i < block.size(); ) {
      long index = block.timeUs(i) / INTERVAL_US;
      Interval interval = intervals.computeIfAbsent(index, unused -> new Interval());
      for (; i < block.size() && block.timeUs(i) / INTERVAL_US == index; i++) {
        double value =
            sensor.logging().missingValues().contains(block.value(i)) ? Double.NaN : block.value(i);
        if (value < interval.lowest) {
          interval.lowest = value;
          interval.lowestUs = block.timeUs(i);
        }
        if (value > interval.highest) {
          interval.highest = value;
          interval.highestUs = block.timeUs(i);
        }
      }
    }
    intervals.headMap((latestUs - WINDOW_US) / INTERVAL_US).clear();
  }

  long latestUs() {
    return latestUs;
  }

  SensorTrace trace(Sensor sensor, List<MinuteStatistics> minutes) {
    Map<Long, Double> points = new TreeMap<>();
    for (Interval interval : intervals.values()) {
      if (interval.lowest <= interval.highest) {
        points.put(interval.lowestUs, interval.lowest);
        points.put(interval.highestUs, interval.highest);
      }
    }
    return new SensorTrace(
        SampleBlock.instantOf(latestUs),
        points.keySet().stream().map(timeUs -> (int) ((timeUs - latestUs) / 1_000)).toList(),
        points.values().stream().map(value -> (float) (value * sensor.shownPerUnit())).toList(),
        minutes);
  }
}
