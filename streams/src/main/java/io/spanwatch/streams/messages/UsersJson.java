package io.spanwatch.streams.messages;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.NewDelivery;
import io.spanwatch.ingest.publish.Outlet;
import io.spanwatch.ingest.publish.SampleBatcher;
import io.spanwatch.ingest.publish.VehicleBatcher;
import io.spanwatch.ingest.samples.SensorDirectory;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.streams.stores.ReadOnce;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Puts what users' own producers write through the same readers as a post. */
public final class UsersJson extends ContextualProcessor<String, byte[], String, Outgoing> {
  /** One record of a user's topic, with what is needed to check it and send it on. */
  public record Message(
      String key, Source source, Catalog catalog, Instant now, Topics topics, Outlet outlet) {
    /** Each vehicle names its site. */
    public void sendVehicles() {
      VehicleBatcher.send(
          source,
          new ReadOptions(null, catalog::site, VehicleFormat.JSON, now),
          NewDelivery.by(NewDelivery.Route.KAFKA, now, catalog),
          topics,
          outlet);
    }

    /** A key that names a sensor or a bridge spares the blocks from naming theirs in full. */
    public void sendSamples() {
      SensorDirectory directory = catalog.sensors();
      SensorDirectory.Choice sensors =
          directory
              .find(key.isEmpty() ? null : key)
              .orElseThrow(() -> new InputException(directory.unknown(key)));
      SampleBatcher.send(source, sensors, null, now, topics, outlet);
    }
  }

  private final Supplier<Catalog> catalogs;
  private final Topics topics;
  private final Consumer<Message> reader;
  private final Function<ProcessorContext<String, Outgoing>, ReadOnce> guard;
  private ReadOnce once;

  /** The reader throws {@link InputException} for a record that it cannot read at all. */
  public UsersJson(
      Supplier<Catalog> catalogs,
      Topics topics,
      Consumer<Message> reader,
      Function<ProcessorContext<String, Outgoing>, ReadOnce> guard) {
    this.guard = guard;
    this.catalogs = catalogs;
    this.topics = topics;
    this.reader = reader;
  }

  @Override
  public void init(ProcessorContext<String, Outgoing> context) {
    super.init(context);
    once = guard.apply(context);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    if (once.isRepeat()) {
      return;
    }
    byte[] json = Objects.requireNonNullElse(record.value(), new byte[0]);
    Optional<RecordMetadata> place = context().recordMetadata();
    String name =
        Decoded.sourceName(place) + " offset " + place.map(RecordMetadata::offset).orElse(0L);
    Instant now = Instant.ofEpochMilli(context().currentSystemTimeMs());
    Outlet outlet = Outgoing.outlet(context());
    try {
      reader.accept(
          new Message(
              Objects.requireNonNullElse(record.key(), ""),
              Source.of(name, json),
              catalogs.get(),
              now,
              topics,
              outlet));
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
