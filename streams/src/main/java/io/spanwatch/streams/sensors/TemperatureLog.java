package io.spanwatch.streams.sensors;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.topics.SampleCodec;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.sensors.Temperatures;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Stores the temperature readings that compensate strain gauges. Each block is retained for 30 days
 * after it arrives.
 */
final class TemperatureLog {
  private static final long RETENTION_MS = Duration.ofDays(30).toMillis();
  private static final int FORGOTTEN_AT_ONCE = 10_000;
  private static final String BY_ARRIVAL = "temperature-arrivals/";
  private static final HexFormat HEX = HexFormat.of();

  private final KeyValueStore<String, byte[]> store;
  private final Map<SensorKey, Long> latestUs = new HashMap<>();

  TemperatureLog(KeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  void add(SensorKey channel, SensorInput.Samples samples, long nowMs) {
    SampleBlock block = samples.block();
    String key = from(channel, block.firstUs()) + "/" + HEX.toHexDigits(block.size());
    store.put(key, samples.encoded());
    store.put(BY_ARRIVAL + HEX.toHexDigits(nowMs) + key, key.getBytes(StandardCharsets.UTF_8));
    latestUs.merge(channel, block.lastUs(), Math::max);
  }

  /**
   * Returns whether a reading at or after the given time has arrived since this task was
   * initialized.
   */
  boolean reaches(SensorKey channel, long timeUs) {
    return latestUs.getOrDefault(channel, -1L) >= timeUs;
  }

  Temperatures around(String bridge, Sensor channel, SampleBlock strain) {
    SensorKey key = new SensorKey(bridge, channel.id());
    try (KeyValueIterator<String, byte[]> stored =
        store.reverseRange(from(key, 0), from(key, strain.lastUs() + 1))) {
      Iterator<SampleBlock> latestFirst =
          Stream.generate(() -> stored.hasNext() ? stored.next().value : new byte[0])
              .takeWhile(bytes -> bytes.length > 0)
              .map(SampleCodec::decode)
              .iterator();
      return Temperatures.around(channel, strain.firstUs(), latestFirst);
    }
  }

  /** Deletes the readings of a period, so that they compensate no strain that is counted later. */
  void withdraw(SensorKey channel, long fromUs, long untilUs) {
    List<KeyValue<String, byte[]>> all = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> stored =
        store.range(from(channel, 0), from(channel, untilUs))) {
      stored.forEachRemaining(all::add);
    }
    for (KeyValue<String, byte[]> entry : all) {
      SampleBlock block = SampleCodec.decode(entry.value);
      if (block.lastUs() >= fromUs) {
        store.put(entry.key, SampleCodec.encode(block.missingBetween(fromUs, untilUs)));
      }
    }
  }

  void forgetOld(long nowMs) {
    List<String> keys = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> old =
        store.range(BY_ARRIVAL, BY_ARRIVAL + HEX.toHexDigits(Math.max(0, nowMs - RETENTION_MS)))) {
      while (old.hasNext() && keys.size() < 2 * FORGOTTEN_AT_ONCE) {
        KeyValue<String, byte[]> entry = old.next();
        keys.addAll(List.of(entry.key, new String(entry.value, StandardCharsets.UTF_8)));
      }
    }
    keys.forEach(key -> store.put(key, null));
  }

  private static String from(SensorKey channel, long timeUs) {
    return "temperature/" + channel.path() + HEX.toHexDigits(timeUs);
  }
}
