package io.spanwatch.app.service;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.LiveCatalog;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.monitoring.SensorTrace;
import io.spanwatch.quality.LaneCalendar;
import io.spanwatch.streams.Results;
import io.spanwatch.streams.messages.View;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Shows the topology's results to the page and the API. */
record LiveFleet(LiveCatalog catalog, Results results, Supplier<List<String>> serviceProblems)
    implements Fleet {
  @Override
  public List<Bridge> bridges() {
    return catalog.get().revisions().stream().map(BridgeRevision::bridge).toList();
  }

  @Override
  public Optional<Bridge> bridge(String id) {
    return catalog.get().revision(id).map(BridgeRevision::bridge);
  }

  @Override
  public ResultStatus status(String bridgeId) {
    return ask(() -> results.status(bridgeId));
  }

  @Override
  public Optional<BridgeSummary> summary(String bridgeId) {
    return view(bridgeId, View.SUMMARY);
  }

  @Override
  public Optional<Assessment> assessment(String bridgeId) {
    return ask(() -> results.assessment(bridgeId));
  }

  @Override
  public Optional<Basis> basis(String bridgeId) {
    return view(bridgeId, View.BASIS);
  }

  @Override
  public Optional<TrafficDetail> traffic(String bridgeId) {
    return view(bridgeId, View.TRAFFIC);
  }

  @Override
  public List<HistoryPoint> history(String bridgeId, int mostPoints) {
    return ask(() -> results.history(bridgeId, mostPoints));
  }

  @Override
  public Optional<SensorTrace> trace(String bridgeId, String sensorId) {
    return view(bridgeId, View.trace(sensorId));
  }

  @Override
  public List<LaneCalendar> laneDays(String bridgeId) {
    return bridge(bridgeId).map(Bridge::siteIds).orElse(List.of()).stream()
        .flatMap(site -> view(bridgeId, View.laneDays(site)).stream())
        .flatMap(days -> days.lanes().stream())
        .toList();
  }

  @Override
  public List<FieldEntry> log(String bridgeId) {
    return view(bridgeId, View.LOG).map(View.Log::entries).orElse(List.of());
  }

  @Override
  public List<Alert> alerts(String bridgeId) {
    return ask(() -> results.alerts(bridgeId));
  }

  @Override
  public Duration silenceAllowed(String siteId) {
    return Duration.ofSeconds(
        (long) (3_600 * Math.min(1e6, catalog.get().settings(siteId).silentAfterHours())));
  }

  @Override
  public List<String> problems() {
    return serviceProblems.get();
  }

  private <T extends Record> Optional<T> view(String bridgeId, View<T> view) {
    return ask(() -> results.get(bridgeId, view));
  }

  private static <T> T ask(Supplier<T> query) {
    try {
      return query.get();
    } catch (UnavailableException e) {
      throw new Problem(503, String.valueOf(e.getMessage()));
    }
  }
}
