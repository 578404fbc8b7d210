package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.JsonDifferences;
import io.spanwatch.app.RunningService;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes of the page, on the real service. */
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
  void aSectionsDetailAgreesWithTheClosedForms() {
    String id = URLEncoder.encode(Examples.SECTION, StandardCharsets.UTF_8).replace("+", "%20");
    JsonNode detail = api.getJson("/api/v1/bridges/span/sections/" + id);
    // A simple span's midspan moment under 1 kN is min(x, L - x) / 2.
    assertThat(detail.get("influence_line"))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            point -> {
              double xM = point.get("x_m").asDouble();
              assertThat(point.get("ordinate").asDouble())
                  .isCloseTo(Math.min(xM, 30 - xM) / 2, within(1e-9));
            });
    // Ten trucks an hour, each one cycle of 67.1 MPa, all in the bin from 200 kN.
    double trucks = 10 * 8_766;
    JsonNode spectrum = detail.at("/measured/spectrum");
    assertThat(spectrum).hasSize(1);
    assertThat(67.125)
        .isBetween(spectrum.at("/0/from_mpa").asDouble(), spectrum.at("/0/to_mpa").asDouble());
    assertThat(spectrum.at("/0/cycles_per_year").asDouble()).isCloseTo(trucks, within(1.0));
    assertThat(detail.at("/measured/weight_bins/4/annual_damage").asDouble())
        .isCloseTo(trucks / (2e6 * Math.pow(71 / 67.125, 3)), withinPercentage(1e-4));
    // EN 1993-1-9, 7.1: the cut-off is 0.405 of the category, at 1e8 cycles.
    JsonNode last = detail.get("sn_curve").get(detail.get("sn_curve").size() - 1);
    assertThat(last.get("range_mpa").asDouble()).isCloseTo(0.405 * 71, within(0.05));
    assertThat(last.get("cycles").asDouble()).isCloseTo(1e8, withinPercentage(1e-6));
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"kind": "repair", "date": "2020-01-01", "section": "S9"}  | unknown section 'S9'
          {"kind": "repair", "date": "2199-01-01", "section": "web"} | in the future
          {"kind": "repair", "date": "1999-12-31", "section": "web"} | before the opening
          {"kind": "repair", "date": "2020-01-01"}                   | needs its section
          {"kind": "painting", "date": "2020-01-01"}                 | repair or inspection
          {"kind": "inspection", "date": "01/02/2020"}               | 2024-03-25
          {"kind": "inspection"}                                     | date is missing
          {"kind": "inspection", "date": "2020-01-01", "costs": 5}   | unknown key 'costs'
          {"kind": "inspection", "date": "2020-01-01", "cost": -5}   | cost must be from 0
          {"kind": "inspection", "date": "2020-01-01", "cost": "5"}  | cost must be a number
          {"kind": "inspection", "date": "2020-01-01", "id": "../a"} | id must be
          {"kind": "inspection", "kind": "repair"}                   | Duplicate field
          {"kind": "inspection", "date": "2020-01-01"} {}            | not valid JSON
          []                                                         | one JSON object
          """)
  void aBadEntryIsRefusedWithTheReason(String body, String reason) {
    int before = api.getJson(ENTRIES).size();
    assertThat(Answers.reason(api.post(ENTRIES, body), 400)).contains(reason);
    assertThat(api.getJson(ENTRIES)).hasSize(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bridges/other/assessment                | 404 | known are span
          bridges/span/sections/S9                | 404 | web
          bridges/span/what-if?discount=0.1       | 400 | discount_rate
          bridges/span/what-if?discount_rate=5    | 400 | from -0.1 to 0.5
          bridges/span/what-if?damage_cov=NaN     | 400 | must be a number
          bridges/span/history?points=1           | 400 | from 2 to
          alerts?state=open                       | 400 | firing or resolved
          alerts?state=firing&state=resolved      | 400 | given twice
          """)
  void aBadQuestionIsRefusedWithTheReason(String path, int status, String reason) {
    assertThat(Answers.reason(api.get("/api/v1/" + path), status)).contains(reason);
  }

  @Test
  void onlyThePagesOwnFilesAreServed() {
    assertThat(api.get("/page/lib/api.js").statusCode()).isEqualTo(200);
    assertThat(Answers.reason(api.get("/page/Fleet.class"), 404)).contains("no such file");
    assertThat(Answers.reason(api.get("/page/absent.js"), 404)).contains("no such file");
  }

  @Test
  void anOversizedNoteIsRefused() {
    String entry = "{\"kind\": \"inspection\", \"date\": \"2020-01-01\", \"note\": \"%s\"}";
    assertThat(Answers.reason(api.post(ENTRIES, entry.formatted("x".repeat(2_001))), 400))
        .contains("2000");
    assertThat(api.post(ENTRIES, entry.formatted("x".repeat(70_000))).statusCode()).isEqualTo(413);
  }
}
