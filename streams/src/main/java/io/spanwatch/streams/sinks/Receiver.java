package io.spanwatch.streams.sinks;

import java.util.List;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * An external system to which a {@link Sink} delivers records. That sink calls it from one thread,
 * and may ask for its status from others.
 */
interface Receiver extends AutoCloseable {
  /**
   * Delivers records at least once. They are retried until this method returns normally, and may be
   * delivered again after a crash.
   */
  void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException;

  /**
   * Reloads any durable state, whenever partitions have been assigned to this instance.
   *
   * @return the offset to go on from, if the receiver keeps its own; else the group's applies
   */
  default OptionalLong resume() {
    return OptionalLong.empty();
  }

  /** Does periodic work, such as retries. The sink calls this after every successful poll. */
  default void catchUp() throws NotTakenException {}

  /** Returns sentences for the status of the service about what was refused or dropped. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns whether something that the receiver refused is still to be delivered. */
  default boolean isRefusing() {
    return false;
  }

  @Override
  default void close() {}
}
