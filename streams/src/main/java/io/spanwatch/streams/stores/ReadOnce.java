package io.spanwatch.streams.stores;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Passes over the records of a topic that this task has processed before. Kafka forgets a group's
 * offsets after a week with no member, and Streams then reads every topic from its start. So the
 * next offset is also kept in the state store, which is committed with what the records did to it.
 */
public final class ReadOnce {
  /** What the cluster says about the topics that are read. */
  public interface Log {
    /** A topic that is deleted and made again has another id, and its offsets start again. */
    String idOf(String topic);

    /** The group's committed offset, or 0. */
    long committed(String topic, int partition);
  }

  record Position(String topicId, long next) {}

  private final String topic;
  private final String topicId;
  private final JsonStore<Position> positions;
  private final ProcessingContext context;
  private long next;

  /** Make it in a processor's {@code init}. */
  public ReadOnce(ProcessingContext context, String storeName, String topic, Log log) {
    this.context = context;
    this.topic = topic;
    this.topicId = log.idOf(topic);
    this.positions =
        new JsonStore<>(
            context.<KeyValueStore<String, byte[]>>getStateStore(storeName),
            "offsets",
            Position.class);
    Optional<Position> stored =
        positions.get(topic).filter(position -> position.topicId.equals(topicId));
    this.next =
        stored
            .map(Position::next)
            .orElseGet(() -> log.committed(topic, context.taskId().partition()));
    if (stored.isEmpty() && next > 0) {
      // The first release stored no offsets, and this partition may never get another record.
      AtomicReference<@Nullable Cancellable> once = new AtomicReference<>();
      once.set(
          context.schedule(
              Duration.ofMillis(100),
              PunctuationType.WALL_CLOCK_TIME,
              now -> {
                positions.put(topic, new Position(topicId, next));
                Objects.requireNonNull(once.get()).cancel();
              }));
    }
  }

  /**
   * Whether the record that is being processed has been processed before. Records of other topics
   * never have.
   */
  public boolean isRepeat() {
    long offset =
        context
            .recordMetadata()
            .filter(record -> topic.equals(record.topic()))
            .map(RecordMetadata::offset)
            .orElse(-1L);
    if (offset >= next) {
      next = offset + 1;
      positions.put(topic, new Position(topicId, next));
      return false;
    }
    return offset >= 0;
  }
}
