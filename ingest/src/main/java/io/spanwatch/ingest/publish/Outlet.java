package io.spanwatch.ingest.publish;

import org.jspecify.annotations.Nullable;

/** Takes records for Kafka, from a producer or from inside a topology. */
public interface Outlet {
  /** A null value deletes the key from a compacted topic. */
  void send(String topic, String key, byte @Nullable [] value);
}
