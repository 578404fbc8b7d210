package io.spanwatch.streams.sinks;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What must outlast a restart for one alert receiver, by key. Unlike the offsets of a consumer
 * group, it never expires.
 */
interface ReceiverStore {
  Map<String, byte[]> readAll();

  /** Returns once the value is durable. A null value deletes the key. */
  void put(String key, byte @Nullable [] value);
}
