package io.spanwatch.streams.sites;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.HourTraffic;
import io.spanwatch.ledger.counting.TrafficCounter;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.messages.UpdateCodec;
import io.spanwatch.streams.stores.RecordSize;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts an hour's traffic for one bridge and sends the count on. A bridge that fails stops no
 * other.
 */
final class BridgeCounts {
  private static final Logger LOG = LoggerFactory.getLogger(BridgeCounts.class);

  /** The most that one figure of a tally takes in a record. */
  private static final int BYTES_PER_FIGURE = 15;

  /**
   * By counting fingerprint, the counters that no thread is using. One takes about 130 kB, so they
   * fill a sixth of the heap at most.
   */
  private static final Cache<String, Queue<TrafficCounter>> IDLE =
      Caches.ofSize((int) (Runtime.getRuntime().maxMemory() / 6 / 130_000));

  /** What a count stands for. */
  enum Scope {
    /** Records that have just arrived, which add to their hour. */
    ADDED,
    /**
     * A whole hour, in place of what it held, because records that have just arrived changed it.
     */
    CHANGED,
    /** A whole hour, counted again for a new revision of the bridge file. */
    REBUILT
  }

  private final BiConsumer<String, Update> toBridge;

  BridgeCounts(BiConsumer<String, Update> toBridge) {
    this.toBridge = toBridge;
  }

  void send(BridgeRevision revision, HourTraffic traffic, Scope scope) {
    List<Update> updates;
    try {
      updates = count(revision, traffic, scope);
    } catch (RuntimeException e) {
      LOG.error("{}: its vehicles could not be counted", revision.id(), e);
      updates =
          List.of(
              new Update.Failed(revision.countingFingerprint(), String.valueOf(e.getMessage())));
    }
    updates.forEach(update -> toBridge.accept(revision.id(), update));
  }

  private static List<Update> count(BridgeRevision revision, HourTraffic traffic, Scope scope) {
    String fingerprint = revision.countingFingerprint();
    Queue<TrafficCounter> idle = IDLE.get(fingerprint, unused -> new ConcurrentLinkedQueue<>());
    TrafficCounter counter =
        Objects.requireNonNullElseGet(idle.poll(), () -> new TrafficCounter(revision.bridge()));
    Highlights highlights = new Highlights();
    HourCount count = counter.count(traffic, highlights);
    RecordSize.require(
        "an hour's count",
        BYTES_PER_FIGURE * count.damageByLane().values().stream().mapToLong(Tally::size).sum());
    boolean whole = scope != Scope.ADDED;
    List<Update> updates =
        new ArrayList<>(
            List.of(new Update.Counted(fingerprint, whole, count, highlights.passages())));
    if (scope == Scope.CHANGED) {
      // The alerts on silence and on overweight vehicles watch only what arrives.
      updates.add(
          new Update.Counted(fingerprint, false, count.arrivalOnly(), highlights.passages()));
    }
    Update.Watched.of(
            revision,
            whole,
            new VehicleBatch(traffic.site(), traffic.hour(), counter.counted(traffic), Set.of(), 0))
        .ifPresent(
            watched -> {
              RecordSize.require(
                  "an hour's vehicles",
                  Update.Watched.needsVehicles(revision.bridge())
                      ? UpdateCodec.encode(watched).length
                      : 0);
              updates.add(watched);
            });
    idle.add(counter);
    return updates;
  }
}
