package io.spanwatch.streams.bridges;

import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * Decides how often a bridge's whole assessment and its latest day of history are published. They
 * cost more than all else that follows a new vehicle, so a fleet publishes 20 a second at most. In
 * between, the summary, the alerts and the basis stay current, and whoever asks for the assessment
 * works it out from the basis.
 */
final class Pace {
  private static final Duration FOR_EACH_BRIDGE = Duration.ofMillis(50);

  private record Published(String fileFingerprint, Instant at) {}

  private final Map<String, Published> latest = new HashMap<>();

  static Duration in(Catalog catalog) {
    return FOR_EACH_BRIDGE.multipliedBy(catalog.revisions().size());
  }

  /** When the next whole assessment is due. */
  Instant nextWhole(BridgeRevision revision, Catalog catalog) {
    Published last = latest.get(revision.id());
    return last == null || !last.fileFingerprint.equals(revision.fingerprint())
        ? Instant.MIN
        : last.at.plus(in(catalog));
  }

  void publishedWhole(BridgeRevision revision, Instant now) {
    latest.put(revision.id(), new Published(revision.fingerprint(), now));
  }
}
