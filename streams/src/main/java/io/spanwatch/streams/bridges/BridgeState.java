package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.Evidence;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.catalog.Model;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.streams.alerts.AlertBook;
import io.spanwatch.streams.alerts.SensorHeard;
import io.spanwatch.streams.alerts.Sightings;
import io.spanwatch.streams.messages.View;
import io.spanwatch.streams.stores.Shelf;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueStore;

/** All that is stored about one task's bridges. */
final class BridgeState {
  final StoredTallies tallies;
  final Unsettled unsettled;
  final Shelf<Generations> generations;
  final Shelf<View.Log> logs;
  final Shelf<AlertBook> alertBooks;
  final Shelf<Sightings> sightings;
  final Shelf<DailyHistory.Cursor> historyCursors;

  /** By bridge and sensor. */
  final Shelf<SensorHeard> sensorsHeard;

  /** By bridge and site. */
  private final Shelf<Rejects> rejects;

  BridgeState(KeyValueStore<String, byte[]> store) {
    tallies = new StoredTallies(store);
    unsettled = new Unsettled(store, tallies);
    sensorsHeard = new Shelf<>(store, "sensors-heard", SensorHeard.class);
    generations = new Shelf<>(store, "generations", Generations.class);
    logs = new Shelf<>(store, "log", View.Log.class);
    alertBooks = new Shelf<>(store, "alerts", AlertBook.class);
    sightings = new Shelf<>(store, "sightings", Sightings.class);
    historyCursors = new Shelf<>(store, "history", DailyHistory.Cursor.class);
    rejects = new Shelf<>(store, "rejects", Rejects.class);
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

  Rejects rejectsOf(Model model) {
    return model.bridge().siteIds().stream()
        .flatMap(site -> rejects.get(model.id() + "/" + site).stream())
        .reduce(Rejects.NONE, Rejects::plus);
  }

  int generationOf(Model model) {
    return generationsOf(model.id()).of(model.countingFingerprint());
  }

  /** Every partition must have finished counting under the model. */
  Evidence evidence(Model model) {
    return new Evidence(
        model.bridge(),
        tallies.of(model.id(), generationOf(model)),
        logOf(model.id()),
        rejectsOf(model).count());
  }
}
