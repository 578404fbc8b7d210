package io.spanwatch.streams.sinks;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Consumes records and delivers them to one receiver, with its own thread and consumer group. It
 * commits offsets only after delivery, and retries with exponential backoff. So a receiver that is
 * down misses no records and delays no other receiver.
 */
final class Sink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Sink.class);
  private static final Duration FIRST_WAIT = Duration.ofMillis(250);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(8);

  private final String name;
  private final Consumer<String, byte[]> consumer;
  private final Receiver receiver;
  private final Counter failures;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread;
  private volatile @Nullable String problem;

  /** The consumer must already be subscribed to its topics. */
  Sink(String name, Consumer<String, byte[]> consumer, Receiver receiver, Counter failures) {
    this.name = name;
    this.consumer = consumer;
    this.receiver = receiver;
    this.failures = failures;
    this.thread = new Thread(this::run, "sink " + name);
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  Optional<String> problem() {
    return Optional.ofNullable(problem).or(receiver::refusal).map(cause -> name + ": " + cause);
  }

  @Override
  public void close() {
    closing.countDown();
    consumer.wakeup();
    try {
      thread.join(3_000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try (receiver) {
      Duration wait = FIRST_WAIT;
      while (closing.getCount() > 0) {
        Duration asked = Duration.ZERO;
        try {
          carry();
          recovered();
          wait = FIRST_WAIT;
          continue;
        } catch (NotTakenException e) {
          asked = e.retryAfter();
          failed(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
          failed("its records cannot be read (" + e.getClass().getSimpleName() + ")");
        }
        closing.await(Collections.max(List.of(wait, asked)).toMillis(), TimeUnit.MILLISECONDS);
        wait = Collections.min(List.of(wait.multipliedBy(2), LONGEST_WAIT));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
  }

  private void carry() throws NotTakenException {
    ConsumerRecords<String, byte[]> polled = consumer.poll(Duration.ofSeconds(1));
    if (!polled.isEmpty()) {
      List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
      polled.forEach(records::add);
      try {
        receiver.deliver(records);
      } catch (NotTakenException | RuntimeException e) {
        for (TopicPartition partition : polled.partitions()) {
          consumer.seek(partition, polled.records(partition).get(0).offset());
        }
        throw e;
      }
      consumer.commitSync(Duration.ofSeconds(10));
    }
    if (!consumer.assignment().isEmpty()) {
      receiver.catchUp();
    }
  }

  private void failed(String cause) {
    if (closing.getCount() > 0) {
      failures.increment();
      if (problem == null) {
        LOG.warn("{} is behind, and will be tried again: {}", name, cause);
      }
      problem = cause + "; its records stay in Kafka, and delivery will be retried";
    }
  }

  private void recovered() {
    if (problem != null) {
      LOG.info("{} accepts records again", name);
    }
    problem = null;
  }
}
