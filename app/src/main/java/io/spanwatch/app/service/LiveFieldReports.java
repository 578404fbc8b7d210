package io.spanwatch.app.service;

import io.spanwatch.assessment.Basis;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.api.FieldReports;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.ingest.publish.Publisher;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.ResultStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Puts people's reports on the events topic. */
record LiveFieldReports(Publisher publisher, Topics topics, Fleet fleet) implements FieldReports {
  private static final Duration TIME_TO_SHOW = Duration.ofSeconds(5);

  @Override
  public void record(String bridgeId, FieldEntry entry) {
    report(
        bridgeId,
        FieldEvent.recording(entry),
        () -> isAssessed(bridgeId, entry.id(), logged -> true));
  }

  /** Returns a table's entries as the log has them. */
  List<FieldEntry> recordAll(String bridgeId, List<FieldEntry> table) {
    Map<String, FieldEntry> log =
        fleet.log(bridgeId).stream().collect(Collectors.toMap(FieldEntry::id, entry -> entry));
    Instant now = Instant.now();
    List<FieldEntry> filed = new ArrayList<>();
    for (FieldEntry row : table) {
      // A withdrawal acts on what came before it, so the same row counts when it is sent again.
      String id = row.id();
      for (int again = 1; log.containsKey(id) && log.get(id).withdrawn() != null; again++) {
        id = row.id() + "." + again;
      }
      filed.add(log.getOrDefault(id, row.filed(id, now, null)));
    }
    List<FieldEntry> fresh = filed.stream().filter(entry -> !log.containsKey(entry.id())).toList();
    if (!fresh.isEmpty()) {
      report(
          bridgeId,
          FieldEvent.recordingAll(fresh),
          () -> isAssessed(bridgeId, fresh.get(0).id(), logged -> true));
    }
    return filed;
  }

  @Override
  public void withdraw(String bridgeId, String entryId, FieldEntry.Withdrawal withdrawal) {
    report(
        bridgeId,
        FieldEvent.withdrawing(entryId, withdrawal),
        () -> isAssessed(bridgeId, entryId, logged -> logged.withdrawn() != null));
  }

  @Override
  public void acknowledge(String bridgeId, String alertId, Alert.Acknowledgement acknowledgement) {
    report(
        bridgeId,
        FieldEvent.acknowledging(alertId, acknowledgement),
        () ->
            fleet.alerts(bridgeId).stream()
                .anyMatch(
                    alert ->
                        alert.id().equals(alertId)
                            && acknowledgement.equals(alert.acknowledged())));
  }

  /** Whether the log has the entry as wanted, and the figures have followed it, if they can. */
  private boolean isAssessed(String bridgeId, String entryId, Predicate<FieldEntry> wanted) {
    List<FieldEntry> counted = fleet.basis(bridgeId).map(Basis::entries).orElse(List.of());
    boolean current = fleet.status(bridgeId).equals(ResultStatus.CURRENT);
    return fleet.log(bridgeId).stream()
        .filter(logged -> logged.id().equals(entryId) && wanted.test(logged))
        .anyMatch(
            logged ->
                !current
                    || counted.stream().anyMatch(entry -> entry.id().equals(entryId))
                        == (logged.withdrawn() == null));
  }

  private void report(String bridgeId, FieldEvent event, BooleanSupplier shown) {
    publisher.publish(topics.events(), bridgeId, event);
    Instant until = Instant.now().plus(TIME_TO_SHOW);
    while (!shown.getAsBoolean() && Instant.now().isBefore(until)) {
      LockSupport.parkNanos(Duration.ofMillis(40).toNanos());
    }
  }
}
