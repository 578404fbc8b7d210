package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Cli;
import io.spanwatch.app.RunningService;
import io.spanwatch.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The terminal, the JSON, the report and the page give the same figures, whatever they rest on. */
@Tag("slow")
class OneVerdictTest {
  private static final String PLAIN =
      Examples.BRIDGE.replace(Examples.MARKUP, "Span").replace(Examples.SECTION, "mid");
  private static final String UNFED = PLAIN.replace("site: north", "site: silent");
  private static final Map<String, String> BRIDGES =
      Map.of(
          "design",
          UNFED,
          "measured",
          PLAIN,
          "gauged",
          UNFED
              + "sensors: [{id: G1, section: mid, unit: MPa, replaces_model: true, min_hours: 0.001}]\n",
          "binned",
          PLAIN.replace(
              "min_monitored_hours: 2",
              "min_monitored_hours: 2, gvw_bin_kn: 1, cost_probability: binned"));

  @TempDir private static Path folder;
  private static Browser browser;
  private static RunningService service;
  private static Path trucks;
  private static Path strain;

  @BeforeAll
  static void start() {
    BRIDGES.forEach(
        (id, text) ->
            RunningService.configure(
                folder, "bridges/" + id + ".yaml", text.replace("id: span", "id: " + id)));
    // Each truck has a weight bin to itself, so no bin alone comes near the threshold.
    String records =
        IntStream.range(0, 30)
            .mapToObj(i -> Examples.truck(0, 6 * i, "[70, " + (115 + i) + "]"))
            .collect(Collectors.joining());
    String samples =
        "timestamp,G1\n"
            + IntStream.range(0, 60)
                .mapToObj(i -> "2024-05-01T10:00:%02dZ,%d\n".formatted(i, i == 30 ? 45 : i % 2))
                .collect(Collectors.joining());
    trucks = RunningService.write(folder.resolve("trucks.jsonl"), records);
    strain = RunningService.write(folder.resolve("strain.csv"), samples);
    browser = new Browser(folder);
    service = new RunningService(folder);
    service.api().postOk("/api/v1/sites/north/vehicles", records);
    service.api().postOk("/api/v1/sensors/G1/samples", samples);
    service.api().awaitVehicles("measured", 30);
    service.api().awaitVehicles("binned", 30);
    service.api().awaitAssessment("gauged", live -> !live.path("adjustments").isEmpty());
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    if (service != null) {
      service.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "design, design-traffic, Design traffic, false",
    "measured, measured-traffic, Measured traffic, true",
    "gauged, gauges, Gauges and design traffic, true",
    "binned, measured-traffic, Measured traffic, false"
  })
  void everyViewGivesTheAssessmentsOwnVerdict(
      String id, String restsOn, String label, boolean due) {
    JsonNode live = service.api().awaitAssessment(id, one -> !one.has("status"));
    JsonNode verdict = live.path("verdict");
    assertThat(verdict.path("rests_on").asText()).isEqualTo(restsOn);
    assertThat(verdict.path("repair_due").asBoolean()).isEqualTo(due);
    String headline = verdict.path("headline").asText();
    String repair = due ? "due now" : verdict.path("next_repair_calendar_year").asText("none");
    double remaining = live.at("/life_cycle_cost/expected_remaining").asDouble();
    String row =
        String.join(
            " ",
            label,
            Numbers.whole(live.at("/traffic/vehicles_per_year").asDouble()),
            Numbers.probability(verdict.path("worst_probability").asDouble()),
            repair,
            Numbers.money(remaining, "EUR"));

    List<Object> assess =
        new ArrayList<>(List.of("assess", folder.resolve("config/bridges/" + id + ".yaml")));
    assess.addAll(id.equals("design") ? List.of() : List.of(id.equals("gauged") ? strain : trucks));
    assess.addAll(List.of("--as-of", live.path("as_of").asText()));
    assertThat(Cli.run(assess.toArray()).out().replaceAll(" +", " ")).contains(headline, row);
    assess.add("--json");
    assertThat(Cli.run(assess.toArray()).json().path("verdict")).isEqualTo(verdict);
    String report = service.api().get("/api/v1/bridges/" + id + "/report").body();
    assertThat(report.replaceAll("(<[^>]*>)+", " ")).contains(headline, row);

    browser.open(service.address() + "/#/bridges/" + id);
    browser.sees(headline);
    assertThat(browser.tile("Next repair")).isEqualToIgnoringCase(repair);
    assertThat(
            browser
                .find(".tile strong span[title]")
                .getDomAttribute("title")
                .replace('\u00a0', ' '))
        .isEqualTo(Numbers.money(remaining, "EUR"));
    assertThat(browser.consoleErrors()).isEmpty();
    assertThat(live.path("notes").toString().contains("cost_probability: binned"))
        .isEqualTo(id.equals("binned"));
  }
}
