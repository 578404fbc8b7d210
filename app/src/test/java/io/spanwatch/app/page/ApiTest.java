package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.JsonDifferences;
import io.spanwatch.app.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the routes of the page need the real service for. DashboardRoutesTest has the rest. */
@Tag("slow")
class ApiTest {
  private static final String ENTRIES = "/api/v1/bridges/span/field-data";

  @TempDir private static Path folder;
  private static RunningService service;
  private static Api api;

  @BeforeAll
  static void start() {
    service = Examples.service(folder, Map.of());
    api = service.api();
    api.postOk("/api/v1/sites/north/vehicles", Examples.trucks(0, 30));
    api.awaitVehicles("span", 300);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void assessGivesTheSameWhatIfFromTheSameTrucksAndTheServicesLog() throws IOException {
    String repair = "{\"kind\": \"repair\", \"date\": \"2015-06-01\", \"section\": \"web\"}";
    Answers.json(api.post(ENTRIES, repair), 201);
    String withdrawn = Answers.json(api.post(ENTRIES, repair), 201).get("id").asText();
    api.postOk(ENTRIES + "/" + withdrawn + "/withdrawal", "{\"note\": \"twice\"}");

    JsonNode offline =
        Cli.run(
                "assess",
                Files.writeString(folder.resolve("bridge.yaml"), Examples.BRIDGE),
                Files.writeString(folder.resolve("trucks.jsonl"), Examples.trucks(0, 30)),
                "--field-data",
                Files.writeString(folder.resolve("log.json"), api.get(ENTRIES).body()),
                "--damage-cov=0.8",
                "--traffic-growth-per-year=0.02",
                "--json")
            .json();
    String whatIf = "/api/v1/bridges/span/what-if?damage_cov=0.8&traffic_growth_per_year=0.02";

    // The assessment follows the log by about a second.
    Api.eventually()
        .untilAsserted(
            () -> assertThat(JsonDifferences.between(offline, api.getJson(whatIf))).isEmpty());
    assertThat(offline.at("/sections/1/last_repair").asText()).isEqualTo("2015-06-01");
    assertThat(offline.get("life_cycle_cost"))
        .isNotEqualTo(api.assessment("span").get("life_cycle_cost"));
  }

  @Test
  void anEntrySentAgainUnderItsIdCountsOnce() {
    String entry =
        "{\"id\": \"visit-1\", \"kind\": \"inspection\", \"date\": \"2020-01-01\", \"finding\": \"=1+1\"}";
    assertThat(Answers.json(api.post(ENTRIES, entry), 201))
        .isEqualTo(Answers.json(api.post(ENTRIES, entry), 200));
    assertThat(Answers.reason(api.post(ENTRIES, entry.replace("2020", "2021")), 409))
        .contains("another entry");
    assertThat(api.getJson(ENTRIES).findValuesAsText("id")).containsOnlyOnce("visit-1");
    assertThat(api.get(ENTRIES + "?format=csv").body())
        .contains("visit-1,inspection,2020-01-01,,,'=1+1,");
  }

  @Test
  void alertsAreFiltered() {
    assertThat(api.getJson("/api/v1/alerts?bridge=span&severity=critical&state=firing"))
        .singleElement()
        .satisfies(alert -> assertThat(alert.get("section").asText()).isEqualTo(Examples.SECTION));
    assertThat(api.getJson("/api/v1/alerts?section=web")).isEmpty();
    assertThat(api.getJson("/api/v1/alerts?kind=overweight")).isEmpty();
  }

  @Test
  void aRefusalReachesTheClientWithItsStatusAndReason() {
    assertThat(Answers.reason(api.get("/api/v1/bridges/other/assessment"), 404))
        .contains("known are span");
    assertThat(Answers.reason(api.post(ENTRIES, "[]"), 400)).contains("one JSON object");
  }
}
