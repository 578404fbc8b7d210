package io.spanwatch.streams.sensors;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.config.Catalog;
import io.spanwatch.ingest.samples.SensorDirectory;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.Outlet;
import io.spanwatch.ingest.topics.SampleBatcher;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.streams.state.Decoded;
import io.spanwatch.streams.state.Outgoing;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Puts the blocks that users' own producers write through the same reader as a post. */
public final class JsonSampleTopic extends ContextualProcessor<String, byte[], String, Outgoing> {
  private final Supplier<Catalog> catalogs;
  private final Topics topics;

  public JsonSampleTopic(Supplier<Catalog> catalogs, Topics topics) {
    this.catalogs = catalogs;
    this.topics = topics;
  }

  /** A key that names a sensor or a bridge spares the blocks from naming theirs in full. */
  @Override
  public void process(Record<String, byte[]> record) {
    byte[] json = Objects.requireNonNullElse(record.value(), new byte[0]);
    Optional<RecordMetadata> place = context().recordMetadata();
    String name =
        Decoded.sourceName(place) + " offset " + place.map(RecordMetadata::offset).orElse(0L);
    SensorDirectory directory = catalogs.get().sensors();
    Outlet outlet = Outgoing.outlet(context());
    try {
      SensorDirectory.Choice sensors =
          directory
              .find(record.key() == null || record.key().isEmpty() ? null : record.key())
              .orElseThrow(() -> new InputException(directory.unknown(record.key())));
      SampleBatcher.send(
          Source.of(name, json),
          sensors,
          null,
          Instant.ofEpochMilli(context().currentSystemTimeMs()),
          topics,
          outlet);
    } catch (InputException e) {
      Rejection rejection =
          Decoded.rejection(
              place,
              Decoded.REASON,
              String.valueOf(e.getMessage()),
              new String(json, StandardCharsets.UTF_8));
      outlet.send(topics.rejected(), "", StoredJson.write(rejection));
    }
  }
}
