package io.spanwatch.ingest.settings;

import io.spanwatch.ingest.topics.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * How to reach Kafka.
 *
 * @param bootstrapServers empty for the embedded broker
 * @param partitions for a new installation; an existing one keeps its own number
 * @param replicationFactor -1 takes the cluster's default
 * @param sampleRetention how long raw samples are kept
 * @param properties for every client, such as those of TLS and SASL
 */
public record KafkaSettings(
    String bootstrapServers,
    Topics topics,
    int partitions,
    short replicationFactor,
    Duration sampleRetention,
    Map<String, String> properties) {
  /** The largest record, in bytes. The assessment of a bridge with 1,000 sections fits. */
  public static final int LARGEST_RECORD = 16 << 20;

  public KafkaSettings at(String servers) {
    return new KafkaSettings(
        servers, topics, partitions, replicationFactor, sampleRetention, properties);
  }

  /** A new map, for one client to add to. */
  public Map<String, Object> client() {
    Map<String, Object> client = new HashMap<>();
    client.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    client.putAll(properties);
    client.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    return client;
  }

  /** It sees committed records only, starts at the beginning, and commits nothing by itself. */
  public Consumer<String, byte[]> consumer(Map<String, Object> more) {
    Map<String, Object> config = client();
    config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    config.putAll(more);
    return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** Leaves out the properties, which may hold secrets. */
  @Override
  public String toString() {
    return "Kafka at " + bootstrapServers;
  }
}
