package io.spanwatch.dashboards.api;

import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.monitoring.Alert;

/**
 * Takes what people report. A method returns once Kafka holds the report, and waits a few seconds
 * more for {@link Fleet} to show it. It throws a {@link Problem} with status 503 if Kafka is away.
 */
public interface FieldReports {
  /** The entry must have been checked. One whose id is in the log already changes nothing. */
  void record(String bridgeId, FieldEntry entry);

  void withdraw(String bridgeId, String entryId, FieldEntry.Withdrawal withdrawal);

  void acknowledge(String bridgeId, String alertId, Alert.Acknowledgement acknowledgement);
}
