package io.spanwatch.streams.sinks;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Consumes records and delivers them to one receiver, with its own thread and consumer group. It
 * commits offsets only after delivery, and retries with exponential backoff. So a receiver that is
 * down misses no records and delays no other receiver.
 *
 * <p>The receiver is called on a second thread, while the consumer polls with its partitions
 * paused. So no delivery, however slow, can exceed {@code max.poll.interval.ms} and be repeated for
 * ever.
 */
final class Sink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Sink.class);
  private static final Duration FIRST_WAIT = Duration.ofMillis(250);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(8);

  private interface Work {
    void run() throws NotTakenException;
  }

  private final String name;
  private final Consumer<String, byte[]> consumer;
  private final Receiver receiver;
  private final Counter failures;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread;
  private final List<String> topics;
  private final ExecutorService worker;
  private boolean newlyAssigned;
  private volatile boolean assigned;
  private volatile @Nullable String problem;

  Sink(
      String name,
      Consumer<String, byte[]> consumer,
      List<String> topics,
      Receiver receiver,
      Counter failures) {
    this.topics = topics;
    this.worker =
        Executors.newSingleThreadExecutor(
            work -> {
              Thread own = new Thread(work, "delivery to " + name);
              own.setDaemon(true);
              return own;
            });
    this.name = name;
    this.consumer = consumer;
    this.receiver = receiver;
    this.failures = failures;
    this.thread = new Thread(this::run, "sink " + name);
  }

  void start() {
    consumer.subscribe(
        topics,
        new ConsumerRebalanceListener() {
          @Override
          public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            newlyAssigned = true;
          }

          @Override
          public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            // Everything that was delivered has been committed already.
          }
        });
    thread.setDaemon(true);
    thread.start();
  }

  List<String> problems() {
    return Stream.concat(
            Stream.ofNullable(problem), assigned ? receiver.notes().stream() : Stream.empty())
        .map(cause -> name + ": " + cause)
        .toList();
  }

  /** Returns whether records are held up because the receiver is away or refuses them. */
  boolean isFailing() {
    return problem != null || (assigned && receiver.isRefusing());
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
      worker.shutdownNow();
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
  }

  private void carry() throws NotTakenException, InterruptedException {
    consumer.resume(consumer.paused());
    ConsumerRecords<String, byte[]> polled = consumer.poll(Duration.ofSeconds(1));
    assigned = !consumer.assignment().isEmpty();
    try {
      if (!assigned || (newlyAssigned && seekToKeptPosition())) {
        return;
      }
      if (!polled.isEmpty()) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        polled.forEach(records::add);
        whilePolling(() -> receiver.deliver(records));
      }
    } catch (NotTakenException | RuntimeException e) {
      rewind(polled);
      throw e;
    }
    if (!polled.isEmpty()) {
      Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>(polled.nextOffsets());
      next.keySet().retainAll(consumer.assignment());
      consumer.commitSync(next, Duration.ofSeconds(10));
    }
    if (!newlyAssigned) {
      whilePolling(receiver::catchUp);
    }
  }

  /** Returns whether the receiver keeps its own position, which then replaces the group's. */
  private boolean seekToKeptPosition() {
    OptionalLong kept = receiver.resume();
    kept.ifPresent(offset -> consumer.assignment().forEach(own -> consumer.seek(own, offset)));
    newlyAssigned = false;
    return kept.isPresent();
  }

  private void whilePolling(Work work) throws NotTakenException, InterruptedException {
    Future<Boolean> outcome =
        worker.submit(
            () -> {
              work.run();
              return true;
            });
    while (closing.getCount() > 0) {
      try {
        outcome.get(500, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException stillAtWork) {
        stayInGroup();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof NotTakenException notTaken) {
          throw notTaken;
        }
        throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
      }
    }
    throw new InterruptedException("the sink is closing");
  }

  /** A partition that is assigned during this poll is not paused yet, and may return records. */
  private void stayInGroup() {
    try {
      consumer.pause(consumer.assignment());
      rewind(consumer.poll(Duration.ofMillis(50)));
    } catch (KafkaException e) {
      LOG.debug("{} could not poll during a delivery", name, e);
    }
  }

  private void rewind(ConsumerRecords<String, byte[]> polled) {
    for (TopicPartition partition : polled.partitions()) {
      if (consumer.assignment().contains(partition)) {
        consumer.seek(partition, polled.records(partition).get(0).offset());
      }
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
