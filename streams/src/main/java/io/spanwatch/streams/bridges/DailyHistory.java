package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

  private final BridgeState state;
  private final Topics topics;
  private final Outlet outlet;

  DailyHistory(BridgeState state, Topics topics, Outlet outlet) {
    this.state = state;
    this.topics = topics;
    this.outlet = outlet;
  }

  void changedFrom(String bridge, int hour) {
    int day = Math.floorDiv(hour, Hours.PER_DAY);
    state
        .historyCursors
        .get(bridge)
        .filter(cursor -> day < cursor.fromDay)
        .ifPresent(
            cursor ->
                state.historyCursors.put(
                    bridge, new Cursor(cursor.fileFingerprint, day, cursor.wasWhole)));
  }

  /** Says whether the history is now up to date. */
  boolean advance(BridgeRevision revision, Assessor assessor, TimeBudget budget) {
    Optional<Cursor> cursor =
        state
            .historyCursors
            .get(revision.id())
            .filter(held -> held.fileFingerprint.equals(key(revision)));
    if (cursor.isPresent() && cursor.get().fromDay == UP_TO_DATE) {
      return true;
    }
    Evidence evidence = state.evidence(revision);
    List<MonitoredTime> sites =
        revision.bridge().siteIds().stream()
            .map(site -> SiteLedger.in(evidence.tallies(), site).monitored())
            .toList();
    int firstHour =
        sites.stream()
            .flatMapToInt(site -> site.firstHour().stream())
            .min()
            .orElse(Ledger.END_HOUR);
    int lastDay = Math.floorDiv(lastHourBefore(sites, Ledger.END_HOUR), Hours.PER_DAY);
    int day =
        Math.max(
            Math.floorDiv(firstHour, Hours.PER_DAY),
            cursor.map(Cursor::fromDay).orElse(Integer.MIN_VALUE));
    for (boolean first = true;
        day <= lastDay && (first || budget.remains());
        day++, first = false) {
      int lastHour = lastHourBefore(sites, (day + 1) * Hours.PER_DAY);
      if (lastHour >= day * Hours.PER_DAY) {
        LocalDate date = LocalDate.ofEpochDay(day);
        AssessmentDate end = AssessmentDate.at(Hours.start(lastHour + 1));
        HistoryPoint point =
            HistoryPoint.of(date, revision.fingerprint(), assessor.assessPast(evidence.basis(end)));
        outlet.send(topics.history(), revision.id() + "/" + date, StoredJson.write(point));
        state.historyDays.put(revision.id() + "/" + date, new Published(day));
      }
    }
    state.historyCursors.put(
        revision.id(),
        new Cursor(
            key(revision),
            day > lastDay ? UP_TO_DATE : day,
            day > lastDay || cursor.filter(Cursor::hasBeenWhole).isPresent()));
    if (day > lastDay && (cursor.isEmpty() || !cursor.get().hasBeenWhole())) {
      deleteEmptyDays(revision.id(), sites);
    }
    return day > lastDay;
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
