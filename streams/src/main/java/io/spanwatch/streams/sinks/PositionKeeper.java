package io.spanwatch.streams.sinks;

import io.spanwatch.ingest.topics.StoredJson;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Keeps a receiver's position in the alerts topic, which has one partition. Kafka deletes the
 * offsets of a group that has been away for {@code offsets.retention.minutes}, and the receiver
 * would then get either every alert that ever fired or none of those that it missed.
 */
final class PositionKeeper implements Receiver {
  private static final String KEY = "position";

  /** The offset of the first record that has not been delivered. */
  record Position(long nextOffset) {}

  private final Receiver receiver;
  private final ReceiverStore store;

  /** {@code firstOffset} is asked only for a receiver that has no position yet. */
  PositionKeeper(Receiver receiver, ReceiverStore store, LongSupplier firstOffset) {
    this.receiver = receiver;
    this.store = store;
    if (!store.readAll().containsKey(KEY)) {
      keep(firstOffset.getAsLong());
    }
  }

  @Override
  public OptionalLong resume() {
    receiver.resume();
    byte[] stored = store.readAll().get(KEY);
    return stored == null
        ? OptionalLong.empty()
        : OptionalLong.of(StoredJson.read(stored, Position.class).nextOffset());
  }

  @Override
  public void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException {
    receiver.deliver(records);
    keep(records.get(records.size() - 1).offset() + 1);
  }

  @Override
  public void catchUp() throws NotTakenException {
    receiver.catchUp();
  }

  @Override
  public List<String> notes() {
    return receiver.notes();
  }

  @Override
  public boolean isRefusing() {
    return receiver.isRefusing();
  }

  @Override
  public void close() {
    receiver.close();
  }

  private void keep(long nextOffset) {
    store.put(KEY, StoredJson.write(new Position(nextOffset)));
  }
}
