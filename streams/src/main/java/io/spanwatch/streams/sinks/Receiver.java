package io.spanwatch.streams.sinks;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Something outside that takes the records of some topics. One thread calls it. */
interface Receiver extends AutoCloseable {
  /** The same records come again until this returns, and may come again after a crash. */
  void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException;

  /** Called between deliveries, at least about once a second. */
  default void catchUp() throws NotTakenException {}

  /** What it has refused for good or put aside, if anything. */
  default Optional<String> refusal() {
    return Optional.empty();
  }

  @Override
  default void close() {}
}
