package io.spanwatch.ingest.samples.preview;

import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.samples.SampleLayout;
import io.spanwatch.sensors.SampleBlock;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Sums up one channel's samples, in a memory that does not grow with them. */
final class ChannelSurvey {
  private static final int MOST_STRETCHES = 400;
  private static final int MOST_STEPS = 100;

  private record Extremes(long firstUs, double min, double max) {
    Extremes with(Extremes other) {
      return new Extremes(
          Math.min(firstUs, other.firstUs), Math.min(min, other.min), Math.max(max, other.max));
    }
  }

  private final Sensor sensor;
  private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
  private final LongSummaryStatistics timesUs = new LongSummaryStatistics();

  /** By the blocks' usual step: how many intervals they have, and how long those are together. */
  private final Map<Long, long[]> bySteps = new HashMap<>();

  /** By the time in microseconds, shifted to the right. */
  private NavigableMap<Long, Extremes> stretches = new TreeMap<>();

  private int shift;

  ChannelSurvey(Sensor sensor) {
    this.sensor = sensor;
  }

  void add(SampleBlock block) {
    List<Double> missing = sensor.logging().missingValues();
    for (int i = 0; i < block.size(); i++) {
      long timeUs = block.timeUs(i);
      double value = block.value(i);
      timesUs.accept(timeUs);
      if (!Double.isNaN(value) && (missing.isEmpty() || !missing.contains(value))) {
        values.accept(value);
        stretches.merge(timeUs >> shift, new Extremes(timeUs, value, value), Extremes::with);
        while (stretches.size() > MOST_STRETCHES) {
          widen();
        }
      }
    }
    // Where many rows share a time, their step says nothing, and the file's whole length must do.
    if (block.stepUs() > 1
        && (bySteps.size() < MOST_STEPS || bySteps.containsKey(block.stepUs()))) {
      long[] sums = bySteps.computeIfAbsent(block.stepUs(), unused -> new long[2]);
      for (int i = 1; i < block.size(); i++) {
        long stepUs = block.timeUs(i) - block.timeUs(i - 1);
        if (stepUs <= 2 * block.stepUs()) {
          sums[0]++;
          sums[1] += stepUs;
        }
      }
    }
  }

  private void widen() {
    NavigableMap<Long, Extremes> wider = new TreeMap<>();
    stretches.forEach((key, extremes) -> wider.merge(key >> 1, extremes, Extremes::with));
    stretches = wider;
    shift++;
  }

  SamplePreview.Channel result(SampleLayout.Channel layout, boolean declared, boolean dated) {
    boolean any = values.getCount() > 0;
    boolean timed = timesUs.getCount() > 0;
    double durationS = timed ? (timesUs.getMax() - timesUs.getMin()) / 1e6 : 0;
    Gauge gauge = sensor.gauge();
    return new SamplePreview.Channel(
        layout.column(),
        declared ? sensor.id() : null,
        layout.unit().isEmpty() ? null : layout.unit(),
        declared ? sensor.unit() : null,
        layout.time(),
        values.getCount(),
        timesUs.getCount() - values.getCount(),
        rateHz(durationS),
        timed && dated ? SampleBlock.instantOf(timesUs.getMin()) : null,
        timed && dated ? SampleBlock.instantOf(timesUs.getMax()) : null,
        durationS,
        any ? values.getMin() : null,
        any ? values.getAverage() : null,
        any ? values.getMax() : null,
        any && gauge != null ? (values.getMax() - values.getMin()) * gauge.mpaPerUnit() : null,
        stretches.values().stream()
            .map(
                one ->
                    new SamplePreview.Stretch(
                        (one.firstUs - timesUs.getMin()) / 1e6, one.min, one.max))
            .toList());
  }

  private @Nullable Double rateHz(double durationS) {
    return bySteps.values().stream()
        .filter(sums -> sums[1] > 0)
        .max(Comparator.comparingLong(sums -> sums[0]))
        .map(sums -> 1e6 * sums[0] / sums[1])
        .orElse(durationS > 0 ? (Double) ((timesUs.getCount() - 1) / durationS) : null);
  }
}
