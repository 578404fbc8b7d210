package io.spanwatch.streams.sinks;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * An external system to which a {@link Sink} delivers records. Only the thread of that sink
 * delivers to it.
 */
interface Receiver extends AutoCloseable {
  /**
   * Delivers records at least once. They are retried until this method returns normally, and may be
   * delivered again after a crash.
   */
  void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException;

  /** Does periodic work, such as retries. The sink calls this after every successful poll. */
  default void catchUp() throws NotTakenException {}

  /**
   * Describes the records that the receiver has rejected, if any, for the status of the service.
   */
  default Optional<String> refusal() {
    return Optional.empty();
  }

  @Override
  default void close() {}
}
