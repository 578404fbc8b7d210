package io.spanwatch.dashboards.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.Javalin;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.ingest.Json;
import io.spanwatch.loads.Axles;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes on a web server on loopback, with no broker. */
class DashboardRoutesTest {
  private static final String ENTRIES = "/api/v1/bridges/span/field-data";
  private static final String SECTION = "=1+1 <b>a/5%";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static Javalin server;

  /** By hand, the truck gives 130 x 7.5 + 70 x 5.25 = 1,342.5 kNm at midspan, or 67.125 MPa. */
  @BeforeAll
  static void start() {
    Axles truck = Axles.of(new double[] {70, 130}, new double[] {4.5});
    TestCount count =
        TestBridge.span()
            .opened("2000-01-01")
            .lifetimeYears(100)
            .spans(30)
            .section(SECTION, 15, 0.02, "EN 71")
            .shearSection("web", 5, 0.05, "EN shear 80")
            .count();
    count.vehicles(
        TestCount.steadyTandems("2024-05-01T00:00:00Z", 30, 10).stream()
            .map(vehicle -> vehicle.withAxles(truck))
            .toList());
    OneBridgeFleet fleet = new OneBridgeFleet(count);
    Clock clock = Clock.fixed(Instant.parse("2024-05-03T00:00:00Z"), ZoneOffset.UTC);
    server =
        Javalin.create(
                config -> {
                  new DashboardRoutes(fleet, fleet, Json.MAPPER, clock, "test")
                      .addTo(config.routes);
                  config.routes.exception(
                      Problem.class,
                      (problem, request) ->
                          request.status(problem.status()).result(problem.getMessage()));
                })
            .start("127.0.0.1", 0);
  }

  @AfterAll
  static void stop() {
    server.stop();
  }

  @Test
  void aWhatIfChangesTheCostAndLeavesTheAssessmentAlone() {
    String maintenance = "/life_cycle_cost/parts/maintenance";
    // 1,000 a year for 100 years: their sum with no discounting, and an annuity at 5 %.
    assertThat(getJson("/api/v1/bridges/span/what-if?discount_rate=0").at(maintenance).asDouble())
        .isCloseTo(100_000, within(1e-6));
    assertThat(getJson("/api/v1/bridges/span/assessment").at(maintenance).asDouble())
        .isCloseTo(1_000 * (1 - Math.pow(1.05, -100)) / 0.05, within(1e-6));
  }

  @Test
  void aWithdrawnEntryStaysInTheLog() {
    String entry = "{\"id\": \"visit\", \"kind\": \"inspection\", \"date\": \"2020-01-01\"}";
    assertThat(post(ENTRIES, entry).statusCode()).isEqualTo(201);
    assertThat(post(ENTRIES + "/visit/withdrawal", "{\"note\": \"twice\"}").statusCode())
        .isEqualTo(200);
    assertThat(getJson(ENTRIES))
        .singleElement()
        .satisfies(logged -> assertThat(logged.at("/withdrawn/note").asText()).isEqualTo("twice"));
  }

  @Test
  void aSectionsDetailAgreesWithTheClosedForms() {
    String id = URLEncoder.encode(SECTION, StandardCharsets.UTF_8).replace("+", "%20");
    JsonNode detail = getJson("/api/v1/bridges/span/sections/" + id);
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
    int before = getJson(ENTRIES).size();
    assertThat(reason(post(ENTRIES, body), 400)).contains(reason);
    assertThat(getJson(ENTRIES)).hasSize(before);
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
    assertThat(reason(get("/api/v1/" + path), status)).contains(reason);
  }

  @Test
  void onlyThePagesOwnFilesAreServed() {
    assertThat(get("/page/lib/api.js").statusCode()).isEqualTo(200);
    assertThat(reason(get("/page/Fleet.class"), 404)).contains("no such file");
    assertThat(reason(get("/page/absent.js"), 404)).contains("no such file");
  }

  @Test
  void anOversizedNoteIsRefused() {
    String entry = "{\"kind\": \"inspection\", \"date\": \"2020-01-01\", \"note\": \"%s\"}";
    assertThat(reason(post(ENTRIES, entry.formatted("x".repeat(2_001))), 400)).contains("2000");
    assertThat(post(ENTRIES, entry.formatted("x".repeat(70_000))).statusCode()).isEqualTo(413);
  }

  private static String reason(HttpResponse<String> response, int status) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    return response.body();
  }

  private static JsonNode getJson(String path) {
    return Json.read(reason(get(path), 200).getBytes(StandardCharsets.UTF_8), JsonNode.class);
  }

  private static HttpResponse<String> get(String path) {
    return send(path, HttpRequest.newBuilder());
  }

  private static HttpResponse<String> post(String path, String body) {
    return send(path, HttpRequest.newBuilder().POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  private static HttpResponse<String> send(String path, HttpRequest.Builder request) {
    request.uri(URI.create("http://127.0.0.1:" + server.port() + path));
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }
}
