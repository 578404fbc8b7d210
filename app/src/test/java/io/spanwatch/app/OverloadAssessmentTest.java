package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.YearlyMaximum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped creek bridge, offline. */
class OverloadAssessmentTest {
  private static final Path BRIDGE = Cli.ROOT.resolve("config/bridges/creek-bridge.yaml");

  @TempDir Path folder;

  /**
   * Two-axle trucks, one an hour. On day d the heaviest has axles of (100 + d) kN times a factor.
   */
  static String traffic(int days, double factor, IntFunction<Integer> hoursOnDay) {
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

  @Test
  void theYearlyMaximumComesFromTheWellMonitoredDays() throws IOException {
    JsonNode reliability =
        assess(BRIDGE, traffic(45, 1, day -> day == 40 || day == 44 ? 10 : 24)).get("reliability");
    assertThat(reliability.get("days").asInt()).isEqualTo(43);
    assertThat(reliability.get("days_left_out").asInt()).isEqualTo(2);
    // At midspan the axles stand on ordinates of 6 and 4; at the bearing, on 1 and 20 / 24.
    double[] days =
        IntStream.range(0, 44)
            .filter(day -> day != 40)
            .mapToDouble(day -> 0.45 * 10 * (100 + day))
            .toArray();
    JsonNode midspan = reliability.at("/limit_states/0");
    assertThat(midspan.get("source").asText()).isEqualTo("measured");
    assertThat(midspan.at("/yearly_maximum/mean").asDouble())
        .isCloseTo(YearlyMaximum.fit(days, 365.25).distribution().mean(), within(1e-6));
    assertThat(reliability.at("/limit_states/1/yearly_maximum/largest_seen").asDouble())
        .isCloseTo(0.45 * 143 * 44 / 24, within(1e-4));
  }

  @Test
  void theDesignLoadStandsInUntilThereAreEnoughDays() throws IOException {
    JsonNode early = assess(BRIDGE, traffic(29, 1, day -> 24));
    JsonNode index = early.at("/reliability/limit_states/0");
    assertThat(index.get("source").asText()).isEqualTo("design");
    assertThat(index.get("beta")).isEqualTo(index.get("design_beta"));
    assertThat(early.get("notes").toString())
        .contains("design load (LM1)", "needs 30", "has 29")
        .doesNotContain("side by side");
    assertThat(assess(BRIDGE, traffic(30, 1, day -> 24)).get("notes").toString())
        .contains("side by side", "understates")
        .doesNotContain("design load");
  }

  @Test
  void theHazardsAddToTheCostAndLeaveFatigueAsItWas() throws IOException {
    String plain =
        Files.readString(BRIDGE)
            .replaceAll("(?m)^    (strength|degradation):.*\\n(      .*\\n)*", "")
            .replaceAll("(?m)^(reliability|hazards):.*\\n(  .*\\n)*", "");
    String traffic = traffic(30, 2, day -> 24);
    JsonNode without = assess(Files.writeString(folder.resolve("plain.yaml"), plain), traffic);
    JsonNode with = assess(BRIDGE, traffic);
    assertThat(without.get("reliability").isNull()).isTrue();
    assertThat(with.get("sections")).isEqualTo(without.get("sections"));

    JsonNode reliability = with.get("reliability");
    double overload = 0;
    double quake = 0;
    for (int year = 49; year <= 100; year++) { // Year 49 ends in May 2024.
      for (JsonNode index : reliability.get("limit_states")) {
        overload +=
            1.2e6
                * StandardNormal.cdf(-index.at("/beta_by_year/" + (year - 1)).asDouble())
                / Math.pow(1.03, year);
      }
      quake += reliability.at("/hazards/0/expected_annual_loss").asDouble() / Math.pow(1.03, year);
    }
    JsonNode parts = without.at("/life_cycle_cost/parts");
    double fatigue = parts.get("repair").asDouble() + parts.get("failure").asDouble();
    assertThat(reliability.get("cost_by_hazard").findValuesAsText("id"))
        .containsExactly("fatigue", "overload", "earthquake");
    assertThat(reliability.at("/cost_by_hazard/0/expected_total").asDouble())
        .isCloseTo(fatigue, withinPercentage(1e-9));
    assertThat(reliability.at("/cost_by_hazard/1/expected_total").asDouble())
        .isCloseTo(overload, withinPercentage(0.02));
    assertThat(reliability.at("/cost_by_hazard/2/expected_total").asDouble())
        .isCloseTo(quake, withinPercentage(1e-9));
    assertThat(with.at("/life_cycle_cost/expected_total").asDouble())
        .isCloseTo(
            without.at("/life_cycle_cost/expected_total").asDouble() + overload + quake,
            withinPercentage(0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limit_state: positive-shear | limit_state: sagging         | expected positive-shear or negative-shear
          limit_state: positive-shear | limit_state: negative-shear  | traffic causes no negative-shear
          limit_state: positive-shear | target_beta: 4               | say in which sense dead_kn acts
          resistance_kn:              | resistance_knm:              | the nearest known key is 'resistance_kn'
          mean: 1900, cov: 0.08       | mean: 1900, cov: -0.08       | a deviation cannot be negative
          mean: 1900, cov: 0.08       | mean: 1900, cov: 0           | cov is from 0.01 to 0.5
          failure_years: 110          | failure_years: 0             | degradation.failure_years
          failure_years: 110          | failure_years: 9, since: 1970-01-01 | before the bridge was opened
          annual_rate: 0.0003         | annual_rate: 0.03            | the hazard curve rises
          id: earthquake              | id: fatigue                  | the id 'fatigue' is taken
          """)
  void aBadKeyIsRefusedWithItsLine(String from, String to, String message) throws IOException {
    Cli run =
        Cli.run(
            "assess",
            Files.writeString(
                folder.resolve("b.yaml"), Files.readString(BRIDGE).replace(from, to)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("b.yaml line ", message);
  }

  private JsonNode assess(Path bridge, String traffic) throws IOException {
    return Cli.run(
            "assess", bridge, Files.writeString(folder.resolve("trucks.jsonl"), traffic), "--json")
        .json();
  }
}
