package io.spanwatch.streams.sinks;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.spanwatch.ingest.settings.Endpoint;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.monitoring.Alert;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Starts and stops a {@link Sink} for each configured receiver. All instances of the service join
 * the same consumer group for a receiver, so each record is delivered by only one of them.
 */
public final class Sinks implements AutoCloseable {
  private final KafkaSettings kafka;
  private final String instanceId;
  private final MeterRegistry meters;
  private final List<Sink> sinks = new CopyOnWriteArrayList<>();

  private @Nullable Producer<String, byte[]> producer;

  public Sinks(KafkaSettings kafka, String instanceId, MeterRegistry meters) {
    this.kafka = kafka;
    this.instanceId = instanceId;
    this.meters = meters;
    failuresOf("influxdb");
  }

  /** Call this before the topology starts, so that a newly configured receiver misses no alerts. */
  public void start(ServiceSettings settings, Supplier<List<Alert>> firing) {
    Topics topics = kafka.topics();
    ServiceSettings.Influx influx = settings.influx();
    if (influx != null) {
      List<String> results = List.of(topics.assessments(), topics.history(), topics.sensorCounts());
      add(
          "influxdb",
          "InfluxDB at " + influx.endpoint(),
          results,
          200,
          failures -> new InfluxReceiver(influx, topics, failures));
    }
    for (int i = 0; i < settings.webhooks().size(); i++) {
      Endpoint endpoint = settings.webhooks().get(i);
      addForAlerts(
          "webhook-" + (i + 1),
          "The webhook at " + endpoint,
          (store, failures) -> new Webhook(endpoint, store, failures));
    }
    for (int i = 0; i < settings.alertmanagers().size(); i++) {
      Endpoint endpoint = settings.alertmanagers().get(i);
      addForAlerts(
          "alertmanager-" + (i + 1),
          "Alertmanager at " + endpoint,
          (store, failures) -> new Alertmanager(endpoint, firing, failures));
    }
  }

  public List<String> problems() {
    return sinks.stream().flatMap(sink -> sink.problems().stream()).toList();
  }

  @Override
  public void close() {
    sinks.forEach(Sink::close);
    sinks.clear();
    if (producer != null) {
      producer.close(Duration.ofSeconds(1));
    }
  }

  private void addForAlerts(
      String id, String name, BiFunction<ReceiverStore, Counter, Receiver> receiver) {
    if (producer == null) {
      producer =
          new KafkaProducer<>(kafka.producer(), new StringSerializer(), new ByteArraySerializer());
    }
    ReceiverStore store = new TopicReceiverStore(kafka, producer, id);
    add(
        id,
        name,
        List.of(kafka.topics().alerts()),
        1,
        failures ->
            new PositionKeeper(receiver.apply(store, failures), store, () -> firstOffset(id)));
  }

  /**
   * A new receiver starts at the end of the alerts topic, so it gets no old alerts. One from the
   * first release has only its group's offset.
   */
  private long firstOffset(String id) {
    try (Consumer<String, byte[]> consumer =
        kafka.consumer(Map.of(ConsumerConfig.GROUP_ID_CONFIG, groupOf(id)))) {
      Set<TopicPartition> only = Set.of(new TopicPartition(kafka.topics().alerts(), 0));
      return consumer.committed(only).values().stream()
          .filter(Objects::nonNull)
          .map(OffsetAndMetadata::offset)
          .findFirst()
          .orElseGet(() -> Collections.max(consumer.endOffsets(only).values()));
    }
  }

  private void add(
      String id,
      String name,
      List<String> topics,
      int recordsAtOnce,
      Function<Counter, Receiver> receivers) {
    Receiver receiver = receivers.apply(failuresOf(id));
    Consumer<String, byte[]> consumer =
        kafka.consumer(
            Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                groupOf(id),
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                instanceId,
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                12_000,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                recordsAtOnce));
    Sink sink = new Sink(name, consumer, topics, receiver, failuresOf(id));
    Gauge.builder("spanwatch.sink.failing", () -> sink.isFailing() ? 1 : 0)
        .description("1 while a receiver is away, or refuses what is still to be delivered")
        .tag("sink", id)
        .register(meters);
    sinks.add(sink);
    sink.start();
  }

  private String groupOf(String id) {
    return kafka.topics().prefix() + "-sink-" + id;
  }

  private Counter failuresOf(String id) {
    return meters.counter("spanwatch.sink.failures", "sink", id);
  }
}
