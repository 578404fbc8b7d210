package io.spanwatch.app.page;

import io.javalin.Javalin;
import io.spanwatch.app.Cli;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.Evidence;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.dashboards.api.DashboardRoutes;
import io.spanwatch.dashboards.api.FieldReports;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.monitoring.SensorTrace;
import io.spanwatch.quality.LaneCalendar;
import io.spanwatch.simulation.TrafficSimulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/**
 * Real assessments, held in states that a running service only passes through: half rebuilt, not
 * yet assessed, or troubled. It serves the real routes, and takes no reports.
 */
final class StagedFleet implements Fleet, FieldReports, AutoCloseable {
  private record Staged(
      Bridge bridge, Basis basis, Assessment assessment, TrafficDetail traffic, Instant at) {}

  final Map<String, ResultStatus> statuses = new ConcurrentHashMap<>();
  final List<Alert> alerts = new CopyOnWriteArrayList<>();
  final List<String> problems = new CopyOnWriteArrayList<>();
  private final Map<String, Bridge> bridges = new ConcurrentSkipListMap<>();
  private final Map<String, Staged> results = new ConcurrentHashMap<>();
  private final Javalin server;

  StagedFleet(int port) {
    server =
        Javalin.create(
                config -> {
                  new DashboardRoutes(this, this, Json.MAPPER, Clock.systemUTC(), "test")
                      .addTo(config.routes);
                  config.routes.exception(
                      Problem.class,
                      (problem, request) ->
                          request
                              .status(problem.status())
                              .result(Json.bytes(Map.of("detail", problem.getMessage()))));
                })
            .start("127.0.0.1", port);
  }

  String url() {
    return "http://127.0.0.1:" + server.port() + "/";
  }

  /** Adds the example viaduct under another id, with no assessment. */
  Bridge add(String id) throws IOException {
    Path file = Cli.ROOT.resolve("config/bridges/viaduct.yaml");
    String text = Files.readString(file).replace("id: viaduct", "id: " + id);
    Bridge bridge = BridgeFile.read(YamlFile.parse(text, file), Map.of());
    bridges.put(id, bridge);
    return bridge;
  }

  /** Assesses it on simulated traffic of the hours up to a moment. */
  void assess(Bridge bridge, Instant until, int hours, double loadFactor) {
    List<TrafficSimulator.Lane> lanes =
        bridge.lanes().stream()
            .map(lane -> new TrafficSimulator.Lane(lane.lane(), lane.direction()))
            .toList();
    TrafficSimulator simulator = new TrafficSimulator(1, lanes, 1_200, loadFactor);
    TestCount count =
        new TestCount(bridge)
            .vehicles(
                IntStream.rangeClosed(1, hours)
                    .mapToObj(back -> simulator.hour(Hours.of(until) - back))
                    .flatMap(List::stream)
                    .toList());
    Evidence evidence = count.evidence();
    Basis basis = evidence.basis(AssessmentDate.latest(until));
    TrafficDetail traffic = TrafficDetail.of(evidence, count.count().highlights(), Rejects.NONE);
    Assessment assessment = new Assessor(bridge).assess(basis);
    results.put(bridge.id(), new Staged(bridge, basis, assessment, traffic, Instant.now()));
  }

  @Override
  public List<Bridge> bridges() {
    return List.copyOf(bridges.values());
  }

  @Override
  public Optional<Bridge> bridge(String id) {
    return Optional.ofNullable(bridges.get(id));
  }

  @Override
  public ResultStatus status(String id) {
    return statuses.getOrDefault(id, ResultStatus.CURRENT);
  }

  @Override
  public Optional<BridgeSummary> summary(String id) {
    return staged(id).map(one -> BridgeSummary.of("staged", one.at, one.assessment, alerts(id)));
  }

  @Override
  public Optional<Assessment> assessment(String id) {
    return staged(id).map(Staged::assessment);
  }

  @Override
  public Optional<Basis> basis(String id) {
    return staged(id).map(Staged::basis);
  }

  @Override
  public Optional<TrafficDetail> traffic(String id) {
    return staged(id).map(Staged::traffic);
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
    return List.of();
  }

  @Override
  public List<Alert> alerts(String id) {
    return alerts.stream().filter(alert -> alert.bridge().equals(id)).toList();
  }

  @Override
  public Duration silenceAllowed(String siteId) {
    return Duration.ofHours(6);
  }

  @Override
  public List<String> problems() {
    return problems;
  }

  @Override
  public void record(String id, FieldEntry entry) {
    throw kafkaIsAway();
  }

  @Override
  public void withdraw(String id, String entryId, FieldEntry.Withdrawal withdrawal) {
    throw kafkaIsAway();
  }

  @Override
  public void acknowledge(String id, String alertId, Alert.Acknowledgement acknowledgement) {
    throw kafkaIsAway();
  }

  @Override
  public void close() {
    server.stop();
  }

  private Optional<Staged> staged(String id) {
    return Optional.ofNullable(results.get(id));
  }

  private static Problem kafkaIsAway() {
    return new Problem(503, "Kafka cannot be reached.");
  }
}
