package io.spanwatch.streams.sensors;

import io.spanwatch.ingest.topics.SampleCodec;
import io.spanwatch.sensors.SampleBlock;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Buffers the blocks of samples that have not been counted yet, in event-time order. The blocks are
 * in the state store, so they survive a crash. Their arrival times are not, so the wait for
 * reordering begins again after a restart.
 */
final class WaitingBlocks {
  private static final String PREFIX = "waiting/";

  /** The in-memory index entry of a buffered block. */
  record Waiting(String key, long firstUs, long lastUs, long stepUs, long arrivedMs) {}

  private final KeyValueStore<String, byte[]> store;
  private final Map<SensorKey, NavigableSet<Waiting>> bySensor = new HashMap<>();
  private long nextNumber;

  WaitingBlocks(KeyValueStore<String, byte[]> store, long nowMs) {
    this.store = store;
    try (KeyValueIterator<String, byte[]> all = store.prefixScan(PREFIX, new StringSerializer())) {
      all.forEachRemaining(
          entry -> {
            String[] parts = entry.key.split("/", -1);
            nextNumber = Math.max(nextNumber, HexFormat.fromHexDigitsToLong(parts[1]) + 1);
            index(entry.key, parts[2], SampleCodec.decode(entry.value), nowMs);
          });
    }
  }

  void add(String bridge, SensorInput.Samples samples, long nowMs) {
    String key = PREFIX + HexFormat.of().toHexDigits(nextNumber++) + "/" + bridge;
    store.put(key, samples.encoded());
    index(key, bridge, samples.block(), nowMs);
  }

  Set<SensorKey> sensors() {
    return bySensor.keySet();
  }

  List<Waiting> of(SensorKey sensor) {
    return List.copyOf(bySensor.getOrDefault(sensor, Collections.emptyNavigableSet()));
  }

  SampleBlock take(SensorKey sensor, Waiting block) {
    SampleBlock samples = SampleCodec.decode(store.get(block.key));
    store.put(block.key, null);
    NavigableSet<Waiting> left = Objects.requireNonNull(bySensor.get(sensor));
    left.remove(block);
    if (left.isEmpty()) {
      bySensor.remove(sensor);
    }
    return samples;
  }

  private void index(String key, String bridge, SampleBlock block, long nowMs) {
    bySensor
        .computeIfAbsent(
            new SensorKey(bridge, block.sensor()),
            unused ->
                new TreeSet<>(
                    Comparator.comparingLong(Waiting::firstUs).thenComparing(Waiting::key)))
        .add(new Waiting(key, block.firstUs(), block.lastUs(), block.stepUs(), nowMs));
  }
}
