package io.spanwatch.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Cli;
import io.spanwatch.reliability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReliabilityCommandTest {
  private static final String VARIABLES =
      """
      variables:
        R: {distribution: normal, mean: 10, sd: 1}
        S: {distribution: lognormal, mean: 4, cov: 1}
        u: {distribution: normal, mean: 0, sd: 1}
      """;

  private static final String THREE_STANDARD =
      """
      variables:
        u: {distribution: normal, mean: 0, sd: 1}
        v: {distribution: normal, mean: 0, sd: 1}
        w: {distribution: normal, mean: 0, sd: 1}
      """;

  @TempDir Path folder;

  /** The other studies are run by {@link DocumentedFiguresTest}. */
  @ParameterizedTest
  @ValueSource(strings = {"formulas", "frangopol-han-prestressed", "hazards"})
  void aShippedStudyRunsAndWritesAReport(String study) throws IOException {
    Path report = folder.resolve("report.html");
    Cli run =
        Cli.run(
            "reliability",
            Cli.ROOT.resolve("config/studies/" + study + ".yaml"),
            "--report",
            report,
            "--json");
    assertThat(Files.readString(report))
        .contains(run.json().get("name").asText(), "<svg", "<table")
        .doesNotContain("NaN");
    assertThat(run.out()).doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limit_states: {g: R - Ss}                                       | line 5: limit_states.g: character 5 of the formula: unknown name 'Ss'; the nearest is 'S'
          limit_states: {g: 1 + 2}                                        | line 5: limit_states.g: the formula uses none
          limit_state: {g: R}                                             | line 5: unknown key 'limit_state'
          \\s\\sT: {distribution: normal, mean: 1, sd: -1}\\n$G             | line 5: variables.T.sd: a deviation cannot be negative
          \\s\\sT: {distribution: gumbel, mean: 1, cov: -0.1}\\n$G          | line 5: variables.T.cov: a deviation cannot be negative
          \\s\\sT: {distribution: normal, mean: 0, cov: 0.1}\\n$G           | with a mean of 0 give sd
          \\s\\sT: {distribution: normal, mean: 1, sd: 1, cov: 1}\\n$G      | either sd or cov
          \\s\\sT: {distribution: normal, mean: 1, sd: 1, min: 0}\\n$G      | variables.T.min: does not go with mean and sd
          \\s\\sT: {distribution: lognormal, mean: -1, sd: 1}\\n$G          | line 5: variables.T: a lognormal mean must be above 0
          \\s\\sT: {distribution: uniform, min: 2, max: 1}\\n$G             | min must not be above max
          \\s\\sT: {distribution: frechet, mean: 2, sd: 1}\\n$G             | expected one of normal, lognormal
          \\s\\sT: {distribution: weibull, mean: 2, sd: 1, min: 2}\\n$G     | the mean must be above 2
          \\s\\sT: {distribution: weibull, shape: 2, scale: 1, sd: 1}\\n$G  | variables.T.sd: does not go with shape
          $G\\ncorrelations: [{between: [R, S], rho: 1.2}]                 | line 6: correlations[1].rho
          $G\\ncorrelations: [{between: [R, S], rho: 0.9}]                 | R and S: a correlation of 0.9 is impossible: these distributions allow -0.833 to 0.833
          $G\\ncorrelations: [{between: [R, S, u], rho: -0.6}]             | line 6: correlations: the correlation matrix is impossible
          $G\\ncorrelations: [{between: [R, T], rho: 0.1}]                 | unknown variable 'T'
          $G\\ncorrelations: [{between: [R, S, u], rho: 0.1}, {between: [u, R], rho: 0.2}] | R and u already have a correlation of 0.1
          $G\\nsystem: {adjacent: 2}                                       | line 6: system.adjacent
          $G\\nparameters: {R: 3}                                          | line 6: parameters.R: this name already
          $G\\nsweep: {t: {from: 0, to: 1e9, step: 1}}                     | 5000 values at most
          \\s\\sT: {distribution: normal, mean: 1, sd: 2 - t}\\n$G\\nsweep: {t: [1, 3]} | sd is -1 (at t = 3)
          """)
  void badInputIsRefusedWithItsPlace(String rest, String message) throws IOException {
    Cli run =
        run(
            VARIABLES
                + rest.replace("\\s", " ")
                    .replace("\\n", "\n")
                    .replace("$G", "limit_states: {g: R - S}"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("study.yaml line ", message);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 + u^2",
        "exp(-u)",
        "S",
        "-1 - abs(u)",
        "(u - 3)^2",
        "2 + sin(u)",
        "sqrt(-R)",
        "1 + 0*u",
        "1/u^2"
      })
  void aSearchThatDoesNotConvergePrintsNoIndex(String formula) throws IOException {
    Cli run = run(VARIABLES + "limit_states: {fine: R - S, g: \"" + formula + "\"}");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("limit state g", "converge");
    assertThat(run.out()).isEmpty();
  }

  /**
   * The first is problem RP77 of TNO's reliability challenge. The others are by hand: Φ(-4); Φ(-3);
   * Φ(-2) + Φ(-3) Φ(2), where FORM alone gives 3; and Φ(2.6), where the medians have failed.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (6 + w/2 - u - v) * (1 - sign(v - 1)) / 2 + (4 + v - u) * (1 + sign(v - 1)) / 2 | 2.6908e-7
          sign(4 - (u + v + w) / sqrt(3)) | 3.1671e-5
          2.5 - floor(u) | 1.3499e-3
          min(3 - u, 100 * sign(2 - v)) | 2.4069e-2
          sign(u - 2.6) | 0.99534
          """)
  void aMarginThatJumpsIsSampled(String formula, double probability) throws IOException {
    JsonNode result = run(THREE_STANDARD + "limit_states: {g: '" + formula + "'}").json();
    JsonNode g = result.at("/limit_states/0");
    assertThat(g.get("probability").asDouble()).isCloseTo(probability, withinPercentage(4));
    assertThat(g.get("beta").asDouble()).isCloseTo(StandardNormal.index(probability), within(0.02));
    assertThat(g.get("design_point")).isEmpty();
    assertThat(result.at("/warnings/0").asText()).contains("limit state g", "no design point");
  }

  @Test
  void aSystemMayHaveAMemberThatJumps() throws IOException {
    // By hand: Φ(-3) Φ(-2).
    JsonNode result =
        run(THREE_STANDARD + "limit_states: {a: sign(3 - u), b: 2 - v}\nsystem: parallel").json();
    assertThat(result.at("/system/probability").asDouble())
        .isCloseTo(3.0710e-5, withinPercentage(4));
  }

  /** Each has shape 2 and scale 10 above its least value, so P = 1 - exp(-(1/10)²) by hand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shape: 2, scale: 10 | 1",
        "shape: 2, scale: 10, min: -5 | -4",
        "mean: 8.862269, cov: 0.5227232 | 1",
        "mean: 108.862269, sd: 4.632514, min: 100 | 101"
      })
  void aWeibullVariableIsGivenByItsParametersOrItsMoments(String keys, int load)
      throws IOException {
    JsonNode result =
        run("variables: {R: {distribution: weibull, %s}}\nlimit_states: {g: R - (%d)}"
                .formatted(keys, load))
            .json();
    assertThat(result.at("/limit_states/0/form_probability").asDouble())
        .isCloseTo(-Math.expm1(-0.01), withinPercentage(0.01));
  }

  @Test
  void aSweepSolvesEveryCombination() throws IOException {
    JsonNode sweep =
        run("""
            parameters: {left: 1 - rate * t}
            sweep: {rate: [0.001, 0.002], t: {from: 0, to: 100, step: 50}}
            variables: {R: {distribution: normal, mean: 100 * left, sd: 4}, S: {distribution: normal, mean: 60, sd: 3}}
            limit_states: {g: R - S - t / 20}
            """)
            .json()
            .get("sweep");
    assertThat(sweep).hasSize(6);
    for (JsonNode point : sweep) {
      double t = point.at("/parameters/t").asDouble();
      double margin = 40 - 100 * point.at("/parameters/rate").asDouble() * t - t / 20;
      assertThat(point.at("/limit_states/0/beta").asDouble()).isCloseTo(margin / 5, within(1e-6));
    }
  }

  @Test
  void itWarnsOnlyWhereFormAndSamplingDisagree() throws IOException {
    JsonNode result =
        run(VARIABLES + "limit_states: {plane: R - 7, two: 9 - u^2, root: 2 - sqrt(u + 1)}").json();
    assertThat(result.get("warnings"))
        .satisfiesExactly(
            two ->
                assertThat(two.asText()).contains("limit state two", "disagree", "2 design points"),
            root ->
                assertThat(root.asText())
                    .contains("limit state root", "no value with probability 0.1"));
    assertThat(result.at("/limit_states/1/other_design_points")).hasSize(1);
    assertThat(result.at("/limit_states/2/probability").asDouble())
        .isCloseTo(0.00135, withinPercentage(5));
  }

  @Test
  void theSeedAloneDecidesTheSamples() throws IOException {
    String study = VARIABLES + "limit_states: {g: R - S}\nsampling: {seed: %d}";
    assertThat(run(study.formatted(7)).out()).isEqualTo(run(study.formatted(7)).out());
    assertThat(run(study.formatted(7)).json().at("/limit_states/0/probability"))
        .isNotEqualTo(run(study.formatted(8)).json().at("/limit_states/0/probability"));
  }

  private Cli run(String study) throws IOException {
    return Cli.run("reliability", Files.writeString(folder.resolve("study.yaml"), study), "--json");
  }
}
