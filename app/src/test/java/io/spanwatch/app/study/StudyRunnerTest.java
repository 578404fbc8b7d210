package io.spanwatch.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.app.Cli;
import io.spanwatch.app.study.StudyRunner.Findings;
import io.spanwatch.fleet.Closures;
import io.spanwatch.study.maintenance.ProfileStudy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyRunnerTest {
  private static final Path STUDIES = Cli.ROOT.resolve("config/studies");

  @ParameterizedTest
  @CsvSource({
    "formulas, RELIABILITY",
    "frangopol-han-steel, RELIABILITY",
    "hazards, RELIABILITY",
    "shuaibu, RELIABILITY",
    "venanzi, RELIABILITY",
    "girder-replacement, MAINTENANCE",
    "neves-maintenance, MAINTENANCE",
    "viaduct-maintenance, MAINTENANCE",
    "chester-county, NETWORK"
  })
  void recognisesAStudyFromItsFile(String name, StudyKind kind) {
    assertThat(StudyKind.of(STUDIES.resolve(name + ".yaml"))).isEqualTo(kind);
  }

  @Test
  void aBridgeFileIsNoStudy() {
    assertThatThrownBy(() -> StudyKind.of(Cli.ROOT.resolve("config/bridges/viaduct.yaml")))
        .hasMessageContainingAll("viaduct.yaml", "not a study");
  }

  @Test
  void takesANegativeDiscountRateAndSaysWhatTheSearchMayMiss(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
        profile: {beta0: 7, rate_per_year: 0.16, target_beta: 4, horizon_years: 20}
        cost: {fixed: 81, discount_rate: -0.1}
        scenarios: [{id: once, first_year: 2, improvement: 1}]
        """);
    List<Double> shares = new ArrayList<>();

    Findings findings = StudyRunner.read(file, StudyKind.of(file), Instant.EPOCH).run(shares::add);

    // By hand: 81 / 0.9^2.
    assertThat(((ProfileStudy.Result) findings.result()).scenarios().get(0).cost())
        .isCloseTo(100, withinPercentage(1e-9));
    assertThat(findings.report().apply("1").summary()).contains("a cheaper plan may exist");
    assertThat(shares).endsWith(1.0);
  }

  @Test
  void aNetworkStudyPricesTheClosuresOfTheFleetsPlan() {
    Closures closures = StudyRunner.closures(STUDIES.resolve("chester-county.yaml")).get();

    assertThat(closures.byBridge().get("B1").costPerDay()).isPositive();
  }
}
