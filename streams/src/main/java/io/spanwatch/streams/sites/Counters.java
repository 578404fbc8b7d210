package io.spanwatch.streams.sites;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ledger.counting.TrafficCounter;

/**
 * Caches the traffic counters. One takes about 70 kB and is not thread-safe, so the tasks of one
 * stream thread share theirs.
 */
final class Counters {
  private static final ThreadLocal<Cache<String, TrafficCounter>> BY_FINGERPRINT =
      ThreadLocal.withInitial(() -> Caches.ofSize(1_024));

  private Counters() {}

  static TrafficCounter of(BridgeRevision revision) {
    return BY_FINGERPRINT
        .get()
        .get(revision.countingFingerprint(), unused -> new TrafficCounter(revision.bridge()));
  }
}
