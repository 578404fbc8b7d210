package io.spanwatch.dashboards.api;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.monitoring.SensorTrace;
import io.spanwatch.quality.LaneCalendar;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** One assessed bridge and its log of field data, in memory. */
final class OneBridgeFleet implements Fleet, FieldReports {
  private final Bridge bridge;
  private final Basis basis;
  private final Assessment assessment;
  private final List<FieldEntry> log = new CopyOnWriteArrayList<>();

  OneBridgeFleet(TestCount count) {
    bridge = count.bridge();
    basis = count.basis();
    assessment = count.assess();
  }

  @Override
  public List<Bridge> bridges() {
    return List.of(bridge);
  }

  @Override
  public Optional<Bridge> bridge(String id) {
    return Optional.of(bridge).filter(known -> known.id().equals(id));
  }

  @Override
  public ResultStatus status(String id) {
    return ResultStatus.CURRENT;
  }

  @Override
  public Optional<BridgeSummary> summary(String id) {
    return Optional.of(BridgeSummary.of("test", assessment.asOf(), assessment, List.of()));
  }

  @Override
  public Optional<Assessment> assessment(String id) {
    return Optional.of(assessment);
  }

  @Override
  public Optional<Basis> basis(String id) {
    return Optional.of(basis);
  }

  @Override
  public Optional<TrafficDetail> traffic(String id) {
    return Optional.empty();
  }

  @Override
  public List<HistoryPoint> history(String id, int mostPoints) {
    return List.of();
  }

  @Override
  public Optional<SensorTrace> trace(String bridgeId, String sensorId) {
    return Optional.empty();
  }

  @Override
  public List<LaneCalendar> laneDays(String id) {
    return List.of();
  }

  @Override
  public List<FieldEntry> log(String id) {
    return List.copyOf(log);
  }

  @Override
  public List<Alert> alerts(String id) {
    return List.of();
  }

  @Override
  public Duration silenceAllowed(String siteId) {
    return Duration.ofHours(6);
  }

  @Override
  public List<String> problems() {
    return List.of();
  }

  @Override
  public void record(String id, FieldEntry entry) {
    log.add(entry);
  }

  @Override
  public void withdraw(String id, String entryId, FieldEntry.Withdrawal withdrawal) {
    log.replaceAll(entry -> entry.id().equals(entryId) ? entry.withdraw(withdrawal) : entry);
  }

  @Override
  public void acknowledge(String id, String alertId, Alert.Acknowledgement acknowledgement) {
    throw new AssertionError("this bridge has no alert to acknowledge");
  }
}
