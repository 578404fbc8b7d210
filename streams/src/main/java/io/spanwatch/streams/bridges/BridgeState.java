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

  BridgeState(KeyValueStore<String, byte[]> store) {
    tallies = new StoredTallies(store);
    pendingHours = new PendingHours(store, tallies);
    failures = new JsonStore<>(store, "failures", Failure.class);
    historyDays = new JsonStore<>(store, "history-days", DailyHistory.Published.class);
    sensorsHeard = new JsonStore<>(store, "sensors-heard", SensorHeard.class);
    generations = new JsonStore<>(store, "generations", Generations.class);
    logs = new JsonStore<>(store, "log", View.Log.class);
    alertBooks = new JsonStore<>(store, "alerts", AlertBook.class);
    sightings = new JsonStore<>(store, "sightings", Sightings.class);
    historyCursors = new JsonStore<>(store, "history", DailyHistory.Cursor.class);
    rejects = new JsonStore<>(store, "rejects", Rejects.class);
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
