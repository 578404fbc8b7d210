package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.page.Browser;
import io.spanwatch.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From posted trucks, through the real broker, to the API, the alerts, InfluxDB and the page. */
@Tag("slow")
class LiveOverloadTest {
  private static final String BRIDGE = "creek-bridge";
  private static final String BEARING = "/reliability/limit_states/1";
  private static final String OVERLOAD = "/reliability/cost_by_hazard/1/expected_total";
  private static final String TOTAL = "/life_cycle_cost/expected_total";

  @TempDir Path folder;

  @Test
  void heavierTrafficLowersBetaAndRaisesTheCostLiveAsOffline() throws IOException {
    // A lane that is never heard would put the data in doubt, so the second is left out.
    String text =
        Files.readString(Cli.ROOT.resolve("config/bridges/creek-bridge.yaml"))
            .replaceFirst(".*lane: 2.*\n", "");
    Path file = RunningService.configure(folder, "bridges/creek-bridge.yaml", text);
    Path light =
        Files.writeString(folder.resolve("light.jsonl"), traffic(35, 1, day -> day == 9 ? 8 : 24));
    Path heavy = Files.writeString(folder.resolve("heavy.jsonl"), traffic(35, 3, day -> 4));
    JsonNode before = Cli.run("assess", file, light, "--json").json();
    JsonNode after = Cli.run("assess", file, light, heavy, "--json").json();
    assertThat(after.at(BEARING + "/beta").asDouble())
        .isLessThan(before.at(BEARING + "/beta").asDouble() - 1);
    assertThat(after.at(BEARING + "/design_beta")).isEqualTo(before.at(BEARING + "/design_beta"));
    assertThat(after.at(OVERLOAD).asDouble()).isGreaterThan(1.1 * before.at(OVERLOAD).asDouble());
    assertThat(after.at(TOTAL).asDouble()).isGreaterThan(before.at(TOTAL).asDouble());

    try (Influxd influx = new Influxd(folder);
        RunningService service = new RunningService(folder, influx.environment())) {
      Api api = service.api();
      awaitFiring(api, "warning west-bearing");
      assertThat(api.alerts("reliability-index").get(0).get("message").asText())
          .contains("under LM1");

      api.postOk("/api/v1/sites/creek/vehicles", Files.readString(light));
      api.awaitSameAs(BRIDGE, before);
      awaitFiring(api);

      api.postOk("/api/v1/sites/creek/vehicles", Files.readString(heavy));
      api.awaitSameAs(BRIDGE, after);
      awaitFiring(api, "critical west-bearing");

      String bearing = " WHERE section = 'west-bearing' AND limit_state = 'positive-shear'";
      awaitStored(
          influx, "SELECT last(beta) FROM reliability" + bearing, after.at(BEARING + "/beta"));
      awaitStored(
          influx,
          "SELECT beta FROM reliability_forecast" + bearing + " AND time = '2040-12-31T00:00:00Z'",
          after.at(BEARING + "/beta_by_year/64"));
      awaitStored(
          influx,
          "SELECT last(expected_total) FROM hazard_cost WHERE hazard = 'overload'",
          after.at(OVERLOAD));

      String beta = Numbers.fixed(after.at(BEARING + "/beta").asDouble(), 2);
      assertThat(api.get("/api/v1/bridges/creek-bridge/report").body())
          .contains("Cost by hazard", beta, "Governing event");
      try (Browser browser = new Browser(folder)) {
        browser.open(service.address() + "/#/bridges/creek-bridge");
        browser.click("Strength and hazards");
        browser.sees(
            beta, "Positive shear", "Earthquake", "Governing event", "Index over the lifetime");
        withdrawsTheWorstVehicle(browser, api, after);
        recordsAStrengthening(browser, service);
        assertThat(browser.consoleErrors()).isEmpty();
      }
    }
  }

  private static void withdrawsTheWorstVehicle(Browser browser, Api api, JsonNode before) {
    String worst = BEARING + "/governing/events/0/vehicles/0/id";
    browser.sees(before.at(worst).asText());
    browser.click("Withdraw");
    browser.sees("This removes 1 vehicle of 804 kN");
    browser.click("Withdraw");
    browser.eventually(
        () -> assertThat(browser.text("body")).doesNotContain(before.at(worst).asText()));
    browser.eventually(
        () ->
            assertThat(
                    api.getJson("/api/v1/bridges/creek-bridge/assessment")
                        .at(BEARING + "/beta")
                        .asDouble())
                .isGreaterThan(before.at(BEARING + "/beta").asDouble()));
  }

  private static void recordsAStrengthening(Browser browser, RunningService service) {
    browser.open(service.address() + "/#/");
    browser.sees("Due now", "strengthening");
    browser.click("Plan");
    browser.sees("Risk with no work", "Strengthening");
    browser.click("west-bearing");
    browser.click("Record a strengthening");
    browser.click("Record the strengthening");
    awaitFiring(service.api());
    browser.click("Field data");
    browser.sees("1.4 times the resistance", "40,000");
  }

  private static void awaitFiring(Api api, String... expected) {
    Api.eventually()
        .untilAsserted(
            () ->
                assertThat(api.alerts("reliability-index"))
                    .filteredOn(alert -> alert.get("state").asText().equals("firing"))
                    .map(
                        alert ->
                            alert.get("severity").asText() + " " + alert.get("section").asText())
                    .containsExactlyInAnyOrder(expected));
  }

  private static void awaitStored(Influxd influx, String query, JsonNode expected) {
    Api.eventually()
        .untilAsserted(
            () ->
                assertThat(influx.value(query).asDouble())
                    .isCloseTo(expected.asDouble(), withinPercentage(1e-4)));
  }

  /**
   * Two-axle trucks, one an hour. On day d the heaviest has axles of (100 + d) kN times a factor.
   */
  private static String traffic(int days, double factor, IntFunction<Integer> hoursOnDay) {
    StringBuilder lines = new StringBuilder();
    for (int day = 0; day < days; day++) {
      for (int hour = 0; hour < hoursOnDay.apply(day); hour++) {
        double axleKn = factor * (hour == 3 ? 100 + day : 60);
        lines.append(
            String.format(
                Locale.ROOT,
                "{\"timestamp\": \"%s\", \"lane\": 1, \"speed_kmh\": 80, \"axle_loads_kn\": [%.2f, %.2f], \"axle_spacings_m\": [4]}%n",
                Instant.parse("2024-03-01T00:30:00Z").plus(Duration.ofHours(24L * day + hour)),
                axleKn,
                axleKn));
      }
    }
    return lines.toString();
  }
}
