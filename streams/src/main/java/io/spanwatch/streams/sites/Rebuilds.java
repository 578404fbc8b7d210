package io.spanwatch.streams.sites;

import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.catalog.Model;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.stores.Budget;
import io.spanwatch.streams.stores.Shelf;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Counts one partition's stored vehicles again for each bridge whose model is new to it. Vehicles
 * go on arriving meanwhile: a recounted hour replaces all that was sent for it before, and what
 * arrives afterwards adds to it.
 */
final class Rebuilds {
  /**
   * A bridge's pass over the archive.
   *
   * @param site the place of the site being counted among the bridge's; past the last when done
   */
  record Pass(String model, int site, int nextHour, long hoursDone) {}

  private final int partition;
  private final VehicleArchive archive;
  private final Shelf<Pass> passes;
  private final RejectLog rejects;
  private final BiConsumer<String, Update> toBridge;
  private final Deque<Model> unfinished = new ArrayDeque<>();
  private @Nullable Catalog followed;

  Rebuilds(
      int partition,
      KeyValueStore<String, byte[]> store,
      VehicleArchive archive,
      BiConsumer<String, Update> toBridge) {
    this.partition = partition;
    this.archive = archive;
    this.passes = new Shelf<>(store, "pass", Pass.class);
    this.rejects = new RejectLog(store);
    this.toBridge = toBridge;
  }

  /** Must be called before anything is counted under a catalog. */
  @SuppressWarnings("ReferenceEquality") // A catalog is replaced when it changes.
  void follow(Catalog catalog) {
    if (catalog == followed) {
      return;
    }
    followed = catalog;
    unfinished.clear();
    for (String bridge : passes.ids()) {
      if (catalog.model(bridge).isEmpty()) {
        passes.remove(bridge);
        toBridge.accept(bridge, new Update.Progress(partition, "", 1));
      }
    }
    for (Model model : catalog.models()) {
      Pass pass =
          passes
              .get(model.id())
              .filter(stored -> stored.model.equals(model.countingFingerprint()))
              .orElseGet(() -> start(model));
      if (pass.site < model.bridge().sites().size()) {
        unfinished.add(model);
      }
    }
  }

  /** Bridges take turns, so a long history holds up no other. */
  void advance(Budget budget) {
    while (!unfinished.isEmpty() && budget.remains()) {
      Model model = unfinished.remove();
      List<String> sites = model.bridge().siteIds();
      Pass pass = passes.get(model.id()).orElseThrow();
      do {
        pass = step(model, sites.get(pass.site), pass);
      } while (pass.site < sites.size() && budget.remains());
      passes.put(model.id(), pass);
      double done = 1;
      if (pass.site < sites.size()) {
        unfinished.add(model);
        done = pass.hoursDone / (1.0 + sites.stream().mapToLong(archive::hoursOf).sum());
      }
      toBridge.accept(model.id(), new Update.Progress(partition, pass.model, done));
    }
  }

  private Pass start(Model model) {
    Pass pass = new Pass(model.countingFingerprint(), 0, Ledger.FIRST_HOUR, 0);
    passes.put(model.id(), pass);
    toBridge.accept(model.id(), new Update.Progress(partition, pass.model, 0));
    for (String site : model.bridge().siteIds()) {
      rejects
          .of(site)
          .ifPresent(log -> toBridge.accept(model.id(), new Update.Rejected(site, log)));
    }
    return pass;
  }

  private Pass step(Model model, String site, Pass pass) {
    OptionalInt hour = archive.nextHour(site, pass.nextHour);
    if (hour.isEmpty()) {
      return new Pass(pass.model, pass.site + 1, Ledger.FIRST_HOUR, pass.hoursDone);
    }
    Highlights highlights = new Highlights();
    List<Vehicle> vehicles = new ArrayList<>();
    AtomicReference<@Nullable HourCount> whole = new AtomicReference<>();
    archive.read(
        site,
        hour.getAsInt(),
        batch -> {
          HourCount count = Counters.of(model).count(batch, highlights);
          vehicles.addAll(batch.vehicles());
          HourCount earlier = whole.get();
          whole.set(earlier == null ? count : earlier.plus(count));
        });
    toBridge.accept(
        model.id(),
        new Update.Counted(
            pass.model, true, Objects.requireNonNull(whole.get()), highlights.passages()));
    Update.Watched.of(model, true, new VehicleBatch(site, hour.getAsInt(), vehicles, Set.of(), 0))
        .ifPresent(watched -> toBridge.accept(model.id(), watched));
    return new Pass(pass.model, pass.site, hour.getAsInt() + 1, pass.hoursDone + 1);
  }
}
