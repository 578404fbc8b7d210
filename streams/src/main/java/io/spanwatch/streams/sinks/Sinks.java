package io.spanwatch.streams.sinks;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.spanwatch.ingest.publish.TopicReader;
import io.spanwatch.ingest.settings.Endpoint;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.monitoring.Alert;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Starts and stops a {@link Sink} for each configured receiver. All instances of the service join
 * the same consumer group for a receiver, so each record is delivered by only one of them.
 */
public final class Sinks implements AutoCloseable {
  private final KafkaSettings kafka;
  private final String instanceId;
  private final MeterRegistry meters;
  private final List<Sink> sinks = new CopyOnWriteArrayList<>();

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
          failures -> new Webhook(endpoint, failures));
    }
    for (int i = 0; i < settings.alertmanagers().size(); i++) {
      Endpoint endpoint = settings.alertmanagers().get(i);
      addForAlerts(
          "alertmanager-" + (i + 1),
          "Alertmanager at " + endpoint,
          failures -> new Alertmanager(endpoint, firing, failures));
    }
  }

  public List<String> problems() {
    return sinks.stream().flatMap(sink -> sink.problem().stream()).toList();
  }

  @Override
  public void close() {
    sinks.forEach(Sink::close);
    sinks.clear();
  }

  /**
   * A consumer group with no committed offsets starts at the end of the alerts topic, so a new
   * receiver gets no old alerts.
   */
  private void addForAlerts(String id, String name, Function<Counter, Receiver> receiver) {
    try (Consumer<String, byte[]> consumer =
        kafka.consumer(Map.of(ConsumerConfig.GROUP_ID_CONFIG, groupOf(id)))) {
      List<TopicPartition> partitions = TopicReader.partitionsOf(consumer, kafka.topics().alerts());
      if (consumer.committed(Set.copyOf(partitions)).get(partitions.get(0)) == null) {
        Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
        consumer
            .endOffsets(partitions)
            .forEach((partition, end) -> ends.put(partition, new OffsetAndMetadata(end)));
        consumer.commitSync(ends);
      }
    }
    add(id, name, List.of(kafka.topics().alerts()), 1, receiver);
  }

  private void add(
      String id,
      String name,
      List<String> topics,
      int recordsAtOnce,
      Function<Counter, Receiver> receiver) {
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
    consumer.subscribe(topics);
    Sink sink = new Sink(name, consumer, receiver.apply(failuresOf(id)), failuresOf(id));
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
