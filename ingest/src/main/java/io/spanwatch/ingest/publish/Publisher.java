package io.spanwatch.ingest.publish;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.topics.StoredJson;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes to Kafka and waits until it holds what was written. Records are stamped with the wall
 * clock, and carry the time of the event in their value, so retention never sees an old date.
 */
public final class Publisher implements AutoCloseable {
  private static final int RECORDS_UNDER_WAY = 5_000;

  private final Producer<String, byte[]> producer;
  private final KafkaClientMetrics metrics;
  private final Supplier<Optional<String>> obstacle;

  /** While {@code obstacle} gives a reason, such as a full disk, everything is refused at once. */
  public Publisher(
      KafkaSettings kafka, MeterRegistry registry, Supplier<Optional<String>> obstacle) {
    Map<String, Object> config = kafka.producer();
    config.put(ProducerConfig.CLIENT_ID_CONFIG, kafka.topics().prefix() + "-intake");
    config.put(ProducerConfig.ACKS_CONFIG, "all");
    config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    config.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
    config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, KafkaSettings.LARGEST_OLD_RECORD + (1 << 20));
    config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5_000);
    config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 6_000);
    config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 8_000);
    this.producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    this.metrics = new KafkaClientMetrics(producer);
    this.obstacle = obstacle;
    metrics.bindTo(registry);
  }

  /**
   * Returns once Kafka holds all that {@code work} sent, even if it then threw.
   *
   * @throws UnavailableException if any of it may be missing; sending all of it again is safe
   * @throws InputException if a record is larger than its topic allows, so that no retry can help
   */
  public <T> T publish(Function<Outlet, T> work) {
    requireNoObstacle();
    Sending sending = new Sending();
    try {
      return work.apply(sending);
    } finally {
      sending.awaitAllBut(0);
    }
  }

  public void publish(String topic, String key, Record value) {
    publish(
        outlet -> {
          outlet.send(topic, key, StoredJson.write(value));
          return value;
        });
  }

  public void requireNoObstacle() {
    obstacle
        .get()
        .ifPresent(
            reason -> {
              throw new UnavailableException(reason);
            });
  }

  @Override
  public void close() {
    metrics.close();
    producer.close(Duration.ofSeconds(5));
  }

  private final class Sending implements Outlet {
    private final Deque<Future<RecordMetadata>> underWay = new ArrayDeque<>();

    @Override
    public void send(String topic, String key, byte @Nullable [] value) {
      requireNoObstacle();
      try {
        underWay.add(producer.send(new ProducerRecord<>(topic, key, value)));
      } catch (KafkaException | IllegalStateException e) {
        throw notHeld(e);
      }
      if (underWay.getLast().isDone() || underWay.size() > RECORDS_UNDER_WAY) {
        awaitAllBut(underWay.getLast().isDone() ? 0 : RECORDS_UNDER_WAY / 2);
      }
    }

    void awaitAllBut(int left) {
      try {
        while (underWay.size() > left) {
          underWay.remove().get();
        }
      } catch (ExecutionException e) {
        underWay.clear();
        throw notHeld(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw notHeld(e);
      }
    }

    private static RuntimeException notHeld(Exception cause) {
      Throwable root = cause.getCause() == null ? cause : cause.getCause();
      if (root instanceof RecordTooLargeException) {
        return new InputException(
            "Kafka refuses a record for its size; max.message.bytes in kafka.topic_config raises the limit of a new installation. "
                + root.getMessage(),
            cause);
      }
      return new UnavailableException("Kafka did not take the data: " + root.getMessage(), cause);
    }
  }
}
