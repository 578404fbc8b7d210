package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.settings.KafkaSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads a topic as it stood when the reader was made, as often as needed. It waits for transactions
 * that were open then, since acknowledged records may stand behind them.
 */
public final class TopicReader implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Consumer<String, byte[]> consumer;
  private final List<TopicPartition> partitions;
  private final Map<TopicPartition, Long> ends;

  public TopicReader(KafkaSettings kafka, String topic) {
    consumer = kafka.consumer(Map.of("fetch.max.wait.ms", 20));
    try (Consumer<String, byte[]> uncommitted =
        kafka.consumer(Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted"))) {
      partitions = partitionsOf(consumer, topic);
      ends = uncommitted.endOffsets(partitions, PATIENCE);
    } catch (KafkaException e) {
      consumer.close();
      throw new UnavailableException("Kafka does not answer: " + e.getMessage(), e);
    }
  }

  public static List<TopicPartition> partitionsOf(Consumer<String, byte[]> consumer, String topic) {
    List<TopicPartition> partitions =
        consumer.partitionsFor(topic, PATIENCE).stream()
            .map(partition -> new TopicPartition(topic, partition.partition()))
            .toList();
    if (partitions.isEmpty()) {
      throw new UnavailableException("Kafka does not know the topic " + topic);
    }
    return partitions;
  }

  public List<TopicPartition> partitions() {
    return partitions;
  }

  public boolean isEmpty() {
    return ends.values().stream().allMatch(end -> end == 0);
  }

  /** One partition after the other. */
  public void forEach(java.util.function.Consumer<ConsumerRecord<String, byte[]>> each) {
    partitions.forEach(partition -> forEach(partition, each));
  }

  public void forEach(
      TopicPartition partition, java.util.function.Consumer<ConsumerRecord<String, byte[]>> each) {
    long end = ends.getOrDefault(partition, 0L);
    consumer.assign(List.of(partition));
    consumer.seekToBeginning(List.of(partition));
    long movedNanos = System.nanoTime();
    for (long position = consumer.position(partition); position < end; ) {
      ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(100));
      records.records(partition).stream().filter(record -> record.offset() < end).forEach(each);
      if (consumer.position(partition) > position) {
        position = consumer.position(partition);
        movedNanos = System.nanoTime();
      } else if (System.nanoTime() - movedNanos > PATIENCE.toNanos()) {
        throw new UnavailableException(
            partition
                + " cannot be read to its end: Kafka stopped answering, or a transaction hangs");
      }
    }
  }

  @Override
  public void close() {
    consumer.close();
  }
}
