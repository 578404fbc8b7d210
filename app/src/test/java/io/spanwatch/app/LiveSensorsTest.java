package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.page.Browser;
import io.spanwatch.ingest.settings.KafkaSettings;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One real service, with a bridge for each test. All strain is simulated. */
@Tag("slow")
class LiveSensorsTest {
  private static final String GAUGE = "section: mid, unit: MPa, reorder_s: 2";
  private static final String MICROSTRAIN =
      "section: mid, unit: microstrain, elastic_modulus_gpa: 200, reorder_s: 2";
  private static final Instant START = Instant.parse("2024-05-01T10:55:00Z");

  @TempDir static Path folder;
  private static RunningService service;
  private static Api api;

  @BeforeAll
  static void start() throws IOException {
    bridge("pieces", "sensors: [{id: P, " + MICROSTRAIN + "}]");
    bridge("order", "sensors: [{id: G1, section: mid, unit: MPa, reorder_s: 6}]");
    bridge("routes", "sensors: [{id: G1, column: A, " + GAUGE + "}, {id: B, " + GAUGE + "}]");
    bridge(
        "health",
        """
        sensors:
          - {id: stuck, %1$s, stuck_after_s: 5}
          - {id: saturated, %1$s, range: [-100, 100]}
          - {id: spiking, %1$s}
          - {id: silent, %1$s, silent_after_s: 3}
          - {id: sag, kind: displacement, unit: mm, alert_above: 9, reorder_s: 0}
        """
            .formatted(GAUGE));
    bridge(
        "model",
        """
        simultaneous_vehicles: true
        sensors:
          - {id: M, %s, corrects: all, temperature: {sensor: T, microstrain_per_degc: 8}}
          - {id: T, kind: temperature, unit: degC, reorder_s: 2}
        """
            .formatted(MICROSTRAIN));
    bridge("wrong", "sensors: [{id: W, " + GAUGE + "}]");
    bridge("view", "sensors: [{id: V, " + GAUGE + "}]");
    bridge("groups", "simultaneous_vehicles: {scale_at_m: {groups: -50}}");
    Files.createDirectories(folder.resolve("config/incoming"));
    RunningService.configure(
        folder,
        "spanwatch.yaml",
        "kafka: {sample_retention_days: 3}\nfeeds: {folders: [{path: incoming, sensor: routes, poll_s: 0.1}]}");
    service = new RunningService(folder);
    api = service.api();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void unevenPiecesARestartAndARestoreGiveTheFiguresOfAssess(@TempDir Path other)
      throws IOException {
    Random random = new Random(5);
    List<String> rows = new ArrayList<>();
    Instant time = START;
    for (int i = 0; i < 60_000; i++) {
      time = time.plusMillis(random.nextInt(9, 12));
      rows.add(time + "," + (-145 + 40 * Math.sin(i / 300.0) + random.nextGaussian()) + "\n");
    }
    Path file = Spans.write(folder, "pieces.csv", "t,P\n" + String.join("", rows));
    JsonNode expected = Cli.run("assess", path("pieces"), file, "--json").json().get("sensors");
    int[] cuts = {0, 1, 3, 700, 19_000, 19_001, 31_234, 55_000, 60_000};
    for (int i = 1; i < cuts.length; i++) {
      api.postOk(
          "/api/v1/sensors/P/samples",
          "t,P\n" + String.join("", rows.subList(cuts[i - 1], cuts[i])));
      if (i == 5) {
        sensor("pieces", 0, 19_001);
      } else if (i == 6) {
        service.restart();
      }
    }
    sensor("pieces", 0, 60_000);
    assertThat(api.assessment("pieces").get("sensors")).isEqualTo(expected);

    // The backup holds no raw sample. Another S-N curve applies to its counts, and a repeat is
    // known.
    Path copy =
        RunningService.configure(
            other,
            "bridges/pieces.yaml",
            Files.readString(path("pieces")).replace("AASHTO E", "AASHTO B"));
    assertThat(Cli.run("backup", other.resolve("backup"), "--url", service.address()).status())
        .isZero();
    try (Influxd influx = new Influxd(other);
        RunningService restored = new RunningService(other, influx.environment())) {
      assertThat(Cli.run("restore", other.resolve("backup"), "--url", restored.address()).status())
          .isZero();
      assertThat(Cli.run("ingest", file, "--url", restored.address()).status()).isZero();
      JsonNode twice = Cli.run("assess", copy, file, file, "--json").json().get("sensors");
      restored.api().awaitAssessment("pieces", found -> found.get("sensors").equals(twice));
      Api.eventually()
          .untilAsserted(
              () -> {
                assertThat(
                        influx
                            .value("SELECT sum(samples) FROM sensor_minute WHERE sensor = 'P'")
                            .asInt())
                    .isEqualTo(60_000);
                assertThat(influx.value("SELECT last(measured_damage) FROM sensor").asDouble())
                    .isCloseTo(twice.at("/0/measured_damage").asDouble(), withinPercentage(1e-6));
              });
    }
  }

  @Test
  void aWithdrawalLetsACorrectedFileCountAndTravelsInBackups(@TempDir Path other)
      throws IOException {
    String route = "/api/v1/sensors/W/withdrawals";
    String period =
        "{\"from\": \"2024-05-01T12:56:00+02:00\", \"until\": \"2024-05-01T10:57:00Z\", \"note\": \"Scale\"}";
    api.postOk("/api/v1/sensors/W/samples", block(59, 0, 1_000, 0));
    sensor("wrong", 0, 3);
    assertThat(Cli.run("backup", other.resolve("before"), "--url", service.address()).status())
        .isZero();

    JsonNode preview = api.postOk(route + "?dry_run=true", period);
    assertThat(preview.get("from").asText()).isEqualTo("2024-05-01T10:00:00Z");
    assertThat(preview.at("/removes/damage").asDouble())
        .isCloseTo(1e9 / Spans.A, withinPercentage(1e-4));
    assertThat(api.getJson(route)).isEmpty();
    assertThat(api.post(route, period.replace("+02:00", "")).body()).contains("with its offset");
    assertThat(api.post(route + "/none/revocation", "").statusCode()).isEqualTo(404);

    HttpResponse<String> made = api.post(route, period);
    api.postOk("/api/v1/sensors/W/samples", block(60, 0, 10, 0, 10));
    assertThat(made.statusCode()).isEqualTo(201);
    assertThat(Api.json(made).get("removes")).isEqualTo(preview.get("removes"));
    JsonNode corrected = sensor("wrong", 0, 4);
    assertThat(corrected.get("measured_damage").asDouble())
        .isCloseTo(1.5e3 / Spans.A, withinPercentage(1e-4));
    assertThat(
            api.post(route + "/" + corrected.at("/withdrawals/0").asText() + "/revocation", "")
                .statusCode())
        .isEqualTo(409);
    assertThat(Cli.run("backup", other.resolve("after"), "--url", service.address()).status())
        .isZero();

    RunningService.configure(other, "bridges/wrong.yaml", Files.readString(path("wrong")));
    try (Influxd influx = new Influxd(other);
        RunningService restored = new RunningService(other, influx.environment())) {
      String samples = "SELECT sum(samples) FROM sensor_minute WHERE sensor = 'W'";
      assertThat(Cli.run("restore", other.resolve("before"), "--url", restored.address()).status())
          .isZero();
      Api.eventually().untilAsserted(() -> assertThat(influx.value(samples).asInt()).isEqualTo(3));
      for (String backup : List.of("after", "before", "after")) {
        assertThat(
                Cli.run("restore", other.resolve(backup), "--merge", "--url", restored.address())
                    .status())
            .isZero();
      }
      // Its answer shows that all of the backups have been read.
      assertThat(
              restored.api().postOk(route + "?dry_run=true", period).at("/removes/samples").asInt())
          .isEqualTo(4);
      restored.api().awaitAssessment("wrong", found -> found.at("/sensors/0").equals(corrected));
      assertThat(restored.api().getJson(route)).isEqualTo(api.getJson(route));
      Api.eventually().untilAsserted(() -> assertThat(influx.value(samples).asInt()).isEqualTo(4));
    }
  }

  @Test
  void thePagePreviewsMakesAndRevokesAWithdrawal() {
    api.postOk("/api/v1/sensors/V/samples", block(0, 0, 100, 0));
    sensor("view", 0, 3);
    try (Browser browser = new Browser(folder)) {
      browser.open(service.address() + "/#/bridges/view/sensors/V");
      browser.sees("Live trace");
      browser.click("Withdraw a period");
      browser.type("note", "<b>Loose</b> gauge");
      browser.click("Preview");
      browser.sees("It removes 3 samples in 1 hour");
      assertThat(api.getJson("/api/v1/sensors/V/withdrawals")).isEmpty();

      browser.click("Withdraw these samples");
      browser.sees("In force", "<b>Loose</b> gauge", "No samples yet");
      browser.click("Revoke");
      browser.click("Revoke the withdrawal");
      browser.sees("Revoked");
      sensor("view", 0, 3);
      assertThat(browser.consoleErrors()).isEmpty();
    }
  }

  @Test
  void putsBlocksInOrderCountsRepeatsOnceAndLateFilesApart() {
    for (String block :
        List.of(block(5, 100, 0), block(0, 0, 80, 30), block(0, 0, 80, 30), block(3, 50, 20))) {
      api.postOk("/api/v1/sensors/order.G1/samples", block);
    }
    JsonNode ordered = sensor("order", 0, 7);
    assertThat(ordered.get("stretches").asInt()).isEqualTo(1);
    assertThat(ordered.get("duplicates").asInt()).isEqualTo(3);
    // One cycle each of 20, 60 and 100 MPa.
    assertThat(ordered.get("measured_damage").asDouble())
        .isCloseTo(1_224e3 / Spans.A, withinPercentage(1e-4));
    api.postOk("/api/v1/sensors/order.G1/samples", block(-300_000, 0, 10, 0));
    assertThat(sensor("order", 0, 10).get("cycles").asDouble()).isEqualTo(4);
    assertThat(api.assessment("order").get("notes").toString()).contains("counted in 2 stretches");
  }

  @Test
  void takesSamplesByEveryRouteAndNamesTheKnownSensors() throws Exception {
    HttpResponse<String> unknown = api.post("/api/v1/sensors/G1/samples", block(0, 1));
    assertThat(unknown.statusCode()).isEqualTo(404);
    assertThat(unknown.body()).contains("order.G1", "routes.G1");
    assertThat(api.post("/api/v1/sensors/G9/samples", block(0, 1)).body()).contains("sag");
    HttpResponse<String> averages =
        api.post("/api/v1/sensors/B/samples", "t,B_Avg\n" + START + ",1\n");
    assertThat(averages.statusCode()).isEqualTo(400);
    assertThat(averages.body()).contains("rainflow");

    Spans.write(folder.resolve("config/incoming"), "logger.csv", "t,A,B\n" + START + ",1,2\n");
    Path seconds = Spans.write(folder, "seconds.csv", "time_s,A,B\n1,5,6\n");
    assertThat(
            Cli.run(
                    "ingest",
                    seconds,
                    "--sensor",
                    "B",
                    "--start",
                    START,
                    "--url",
                    service.address())
                .status())
        .isZero();
    KafkaSettings kafka = service.service().kafka();
    try (Producer<String, String> producer =
            new KafkaProducer<>(kafka.client(), new StringSerializer(), new StringSerializer());
        Admin admin = Admin.create(kafka.client())) {
      producer.send(new ProducerRecord<>(kafka.topics().samples(), "routes", "no block"));
      producer.send(new ProducerRecord<>(kafka.topics().samplesJson(), "no JSON"));
      producer
          .send(
              new ProducerRecord<>(
                  kafka.topics().samplesJson(), block(2, 7, 8).replace("{", "{\"sensor\": \"B\",")))
          .get();
      ConfigResource samples =
          new ConfigResource(ConfigResource.Type.TOPIC, kafka.topics().samples());
      assertThat(
              admin
                  .describeConfigs(List.of(samples))
                  .all()
                  .get()
                  .get(samples)
                  .get("retention.ms")
                  .value())
          .isEqualTo("259200000");
    }
    sensor("routes", 0, 1);
    assertThat(sensor("routes", 1, 4).at("/statistics/mean").asDouble()).isEqualTo(5.75);
  }

  @Test
  void alertsOnEachFaultAndOnAThreshold() {
    long now = Duration.between(START, Instant.now()).toSeconds() - 12;
    Map.of(
            "stuck", block(now, new double[12]),
            "saturated", block(now, 0, 60, 100, 100),
            "spiking", block(now, 0, 1, 400, 0),
            "silent", block(now + 12, 0, 1),
            "sag", block(now, 1, 12, 3))
        .forEach((sensor, block) -> api.postOk("/api/v1/sensors/" + sensor + "/samples", block));
    Map.of(
            "stuck-sensor",
            "stuck",
            "saturated-sensor",
            "saturated",
            "spiking-sensor",
            "spiking",
            "silent-sensor",
            "silent",
            "sensor-threshold",
            "sag")
        .forEach(
            (kind, sensor) ->
                Api.eventually()
                    .untilAsserted(
                        () ->
                            assertThat(api.alerts(kind))
                                .extracting(alert -> alert.get("subject").asText())
                                .containsExactly(sensor)));
    assertThat(api.getJson("/api/v1/bridges/health/sensors/sag/trace").get("values").toString())
        .isEqualTo("[1.0,12.0,3.0]");
    api.postOk(
        "/api/v1/sensors/silent/samples",
        block(Duration.between(START, Instant.now()).toSeconds() + 2, 2));
    Api.eventually()
        .until(
            () ->
                api.alerts("silent-sensor").stream()
                    .anyMatch(alert -> alert.get("state").asText().equals("resolved")));
  }

  @Test
  void aSimulatedDayWithAStepAgreesWithAssessAndRaisesTheAlert() throws IOException {
    List<Object> simulate =
        List.of(
            "simulate",
            path("model"),
            "--from=2024-05-01",
            "--days=1",
            "--strain-rate-hz=8",
            "--strain-factor=0.8",
            "--strain-step=1.1");
    Path trucks = folder.resolve("model-trucks.csv");
    Path strain = folder.resolve("model-strain.csv");
    assertThat(run(simulate, "--out", trucks, "--strain-out", strain).status()).isZero();
    assertThat(run(simulate, "--strain", "--url", service.address()).status()).isZero();
    JsonNode expected = Cli.run("assess", path("model"), strain, trucks, "--json").json();
    assertThat(expected.at("/sensors/0/comparison/change/baseline_ratio").asDouble())
        .isCloseTo(0.8, withinPercentage(2));
    api.awaitSameAs("model", expected);
    Api.eventually().until(() -> api.alerts("gauge-ratio").size() == 1);
    assertThat(api.get("/api/v1/bridges/model/report").body()).contains("corrects the model");

    // Another structure: the stored trucks are counted again, and the gauge's counts stay.
    Files.writeString(path("model"), Files.readString(path("model")).replace("0.035", "0.03"));
    api.awaitSameAs("model", Cli.run("assess", path("model"), strain, trucks, "--json").json());
    try (Browser browser = new Browser(folder)) {
      browser.open(service.address() + "/#/bridges/model/sensors/M");
      browser.sees("Corrects the model", "Live trace", "Spectrum", "over 22 hours");
      browser.eventually(() -> assertThat(browser.all(".plot canvas")).hasSize(3));
      browser
          .find("input[name=samples]")
          .sendKeys(Spans.write(folder, "more.csv", "t,M\n2024-05-02T00:00:00Z,1\n").toString());
      browser.sees("Nothing is stored yet", "What was recognised", "'t': date and time");
      browser.eventually(() -> assertThat(browser.all(".plot canvas")).hasSize(4));
      browser.click("Store the samples");
      browser.sees("1 sample accepted", "691,201");
      assertThat(browser.consoleErrors()).isEmpty();
    }
  }

  @Test
  void addsUpSimultaneousVehiclesInAnyOrderOfArrival() {
    Path trucks = folder.resolve("groups.csv");
    Cli table =
        Cli.run(
            "simulate",
            path("groups"),
            "--from=2024-05-01T10:50:00Z",
            "--days=0.06",
            "--trucks-per-day=50000");
    List<String> rows = new ArrayList<>(table.out().lines().toList());
    String header = rows.remove(0) + "\n";
    Collections.shuffle(rows, new Random(5));
    for (int from = 0; from < rows.size(); from += 1_500) {
      int until = Math.min(rows.size(), from + 1_500);
      api.postOk(
          "/api/v1/sites/groups/vehicles", header + String.join("\n", rows.subList(from, until)));
      api.awaitVehicles("groups", until);
    }
    JsonNode expected =
        Cli.run("assess", path("groups"), RunningService.write(trucks, table.out()), "--json")
            .json();
    assertThat(expected.at("/simultaneous/vehicles").asInt()).isGreaterThan(rows.size() / 2);
    api.awaitSameAs("groups", expected);
  }

  private static Cli run(List<Object> first, Object... more) {
    return Cli.run(Stream.concat(first.stream(), Stream.of(more)).toArray());
  }

  private static JsonNode sensor(String bridge, int index, long samples) {
    return api.awaitAssessment(
            bridge, found -> found.at("/sensors/" + index + "/samples").asLong() == samples)
        .at("/sensors/" + index);
  }

  private static String block(long fromS, double... values) {
    return "{\"start\": \"%s\", \"rate_hz\": 1, \"values\": %s}"
        .formatted(START.plusSeconds(fromS), Arrays.toString(values));
  }

  private static void bridge(String id, String more) {
    String yaml =
        Spans.yaml(Spans.MIDSPAN, more)
            .replace("id: span", "id: " + id)
            .replace("site: road", "site: " + id);
    RunningService.configure(folder, "bridges/" + id + ".yaml", yaml);
  }

  private static Path path(String bridge) {
    return folder.resolve("config/bridges/" + bridge + ".yaml");
  }
}
