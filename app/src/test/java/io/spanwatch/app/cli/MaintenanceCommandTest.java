package io.spanwatch.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class MaintenanceCommandTest {
  private static final Path STUDIES = Cli.ROOT.resolve("config/studies").toAbsolutePath();
  private static final Path VIADUCT = STUDIES.resolveSibling("bridges/viaduct.yaml");
  private static final String COST =
      "cost: {fixed: 50, improvement: 50, q1: 1.5, discount_rate: 0.02}\n";
  private static final String LINEAR =
      "profile: {beta0: 7, rate_per_year: 0.16, target_beta: 6, horizon_years: 50}\n" + COST;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "neves-maintenance, keeps the target is C1",
    "viaduct-maintenance, under design traffic",
    "girder-replacement, Replacing in A709-50CR +57.9 %"
  })
  void aShippedStudyRunsAndWritesItsReport(String name, String finding) throws IOException {
    String study =
        Files.readString(STUDIES.resolve(name + ".yaml"))
            .replace("../bridges/viaduct.yaml", VIADUCT.toString())
            .replace("  seed: 1", "  generations: 2\nrules: {most_replacements: 1}")
            .replaceFirst("(?s)rules: +#.*?\n\n", "");
    Path report = folder.resolve("report.html");
    assertThat(run(study, "--report", report).out()).contains(finding);
    assertThat(Files.readString(report)).contains(finding, "<svg");
  }

  @Test
  void saysSoWhenNoPlanMeetsTheTarget() throws IOException {
    String study =
        LINEAR
            + """
            scenarios:
              - {id: late, first_year: 30, improvement: 1}
              - {id: often, first_year: 10, every_years: 10, improvement: 1}
            search: {least_interval_years: 10}
            """;
    assertThat(run(study).out())
        .contains("No scenario meets the target. The nearest is often.")
        .contains("No plan meets the target. The nearest lets beta fall to 5.40");
  }

  @Test
  void anImpossibleActionIsRefusedWithItsLine() throws IOException {
    Cli run =
        run(LINEAR + "scenarios:\n  - {id: A, first_year: 1, delay_years: 5, effect_years: 2}");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("study.yaml line 4", "effect_years");
  }

  @Test
  void theProfileIsTheAssessmentsOwn() throws IOException {
    Files.writeString(
        folder.resolve("saved.json"),
        """
        {"bridge": "viaduct", "as_of": "2025-01-01T00:00:00Z", "traffic": {"source": "measured"},
         "sections": [{"id": "S1", "damage": 0.3, "annual_damage": 0.001},
                      {"id": "S2", "damage": 0.2, "annual_damage": 0.02}]}
        """);
    // P(0.2) = 4.2084e-6, P(0.4) = 7.5052e-3 and P(1) = 0.52538: indexes of 4.4543, 2.4321,
    // -0.0637.
    JsonNode result = assessed("assessment: saved.json, target_beta: 2.4321");
    assertThat(result.at("/no_maintenance/profile/0/beta").asDouble())
        .isCloseTo(4.4543, within(1e-3));
    assertThat(result.get("year_at_target").asDouble()).isCloseTo(10, within(0.01));
    assertThat(result.at("/no_maintenance/profile/40/beta").asDouble())
        .isCloseTo(-0.0637, within(1e-3));
    assertThat(result.at("/search/min_beta").asDouble()).isCloseTo(2.4321, within(1e-5));
    assertThat(result.at("/notes/0").asText()).contains("section S2", "measured");
  }

  @Test
  void heavierMeasuredTrafficMakesThePlanDearer() throws IOException {
    JsonNode light = assessed("traffic: [" + trucks(260) + "]");
    JsonNode heavy = assessed("traffic: [" + trucks(330) + "]");
    assertThat(heavy.get("year_at_target").asDouble())
        .isPositive()
        .isLessThan(light.get("year_at_target").asDouble());
    assertThat(heavy.at("/search/cost").asDouble())
        .isGreaterThan(light.at("/search/cost").asDouble());
  }

  private Path trucks(int axleKn) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (int minute = 10; minute < 60; minute++) {
      lines.append(
          """
          {"timestamp": "2006-01-02T08:%d:00Z", "lane": 1, "speed_kmh": 80, \
          "axle_loads_kn": [70, %d, %d], "axle_spacings_m": [4.5, 1.3]}
          """
              .formatted(minute, axleKn, axleKn));
    }
    return Files.writeString(folder.resolve(axleKn + ".jsonl"), lines);
  }

  private JsonNode assessed(String keys) throws IOException {
    String profile = "profile: {bridge: " + VIADUCT + ", horizon_years: 60, " + keys + "}\n";
    return run(profile + COST, "--json").json();
  }

  private Cli run(String study, Object... options) throws IOException {
    Object[] args = new Object[2 + options.length];
    args[0] = "maintenance";
    args[1] = Files.writeString(folder.resolve("study.yaml"), study);
    System.arraycopy(options, 0, args, 2, options.length);
    return Cli.run(args);
  }
}
