package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.samples.SampleReader;
import io.spanwatch.ingest.samples.SampleSink;
import io.spanwatch.ingest.samples.SensorDirectory;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.SampleCodec;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.sensors.SampleBlock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sends a source's samples to Kafka, keyed by bridge, so that a gauge meets its temperatures. */
public final class SampleBatcher implements SampleSink {
  /** A logger that writes nonsense does so thousands of times a minute. */
  private static final int REJECTS_KEPT = 100;

  private final SensorDirectory.Choice sensors;
  private final Topics topics;
  private final Outlet outlet;
  private Receipt receipt = Receipt.NONE;

  private SampleBatcher(SensorDirectory.Choice sensors, Topics topics, Outlet outlet) {
    this.sensors = sensors;
    this.topics = topics;
    this.outlet = outlet;
  }

  public static Receipt send(
      Source plain,
      SensorDirectory.Choice sensors,
      @Nullable Instant start,
      Instant now,
      Topics topics,
      Outlet outlet) {
    SampleBatcher batcher = new SampleBatcher(sensors, topics, outlet);
    SampleReader.read(plain, sensors.options(start, now), batcher);
    return batcher.receipt;
  }

  public static Receipt send(String bridge, SampleBlock block, Topics topics, Outlet outlet) {
    block
        .unbroken()
        .forEach(part -> outlet.send(topics.samples(), bridge, SampleCodec.encode(part)));
    return new Receipt(
        IntStream.range(0, block.size()).filter(i -> !Double.isNaN(block.value(i))).count(),
        0,
        List.of());
  }

  @Override
  public void block(SampleBlock block) {
    SensorDirectory.Placed placed = Objects.requireNonNull(sensors.byName().get(block.sensor()));
    receipt = receipt.plus(send(placed.bridge(), block.of(placed.sensor().id()), topics, outlet));
  }

  @Override
  public void rejected(String sensor, Rejection rejection) {
    if (receipt.rejected() < REJECTS_KEPT) {
      outlet.send(topics.rejected(), "", StoredJson.write(rejection));
    }
    receipt = receipt.plus(Receipt.of(rejection));
  }
}
