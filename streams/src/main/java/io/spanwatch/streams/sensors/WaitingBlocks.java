package io.spanwatch.streams.sensors;

import io.spanwatch.ingest.topics.SampleCodec;
import io.spanwatch.sensors.SampleBlock;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Buffers the blocks of samples that have not been counted yet, in event-time order. The blocks are
 * in the state store, so they survive a crash. Their arrival times are not, so the wait for
 * reordering begins again after a restart.
 *
 * <p>A request for a withdrawal waits here too, until the blocks that arrived before it are
 * counted.
 */
final class WaitingBlocks {
  private static final String PREFIX = "waiting/";

  /** The in-memory index entry of a buffered block. */
  record Waiting(String key, long firstUs, long lastUs, long stepUs, long arrivedMs) {}

  private final KeyValueStore<String, byte[]> store;
  private final Map<SensorKey, NavigableSet<Waiting>> bySensor = new HashMap<>();
  private final Map<SensorKey, NavigableMap<String, SensorInput.Request>> requests =
      new HashMap<>();
  private long nextNumber;

  WaitingBlocks(KeyValueStore<String, byte[]> store, long nowMs) {
    this.store = store;
    try (KeyValueIterator<String, byte[]> all = store.prefixScan(PREFIX, new StringSerializer())) {
      all.forEachRemaining(
          entry -> {
            String[] parts = entry.key.split("/", -1);
            nextNumber = Math.max(nextNumber, HexFormat.fromHexDigitsToLong(parts[1]) + 1);
            index(entry.key, parts[2], SensorInput.decode(parts[2], entry.value), nowMs);
          });
    }
  }

  void add(String bridge, SensorInput input, byte[] encoded, long nowMs) {
    String key = PREFIX + HexFormat.of().toHexDigits(nextNumber++) + "/" + bridge;
    store.put(key, encoded);
    index(key, bridge, input, nowMs);
  }

  Set<SensorKey> sensors() {
    Set<SensorKey> all = new HashSet<>(bySensor.keySet());
    all.addAll(requests.keySet());
    return all;
  }

  boolean hasRequest(SensorKey sensor) {
    return requests.containsKey(sensor);
  }

  /** Removes the sensor's first request, if no block that arrived before it is left. */
  Optional<SensorInput.Request> takeRequest(SensorKey sensor) {
    NavigableMap<String, SensorInput.Request> left = requests.get(sensor);
    if (left == null || !of(sensor).isEmpty()) {
      return Optional.empty();
    }
    Map.Entry<String, SensorInput.Request> first = left.pollFirstEntry();
    store.put(first.getKey(), null);
    if (left.isEmpty()) {
      requests.remove(sensor);
    }
    return Optional.of(first.getValue());
  }

  /** Returns the sensor's blocks, without those that arrived after a request that still waits. */
  List<Waiting> of(SensorKey sensor) {
    NavigableMap<String, SensorInput.Request> asked = requests.get(sensor);
    return bySensor.getOrDefault(sensor, Collections.emptyNavigableSet()).stream()
        .filter(block -> asked == null || block.key.compareTo(asked.firstKey()) < 0)
        .toList();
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

  private void index(String key, String bridge, SensorInput input, long nowMs) {
    if (input instanceof SensorInput.Request request) {
      requests
          .computeIfAbsent(new SensorKey(bridge, request.sensor()), unused -> new TreeMap<>())
          .put(key, request);
      return;
    }
    SampleBlock block = ((SensorInput.Samples) input).block();
    bySensor
        .computeIfAbsent(
            new SensorKey(bridge, block.sensor()),
            unused ->
                new TreeSet<>(
                    Comparator.comparingLong(Waiting::firstUs).thenComparing(Waiting::key)))
        .add(new Waiting(key, block.firstUs(), block.lastUs(), block.stepUs(), nowMs));
  }
}
