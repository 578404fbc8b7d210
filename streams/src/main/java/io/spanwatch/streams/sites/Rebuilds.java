package io.spanwatch.streams.sites;

import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.stores.JsonStore;
import io.spanwatch.streams.stores.TimeBudget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Counts one partition's stored vehicles again for each bridge whose counting fingerprint has
 * changed. Vehicles go on arriving meanwhile: the count of a whole hour replaces all that was sent
 * for that hour before, and vehicles that arrive afterwards add to it.
 */
final class Rebuilds {
  /**
   * How far the recount for one bridge has got.
   *
   * @param site the place of the site being counted among the bridge's; past the last when done
   */
  record Pass(String countingFingerprint, int site, int nextHour, long hoursDone) {}

  private final int partition;
  private final VehicleArchive archive;
  private final JsonStore<Pass> passes;
  private final RejectLog rejects;
  private final BridgeCounts counts;
  private final BiConsumer<String, Update> toBridge;
  private final Deque<BridgeRevision> unfinished = new ArrayDeque<>();
  private @Nullable Catalog followed;

  Rebuilds(
      int partition,
      KeyValueStore<String, byte[]> store,
      VehicleArchive archive,
      BiConsumer<String, Update> toBridge) {
    this.partition = partition;
    this.archive = archive;
    this.passes = new JsonStore<>(store, "pass", Pass.class);
    this.rejects = new RejectLog(store);
    this.toBridge = toBridge;
    this.counts = new BridgeCounts(toBridge);
  }

  /**
   * Starts the recounts that a new catalog calls for. Call it before anything is counted under that
   * catalog.
   */
  @SuppressWarnings("ReferenceEquality") // A catalog is replaced when it changes.
  void follow(Catalog catalog) {
    if (catalog == followed) {
      return;
    }
    followed = catalog;
    unfinished.clear();
    for (String bridge : passes.ids()) {
      if (catalog.revision(bridge).isEmpty()) {
        passes.remove(bridge);
        toBridge.accept(bridge, new Update.Progress(partition, "", 1));
      }
    }
    for (BridgeRevision revision : catalog.revisions()) {
      Pass pass =
          passes
              .get(revision.id())
              .filter(stored -> stored.countingFingerprint.equals(revision.countingFingerprint()))
              .orElseGet(() -> start(revision));
      if (pass.site < revision.bridge().sites().size()) {
        unfinished.add(revision);
      }
    }
  }

  /**
   * Counts until the time is up. Bridges are served in rotation, so one with a long history delays
   * no other.
   */
  void advance(TimeBudget budget) {
    while (!unfinished.isEmpty() && budget.remains()) {
      BridgeRevision revision = unfinished.remove();
      List<String> sites = revision.bridge().siteIds();
      Pass pass = passes.get(revision.id()).orElseThrow();
      do {
        pass = step(revision, sites.get(pass.site), pass);
      } while (pass.site < sites.size() && budget.remains());
      passes.put(revision.id(), pass);
      double done = 1;
      if (pass.site < sites.size()) {
        unfinished.add(revision);
        done = pass.hoursDone / (1.0 + sites.stream().mapToLong(archive::hoursOf).sum());
      }
      toBridge.accept(
          revision.id(), new Update.Progress(partition, pass.countingFingerprint, done));
    }
  }

  private Pass start(BridgeRevision revision) {
    Pass pass = new Pass(revision.countingFingerprint(), 0, Ledger.FIRST_HOUR, 0);
    passes.put(revision.id(), pass);
    toBridge.accept(revision.id(), new Update.Progress(partition, pass.countingFingerprint, 0));
    for (String site : revision.bridge().siteIds()) {
      rejects
          .of(site)
          .ifPresent(log -> toBridge.accept(revision.id(), new Update.Rejected(site, log)));
    }
    return pass;
  }

  private Pass step(BridgeRevision revision, String site, Pass pass) {
    OptionalInt hour = archive.nextHour(site, pass.nextHour);
    if (hour.isEmpty()) {
      return new Pass(pass.countingFingerprint, pass.site + 1, Ledger.FIRST_HOUR, pass.hoursDone);
    }
    counts.send(
        revision,
        archive.whole(site, hour.getAsInt(), revision.bridge().site(site).withdrawals()),
        BridgeCounts.Scope.REBUILT);
    return new Pass(pass.countingFingerprint, pass.site, hour.getAsInt() + 1, pass.hoursDone + 1);
  }
}
