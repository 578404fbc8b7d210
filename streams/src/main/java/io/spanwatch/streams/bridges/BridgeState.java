package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.Evidence;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.streams.alerts.AlertBook;
import io.spanwatch.streams.alerts.SensorHeard;
import io.spanwatch.streams.alerts.Sightings;
import io.spanwatch.streams.messages.View;
import io.spanwatch.streams.stores.JsonStore;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.streams.state.KeyValueStore;

/** The typed parts of the state store in which one task holds its bridges. */
final class BridgeState {
  /** Why a generation of tallies is incomplete, and so must never be assessed. */
  record Failure(int generation, String message) {}

  final StoredTallies tallies;
  final PendingHours pendingHours;
  final JsonStore<Failure> failures;

  /** By bridge and day, the days that the history topic holds. */
  final JsonStore<DailyHistory.Published> historyDays;

  final JsonStore<Generations> generations;
  final JsonStore<View.Log> logs;
  final JsonStore<AlertBook> alertBooks;
  final JsonStore<Sightings> sightings;
  final JsonStore<DailyHistory.Cursor> historyCursors;

  /** By bridge and sensor. */
  final JsonStore<SensorHeard> sensorsHeard;

  /** By bridge and site. */
  private final JsonStore<Rejects> rejects;

  /** The tasks of all {@code partitions} together remember tallies in a fifth of the heap. */
  BridgeState(KeyValueStore<String, byte[]> store, int partitions) {
    long bytes = Runtime.getRuntime().maxMemory() / 5 / partitions;
    tallies = new StoredTallies(store, bytes);
    pendingHours = new PendingHours(store, tallies);
    failures = JsonStore.remembering(store, "failures", Failure.class, bytes / 8);
    historyDays = new JsonStore<>(store, "history-days", DailyHistory.Published.class);
    sensorsHeard = JsonStore.remembering(store, "sensors-heard", SensorHeard.class, bytes / 8);
    generations = JsonStore.remembering(store, "generations", Generations.class, bytes / 8);
    logs = JsonStore.remembering(store, "log", View.Log.class, bytes / 8);
    alertBooks = JsonStore.remembering(store, "alerts", AlertBook.class, bytes / 8);
    sightings = JsonStore.remembering(store, "sightings", Sightings.class, bytes / 8);
    historyCursors = JsonStore.remembering(store, "history", DailyHistory.Cursor.class, bytes / 8);
    rejects = JsonStore.remembering(store, "rejects", Rejects.class, bytes / 8);
  }

  Generations generationsOf(String bridge) {
    return generations.get(bridge).orElse(Generations.NONE);
  }

  List<FieldEntry> logOf(String bridge) {
    return logs.get(bridge).map(View.Log::entries).orElse(List.of());
  }

  AlertBook alertsOf(String bridge) {
    return alertBooks.get(bridge).orElse(AlertBook.EMPTY);
  }

  Sightings sightingsOf(String bridge) {
    return sightings.get(bridge).orElse(Sightings.NONE);
  }

  void setRejects(String bridge, String site, Rejects all) {
    rejects.put(bridge + "/" + site, all);
  }

  Rejects rejectsOf(BridgeRevision revision) {
    return revision.bridge().siteIds().stream()
        .flatMap(site -> rejects.get(revision.id() + "/" + site).stream())
        .reduce(Rejects.NONE, Rejects::plus);
  }

  int generationOf(BridgeRevision revision) {
    return generationsOf(revision.id()).of(revision.countingFingerprint());
  }

  /** Call it only when every partition has finished counting under this revision. */
  Evidence evidence(BridgeRevision revision) {
    return new Evidence(
        revision.bridge(),
        tallies.of(revision.id(), generationOf(revision)),
        logOf(revision.id()),
        revision.bridge().siteIds().stream()
            .collect(
                Collectors.toMap(
                    site -> site,
                    site ->
                        rejects.get(revision.id() + "/" + site).map(Rejects::count).orElse(0L))));
  }
}
