package io.spanwatch.streams.sites;

import io.spanwatch.ingest.catalog.Model;
import io.spanwatch.ledger.counting.TrafficCounter;
import io.spanwatch.streams.stores.Recent;

/** A counter takes about 70 kB and serves one thread, so a thread's tasks share theirs. */
final class Counters {
  private static final ThreadLocal<Recent<String, TrafficCounter>> BY_MODEL =
      ThreadLocal.withInitial(() -> new Recent<>(1_024, counter -> 1));

  private Counters() {}

  static TrafficCounter of(Model model) {
    return BY_MODEL
        .get()
        .get(model.countingFingerprint(), unused -> new TrafficCounter(model.bridge()));
  }
}
