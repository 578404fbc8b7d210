package io.spanwatch.streams;

import io.micrometer.core.instrument.MeterRegistry;
import io.spanwatch.checks.Ids;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.streams.bridges.BridgeProcessor;
import io.spanwatch.streams.messages.Decoded;
import io.spanwatch.streams.messages.Outgoing;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.messages.UpdateCodec;
import io.spanwatch.streams.messages.UsersJson;
import io.spanwatch.streams.sensors.SensorInput;
import io.spanwatch.streams.sensors.SensorOutput;
import io.spanwatch.streams.sensors.SensorProcessor;
import io.spanwatch.streams.sites.Arrival;
import io.spanwatch.streams.sites.SiteProcessor;
import io.spanwatch.streams.stores.ReadOnce;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Builds the topology. It validates users' JSON, counts vehicles by site and hour, counts sensors'
 * samples, assesses each bridge, and copies the results into global stores.
 *
 * <p>Kafka Streams finds existing state by the names of stores and internal topics, and by task
 * ids, which follow the order of the sub-topologies. So rename nothing, and add new sub-topologies
 * at the end.
 */
public final class SpanwatchTopology {
  static final String VIEWS_STORE = "views";
  static final String HISTORY_STORE = "history";

  private final StreamsBuilder builder = new StreamsBuilder();
  private final Topics topics;
  private final int partitions;
  private final Supplier<Catalog> catalogs;
  private final MeterRegistry meters;
  private final ReadOnce.Log log;

  private SpanwatchTopology(
      Topics topics,
      int partitions,
      Supplier<Catalog> catalogs,
      MeterRegistry meters,
      ReadOnce.Log log) {
    this.topics = topics;
    this.partitions = partitions;
    this.catalogs = catalogs;
    this.meters = meters;
    this.log = log;
  }

  /** The strength checks run in the {@code background}. */
  public static Topology build(
      Topics topics,
      int partitions,
      Supplier<Catalog> catalogs,
      MeterRegistry meters,
      ReadOnce.Log log,
      Executor background) {
    SpanwatchTopology topology = new SpanwatchTopology(topics, partitions, catalogs, meters, log);
    topology.checkUsersJson();
    KStream<String, Update> counts = topology.countBySiteAndHour();
    topology.assessByBridge(counts, topology.countSamples(), background);
    topology.keepResultsOnEveryInstance();
    return topology.builder.build();
  }

  private void checkUsersJson() {
    checkUsersJson(topics.vehiclesJson(), "vehicles-json", "", UsersJson.Message::sendVehicles);
    checkUsersJson(
        topics.samplesJson(), "samples-json", "-samples", UsersJson.Message::sendSamples);
  }

  private void checkUsersJson(
      String topic, String name, String suffix, Consumer<UsersJson.Message> reader) {
    String offsets = name + "-offsets";
    builder.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(offsets), Serdes.String(), Serdes.ByteArray())
            .withCachingEnabled());
    Outgoing.sendAll(
        builder.stream(topic, Consumed.with(Serdes.String(), Serdes.ByteArray()).withName(name))
            .process(
                () ->
                    new UsersJson(
                        catalogs,
                        topics,
                        reader,
                        context -> new ReadOnce(context, offsets, topic, log)),
                Named.as("check-json" + suffix),
                offsets),
        "publish-checked" + suffix);
  }

  private KStream<String, Update> countBySiteAndHour() {
    builder.addStateStore(store(SiteProcessor.STORE));
    KStream<String, Update> output =
        Decoded.stream(
                builder,
                topics,
                topics.vehicles(),
                SpanwatchTopology::vehicles,
                SiteProcessor.STORE,
                log)
            .merge(
                Decoded.stream(
                    builder,
                    topics,
                    topics.rejected(),
                    SpanwatchTopology::reject,
                    SiteProcessor.STORE,
                    log),
                Named.as("arrivals"))
            .process(
                () -> new SiteProcessor(catalogs, meters),
                Named.as("drop-repeats-and-count"),
                SiteProcessor.STORE);
    Outgoing.sendAll(
        output.flatMapValues(
            (Update update) ->
                update instanceof Update.Delivered delivered
                    ? List.of(new Outgoing(topics.views(), StoredJson.write(delivered.part())))
                    : List.<Outgoing>of(),
            Named.as("deliveries")),
        "publish-deliveries");
    return output.filterNot(
        (key, update) -> update instanceof Update.Delivered, Named.as("counts"));
  }

  /** Samples are keyed by bridge already, so their counts need no repartitioning. */
  private KStream<String, Update> countSamples() {
    builder.addStateStore(store(SensorProcessor.STORE));
    KStream<String, SensorOutput> output =
        Decoded.stream(
                builder, topics, topics.samples(), SensorInput::decode, SensorProcessor.STORE, log)
            .process(
                () -> new SensorProcessor(catalogs, topics, meters),
                Named.as("order-and-count-samples"),
                SensorProcessor.STORE);
    Outgoing.sendAll(
        output.flatMapValues(SensorOutput::records, Named.as("sensor-records")),
        "publish-sensor-records");
    return output.flatMapValues(SensorOutput::updates, Named.as("sensor-updates"));
  }

  private void assessByBridge(
      KStream<String, Update> counts, KStream<String, Update> sensed, Executor background) {
    builder.addStateStore(store(BridgeProcessor.STORE).withCachingEnabled());
    Repartitioned<String, Update> byBridge =
        Repartitioned.with(Serdes.String(), UpdateCodec.serde())
            .withName("by-bridge")
            .withNumberOfPartitions(partitions);
    Outgoing.sendAll(
        counts
            .repartition(byBridge)
            .merge(
                Decoded.stream(
                    builder,
                    topics,
                    topics.events(),
                    SpanwatchTopology::event,
                    BridgeProcessor.STORE,
                    log),
                Named.as("updates"))
            .merge(sensed, Named.as("updates-and-sensors"))
            .process(
                () -> new BridgeProcessor(catalogs, topics, partitions, log, background),
                Named.as("book-and-assess"),
                BridgeProcessor.STORE),
        "publish-results");
  }

  private void keepResultsOnEveryInstance() {
    keep(topics.views(), VIEWS_STORE);
    keep(topics.history(), HISTORY_STORE);
  }

  private void keep(String topic, String store) {
    builder.globalTable(
        topic,
        Consumed.with(Serdes.String(), Serdes.ByteArray()).withName("keep-" + store),
        Materialized.<String, byte[]>as(Stores.persistentTimestampedKeyValueStore(store))
            .withCachingDisabled());
  }

  private static StoreBuilder<KeyValueStore<String, byte[]>> store(String name) {
    return Stores.keyValueStoreBuilder(
        Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray());
  }

  private static Arrival vehicles(String key, byte[] value) {
    return new Arrival.Vehicles(VehicleCodec.decode(key, value));
  }

  private static Arrival reject(String site, byte[] value) {
    return new Arrival.Reject(StoredJson.read(value, Rejection.class));
  }

  private static Update event(String bridge, byte[] value) {
    if (!Ids.isValid(bridge)) {
      throw new FormatException("the record's key is no bridge's id");
    }
    return new Update.Reported(StoredJson.read(value, FieldEvent.class));
  }
}
