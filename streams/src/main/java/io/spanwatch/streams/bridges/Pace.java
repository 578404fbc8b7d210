package io.spanwatch.streams.bridges;

import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides how often a bridge's whole assessment and its latest day of history are published. They
 * cost more than all else that follows a new vehicle, so a fleet publishes 20 a second at most. In
 * between, the summary, the alerts and the basis stay current, and whoever asks for the assessment
 * works it out from the basis.
 */
final class Pace {
  private static final Duration FOR_EACH_BRIDGE = Duration.ofMillis(50);

  /**
   * The first results under new files queue for their turns, and this much of the queue goes at
   * once.
   */
  private static final Duration AT_ONCE = Duration.ofSeconds(2);

  private record Turn(String fileFingerprint, Instant at) {}

  private final Map<String, Turn> turns = new HashMap<>();
  private final int partitions;
  private Instant endOfQueue = Instant.EPOCH;

  Pace(int partitions) {
    this.partitions = partitions;
  }

  static Duration in(Catalog catalog) {
    return FOR_EACH_BRIDGE.multipliedBy(catalog.revisions().size());
  }

  /** When the next whole assessment is due. */
  Instant nextWhole(BridgeRevision revision, Instant now) {
    Turn turn = turns.get(revision.id());
    if (turn == null || !turn.fileFingerprint.equals(revision.fingerprint())) {
      turn =
          new Turn(
              revision.fingerprint(), Collections.max(List.of(endOfQueue, now.minus(AT_ONCE))));
      endOfQueue = turn.at.plus(FOR_EACH_BRIDGE.multipliedBy(partitions));
      turns.put(revision.id(), turn);
    }
    return turn.at;
  }

  void publishedWhole(BridgeRevision revision, Catalog catalog, Instant now) {
    turns.put(revision.id(), new Turn(revision.fingerprint(), now.plus(in(catalog))));
  }
}
