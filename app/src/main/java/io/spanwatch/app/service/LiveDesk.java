package io.spanwatch.app.service;

import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.api.FieldDesk;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.ingest.topics.Publisher;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.monitoring.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Puts people's reports on the events topic. */
record LiveDesk(Publisher publisher, Topics topics, Fleet fleet) implements FieldDesk {
  private static final Duration TIME_TO_SHOW = Duration.ofSeconds(5);

  @Override
  public void record(String bridgeId, FieldEntry entry) {
    report(
        bridgeId,
        FieldEvent.recording(entry),
        () -> fleet.log(bridgeId).stream().anyMatch(logged -> logged.id().equals(entry.id())));
  }

  @Override
  public void withdraw(String bridgeId, String entryId, FieldEntry.Withdrawal withdrawal) {
    report(
        bridgeId,
        FieldEvent.withdrawing(entryId, withdrawal),
        () ->
            fleet.log(bridgeId).stream()
                .anyMatch(logged -> logged.id().equals(entryId) && logged.withdrawn() != null));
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

  private void report(String bridgeId, FieldEvent event, BooleanSupplier shown) {
    publisher.publish(topics.events(), bridgeId, event);
    Instant until = Instant.now().plus(TIME_TO_SHOW);
    while (!shown.getAsBoolean() && Instant.now().isBefore(until)) {
      LockSupport.parkNanos(Duration.ofMillis(40).toNanos());
    }
  }
}
