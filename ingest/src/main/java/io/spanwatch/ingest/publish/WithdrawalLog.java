package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.catalog.LiveCatalog;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.traffic.Withdrawal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the withdrawals topic, and hands all that it holds to the catalog. Every instance has
 * one.
 */
public final class WithdrawalLog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WithdrawalLog.class);
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Consumer<String, byte[]> consumer;
  private final String topic;
  private final LiveCatalog catalog;
  private final Map<String, Withdrawal> byId = new HashMap<>();
  private boolean changed;

  public WithdrawalLog(KafkaSettings kafka, LiveCatalog catalog) {
    this.consumer = kafka.consumer(Map.of("fetch.max.wait.ms", 200));
    this.topic = kafka.topics().withdrawals();
    this.catalog = catalog;
  }

  /** Returns once the catalog has every withdrawal that Kafka held when it was called. */
  public synchronized void catchUp() {
    try {
      if (consumer.assignment().isEmpty()) {
        consumer.assign(TopicReader.partitionsOf(consumer, topic));
        consumer.seekToBeginning(consumer.assignment());
      }
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment(), PATIENCE);
      Instant giveUpAt = Instant.now().plus(PATIENCE);
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey(), PATIENCE) < end.getValue())) {
        if (Instant.now().isAfter(giveUpAt)) {
          throw new UnavailableException("Kafka stopped answering while the withdrawals were read");
        }
        consumer.poll(Duration.ofMillis(100)).forEach(this::take);
      }
    } catch (KafkaException e) {
      throw new UnavailableException("Kafka does not answer: " + e.getMessage(), e);
    }
    if (changed) {
      changed = false;
      catalog.follow(
          byId.values().stream()
              .sorted(Comparator.comparing(Withdrawal::at).thenComparing(Withdrawal::id))
              .collect(Collectors.groupingBy(Withdrawal::subject)));
    }
  }

  /** For a timer. While Kafka is away the health check says so, and the next call tries again. */
  public void follow() {
    try {
      catchUp();
    } catch (UnavailableException e) {
      LOG.debug("The withdrawals could not be read", e);
    }
  }

  @Override
  public synchronized void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  /** A revocation wins in any order, so a backup that is restored twice changes nothing. */
  private void take(ConsumerRecord<String, byte[]> record) {
    try {
      Withdrawal read =
          StoredJson.read(
              Objects.requireNonNullElse(record.value(), new byte[0]), Withdrawal.class);
      byId.merge(read.id(), read, (held, later) -> held.inForce() ? later : held);
      changed = true;
    } catch (FormatException e) {
      LOG.warn(
          "{} offset {} is no withdrawal, and is ignored: {}",
          topic,
          record.offset(),
          e.getMessage());
    }
  }
}
