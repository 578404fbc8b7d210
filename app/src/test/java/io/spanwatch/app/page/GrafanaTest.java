package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.Influxd;
import io.spanwatch.app.RunningService;
import io.spanwatch.ingest.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the dashboards' queries, as Grafana would fill them in, on what the service wrote. */
@Tag("slow")
class GrafanaTest {
  private static final Path GRAFANA = Cli.ROOT.resolve("dashboards/grafana");

  private static final String WEB_WITH_STRENGTH =
      "detail: EN shear 80, strength: {dead_kn_per_m: 20, yield_mpa: {distribution: lognormal, mean: 60, cov: 0.07}}}";

  @TempDir private static Path folder;
  private static Influxd influx;
  private static RunningService service;
  private static JsonNode summary;

  @BeforeAll
  static void start() {
    influx = new Influxd(folder);
    RunningService.configure(
        folder,
        "bridges/span.yaml",
        Examples.BRIDGE.replace("detail: EN shear 80}", WEB_WITH_STRENGTH)
            + "sensors: [{id: G1, section: web, unit: MPa}]");
    service = new RunningService(folder, influx.environment());
    Api api = service.api();
    api.postOk("/api/v1/sites/north/vehicles", Examples.trucks(0, 30));
    api.postOk("/api/v1/sensors/G1/samples", Examples.stresses(5));
    api.awaitVehicles("span", 300);
    summary = api.getJson("/api/v1/bridges/span/summary");
  }

  @AfterAll
  static void stop() {
    if (influx != null) {
      service.close();
      influx.close();
    }
  }

  static List<Path> dashboards() throws IOException {
    try (Stream<Path> files = Files.list(GRAFANA.resolve("dashboards"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("dashboards")
  void everyQueryGivesAValueInEveryColumn(Path file) throws IOException {
    JsonNode dashboard = Json.MAPPER.readTree(file.toFile());
    assertThat(dashboard.get("panels"))
        .isNotEmpty()
        .allMatch(panel -> !panel.get("targets").isEmpty());
    for (String query : dashboard.findValuesAsText("query")) {
      Api.eventually()
          .untilAsserted(
              () -> {
                JsonNode series = run(dashboard, query);
                assertThat(series).as(query).isNotEmpty();
                assertThat(series.findValues("values"))
                    .as(query)
                    .allSatisfy(rows -> assertThat(rows.get(0)).noneMatch(JsonNode::isNull));
              });
    }
  }

  @ParameterizedTest
  @MethodSource("dashboards")
  void everyPanelUsesTheProvisionedSource(Path file) throws IOException {
    String source = Files.readString(GRAFANA.resolve("provisioning/datasources/influxdb.yaml"));
    assertThat(Json.MAPPER.readTree(file.toFile()).findValues("datasource"))
        .isNotEmpty()
        .allMatch(used -> source.contains("uid: " + used.get("uid").asText() + "\n"));
  }

  @Test
  void theFleetsTableShowsTheServicesWorstSection() throws IOException {
    JsonNode fleet = Json.MAPPER.readTree(GRAFANA.resolve("dashboards/fleet.json").toFile());
    Api.eventually()
        .untilAsserted(
            () -> {
              JsonNode row =
                  run(fleet, fleet.at("/panels/0/targets/0/query").asText()).at("/0/values/0");
              assertThat(row.path(1).asDouble())
                  .isCloseTo(summary.get("worst_probability").asDouble(), withinPercentage(1e-9));
              assertThat(row.path(2).asText()).isEqualTo(Examples.SECTION);
            });
  }

  private static JsonNode run(JsonNode dashboard, String query) {
    String range =
        "time >= %dms and time <= %dms"
            .formatted(epochMs(dashboard.at("/time/from")), epochMs(dashboard.at("/time/to")));
    JsonNode result =
        influx.query(
            query
                .replace("$timeFilter", range)
                .replace("$__interval", "1h")
                .replace("$bridge", "span"));
    assertThat(result.path("error").asText()).as(query).isEmpty();
    return result.path("series");
  }

  /** Reads {@code now}, {@code now-30d} or {@code now+100y}. */
  private static long epochMs(JsonNode relative) {
    String text = relative.asText();
    long amount = text.equals("now") ? 0 : Long.parseLong(text.substring(3, text.length() - 1));
    ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    return (text.endsWith("y") ? now.plusYears(amount) : now.plusDays(amount))
        .toInstant()
        .toEpochMilli();
  }
}
