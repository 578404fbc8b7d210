package io.spanwatch.sensors;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.traffic.SiteCorrections.Exclusion;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A temperature channel's readings around one block of a gauge, read forwards in time. */
public final class Temperatures {
  /** A reading holds until the next, for at most this long. */
  public static final long VALID_US = SampleBlock.HOUR_US;

  private final Sensor.@Nullable Limits limits;
  private final List<Double> missing;
  private final List<Exclusion> exclusions;

  /** The earliest comes first. */
  private final Deque<SampleBlock> blocks = new ArrayDeque<>();

  private int next;
  private long readingUs = Long.MIN_VALUE;
  private double degrees = Double.NaN;

  private Temperatures(@Nullable Sensor channel) {
    this.limits = channel == null ? null : channel.limits();
    this.missing = channel == null ? List.of() : channel.logging().missingValues();
    this.exclusions = channel == null ? List.of() : channel.review().exclusions();
  }

  public static Temperatures none() {
    return new Temperatures(null);
  }

  /**
   * Takes only as many blocks as it needs.
   *
   * @param fromUs the gauge's first time
   * @param latestFirst the channel's blocks that start by the gauge's last time
   */
  public static Temperatures around(
      Sensor channel, long fromUs, Iterator<SampleBlock> latestFirst) {
    Temperatures found = new Temperatures(channel);
    while (latestFirst.hasNext()) {
      SampleBlock block = latestFirst.next();
      found.blocks.addFirst(block);
      if (block.lastUs() < fromUs - VALID_US
          || IntStream.range(0, block.indexFrom(fromUs + 1))
              .anyMatch(i -> found.isReading(block, i))) {
        break;
      }
    }
    return found;
  }

  /** The latest reading at or before a time, or NaN. Times must not fall from call to call. */
  double at(long timeUs) {
    while (!blocks.isEmpty() && blocks.getFirst().timeUs(next) <= timeUs) {
      SampleBlock block = blocks.getFirst();
      if (block.timeUs(next) > readingUs && isReading(block, next)) {
        readingUs = block.timeUs(next);
        degrees = block.value(next);
      }
      if (++next == block.size()) {
        blocks.removeFirst();
        next = 0;
      }
    }
    return readingUs >= timeUs - VALID_US ? degrees : Double.NaN;
  }

  private boolean isReading(SampleBlock block, int index) {
    double value = block.value(index);
    return limits != null
        && value > limits.least()
        && value < limits.most()
        && !missing.contains(value)
        && exclusions.stream()
            .noneMatch(period -> period.touches(SampleBlock.hourOf(block.timeUs(index))));
  }
}
