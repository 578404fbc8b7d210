package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.Evidence;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.publish.Outlet;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.counting.MonitoredTime;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.streams.stores.TimeBudget;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Assesses a bridge once for each day of event time, again from any day that late data change. */
final class DailyHistory {
  private static final int UP_TO_DATE = Integer.MAX_VALUE;

  /**
   * The days from {@code fromDay} on are still to be published under the bridge file with this
   * fingerprint.
   */
  record Cursor(String fileFingerprint, int fromDay, @Nullable Boolean wasWhole) {
    /** Whether every day has been published once under this file. */
    boolean hasBeenWhole() {
      return Objects.equals(wasWhole, true);
    }
  }

  /** That the history topic holds a day. */
  record Published(int day) {}

  /** Days that have been read, and may still be under way on another thread. */
  private static final class Batch {
    final String key;
    CompletableFuture<List<HistoryPoint>> points =
        CompletableFuture.completedFuture(new ArrayList<>());
    int nextDay;
    int changedFromDay = UP_TO_DATE;

    Batch(String key) {
      this.key = key;
    }
  }

  private final Map<String, Batch> batches = new HashMap<>();
  private final Calculations calculations;
  private final BridgeState state;
  private final Topics topics;
  private final Outlet outlet;

  DailyHistory(BridgeState state, Topics topics, Outlet outlet, Calculations calculations) {
    this.calculations = calculations;
    this.state = state;
    this.topics = topics;
    this.outlet = outlet;
  }

  void changedFrom(String bridge, int hour) {
    int day = Math.floorDiv(hour, Hours.PER_DAY);
    Batch batch = batches.get(bridge);
    if (batch != null) {
      batch.changedFromDay = Math.min(batch.changedFromDay, day);
    }
    state
        .historyCursors
        .get(bridge)
        .filter(cursor -> day < cursor.fromDay)
        .ifPresent(
            cursor ->
                state.historyCursors.put(
                    bridge, new Cursor(cursor.fileFingerprint, day, cursor.wasWhole)));
  }

  boolean isUpToDate(BridgeRevision revision) {
    return cursor(revision).filter(cursor -> cursor.fromDay == UP_TO_DATE).isPresent();
  }

  /** Says whether it has reached the last day. Days that changed on the way may still be left. */
  boolean advance(BridgeRevision revision, Assessor assessor, TimeBudget budget) {
    batches.computeIfPresent(
        revision.id(), (id, held) -> held.key.equals(key(revision)) ? held : null);
    if (batches.containsKey(revision.id()) ? publishIfDone(revision) : isUpToDate(revision)) {
      return true;
    }
    batches.computeIfAbsent(revision.id(), id -> start(revision, assessor, budget));
    return publishIfDone(revision);
  }

  private Batch start(BridgeRevision revision, Assessor assessor, TimeBudget budget) {
    Evidence evidence = state.evidence(revision);
    List<MonitoredTime> sites = monitored(evidence);
    int firstHour =
        sites.stream()
            .flatMapToInt(site -> site.firstHour().stream())
            .min()
            .orElse(Ledger.END_HOUR);
    int lastDay = Hours.day(lastHourBefore(sites, Ledger.END_HOUR));
    int day =
        Math.max(
            Hours.day(firstHour), cursor(revision).map(Cursor::fromDay).orElse(Integer.MIN_VALUE));
    Batch batch = new Batch(key(revision));
    for (boolean first = true;
        day <= lastDay && (first || budget.remains());
        day++, first = false) {
      int lastHour = lastHourBefore(sites, (day + 1) * Hours.PER_DAY);
      if (lastHour >= day * Hours.PER_DAY) {
        LocalDate date = LocalDate.ofEpochDay(day);
        Supplier<Basis> basis = evidence.read(AssessmentDate.at(Hours.start(lastHour + 1)));
        // One day at a time joins the queue, so that no live assessment waits for many.
        batch.points =
            batch.points.thenApplyAsync(
                points -> {
                  points.add(
                      HistoryPoint.of(
                          date, revision.fingerprint(), assessor.assessPast(basis.get())));
                  return points;
                },
                calculations.of(revision.bridge()));
      }
    }
    batch.nextDay = day > lastDay ? UP_TO_DATE : day;
    return batch;
  }

  /** Says whether a batch was done, and held the last day. */
  private boolean publishIfDone(BridgeRevision revision) {
    Batch batch = batches.get(revision.id());
    if (batch == null || !batch.points.isDone()) {
      return false;
    }
    batches.remove(revision.id());
    for (HistoryPoint point : Calculations.result(batch.points)) {
      String key = revision.id() + "/" + point.day();
      outlet.send(topics.history(), key, StoredJson.write(point));
      state.historyDays.put(key, new Published((int) point.day().toEpochDay()));
    }
    boolean whole = batch.nextDay == UP_TO_DATE;
    boolean wasWhole = cursor(revision).filter(Cursor::hasBeenWhole).isPresent();
    state.historyCursors.put(
        revision.id(),
        new Cursor(batch.key, Math.min(batch.nextDay, batch.changedFromDay), whole || wasWhole));
    if (whole && !wasWhole) {
      deleteEmptyDays(revision.id(), monitored(state.evidence(revision)));
    }
    return whole;
  }

  private Optional<Cursor> cursor(BridgeRevision revision) {
    return state
        .historyCursors
        .get(revision.id())
        .filter(held -> held.fileFingerprint.equals(key(revision)));
  }

  private static List<MonitoredTime> monitored(Evidence evidence) {
    return evidence.bridge().siteIds().stream()
        .map(site -> SiteLedger.in(evidence.tallies(), site).monitored())
        .toList();
  }

  /** A withdrawal or an exclusion can leave a day with no records. Its point gets a tombstone. */
  private void deleteEmptyDays(String bridge, List<MonitoredTime> sites) {
    for (String key : state.historyDays.ids(bridge + "/")) {
      int day = state.historyDays.get(key).orElseThrow().day();
      if (sites.stream().allMatch(site -> site.hoursOf(day) == 0)) {
        outlet.send(topics.history(), key, null);
        state.historyDays.remove(key);
      }
    }
  }

  /** A release that counts otherwise publishes the history again, as a changed file does. */
  private static String key(BridgeRevision revision) {
    return revision.fingerprint() + "/" + revision.countingFingerprint();
  }

  private static int lastHourBefore(List<MonitoredTime> sites, int toHour) {
    return sites.stream()
        .flatMapToInt(site -> site.lastHourBefore(toHour).stream())
        .max()
        .orElse(Ledger.FIRST_HOUR);
  }
}
