package io.spanwatch.ingest.settings;

import io.spanwatch.ingest.topics.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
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
 * @param topicConfig for every topic that is created, those of Kafka Streams included
 */
public record KafkaSettings(
    String bootstrapServers,
    Topics topics,
    int partitions,
    short replicationFactor,
    Duration sampleRetention,
    Map<String, String> properties,
    Map<String, String> topicConfig) {
  /**
   * The largest record that Spanwatch makes, in bytes. With its key and batch header it fits the 8
   * MiB to which managed clusters limit {@code max.message.bytes}.
   */
  public static final int LARGEST_RECORD = 8_000_000;

  /** The largest record that the first release made, and so the largest that a backup restores. */
  public static final int LARGEST_OLD_RECORD = 16 << 20;

  /** Room for a record's key, its batch header and the framing of its compression. */
  private static final int OVERHEAD = 128 << 10;

  /**
   * Small segments let compaction start early, and keep the embedded broker's recovery after a
   * crash short. Managed clusters ask for segments of at least 50 MiB.
   */
  static Map<String, String> usualTopicConfig(boolean embedded) {
    return Map.of(
        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
            String.valueOf(embedded ? LARGEST_OLD_RECORD + OVERHEAD : 8 << 20),
        TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(embedded ? 32 << 20 : 64 << 20));
  }

  public KafkaSettings at(String servers) {
    return new KafkaSettings(
        servers, topics, partitions, replicationFactor, sampleRetention, properties, topicConfig);
  }

  /** A new map, for one client to add to. */
  public Map<String, Object> client() {
    Map<String, Object> client = new HashMap<>();
    client.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    client.putAll(properties);
    client.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    return client;
  }

  /** A new map for a producer, which leaves it to the topic to refuse a record for its size. */
  public Map<String, Object> producer() {
    Map<String, Object> config = client();
    config.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, LARGEST_OLD_RECORD + OVERHEAD);
    return config;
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
