package io.spanwatch.streams.sites;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.config.Catalog;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.Outlet;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.topics.VehicleBatcher;
import io.spanwatch.ingest.vehicles.ReadOptions;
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

/** Puts what users' own producers write through the same reader as a post. */
public final class JsonVehicles extends ContextualProcessor<String, byte[], String, Outgoing> {
  private final Supplier<Catalog> catalogs;
  private final Topics topics;

  public JsonVehicles(Supplier<Catalog> catalogs, Topics topics) {
    this.catalogs = catalogs;
    this.topics = topics;
  }

  @Override
  public void process(Record<String, byte[]> record) {
    byte[] json = Objects.requireNonNullElse(record.value(), new byte[0]);
    Optional<RecordMetadata> place = context().recordMetadata();
    String name =
        Decoded.sourceName(place) + " offset " + place.map(RecordMetadata::offset).orElse(0L);
    Instant now = Instant.ofEpochMilli(context().currentSystemTimeMs());
    Outlet outlet = Outgoing.outlet(context());
    try {
      VehicleBatcher.send(
          Source.of(name, json),
          new ReadOptions(null, catalogs.get()::site, VehicleFormat.JSON, now),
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
