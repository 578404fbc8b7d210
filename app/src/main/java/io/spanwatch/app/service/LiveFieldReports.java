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
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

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
