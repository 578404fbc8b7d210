package io.spanwatch.streams;

import io.spanwatch.ingest.settings.KafkaSettings;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;

/**
 * The Kafka Streams configuration. Users can override the values that are set with {@code
 * putIfAbsent}.
 */
final class StreamsSettings {
  private StreamsSettings() {}

  static StreamsConfig of(
      KafkaSettings kafka, int partitions, Path stateFolder, String instanceId) {
    Map<String, Object> config = kafka.producer();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, kafka.topics().prefix());
    config.put(StreamsConfig.CLIENT_ID_CONFIG, kafka.topics().prefix());
    config.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    config.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) kafka.replicationFactor());
    config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SharedRocksDbMemory.class);
    kafka.topicConfig().forEach((key, value) -> config.put(StreamsConfig.topicPrefix(key), value));
    // Event time is read from a record's value, so the record's own timestamp is ignored.
    config.put(
        StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, WallclockTimestampExtractor.class);
    config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1L);
    // Transactional stores hold only committed data, so most need no restoration after a crash.
    config.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
    // A restarted static member gets its tasks back without waiting for the session timeout.
    config.put(StreamsConfig.GROUP_PROTOCOL_CONFIG, "classic");
    config.put(
        StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instanceId);
    config.putIfAbsent(
        StreamsConfig.consumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 12_000);
    config.putIfAbsent(
        StreamsConfig.consumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 1_000);
    config.putIfAbsent(StreamsConfig.consumerPrefix(ConsumerConfig.MAX_POLL_RECORDS_CONFIG), 200);

    config.putIfAbsent(
        StreamsConfig.NUM_STREAM_THREADS_CONFIG,
        Math.min(partitions, Runtime.getRuntime().availableProcessors()));
    config.putIfAbsent(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 150L);
    config.putIfAbsent(StreamsConfig.POLL_MS_CONFIG, 50L);
    config.putIfAbsent(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 200);
    config.putIfAbsent(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 32L << 20);
    config.putIfAbsent(StreamsConfig.REPARTITION_PURGE_INTERVAL_MS_CONFIG, 10_000L);
    config.putIfAbsent(
        StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 30_000);

    config.putIfAbsent(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 << 10);
    config.putIfAbsent(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
    config.putIfAbsent(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 10);
    // While one transaction is closing, a second batch in flight would be refused as out of order.
    config.putIfAbsent(
        StreamsConfig.producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
    return new StreamsConfig(config);
  }
}
