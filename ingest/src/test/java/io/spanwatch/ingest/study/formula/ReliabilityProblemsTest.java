package io.spanwatch.ingest.study.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.reliability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Problems with known answers, from the file to the JSON. None of the answers comes from Spanwatch.
 */
@Tag("slow")
class ReliabilityProblemsTest {
  private static final String TWO_STANDARD =
      "variables: {x: {distribution: normal, mean: 0, sd: 1}, y: {distribution: normal, mean: 0, sd: 1}}\n";

  @TempDir Path folder;

  /** The references are from numpy: a fine polar scan for beta, and quadrature along its rays. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 - x*y | 2.4495 | 9.8193e-03
          12.5 - abs(x*y) | 5.0000 | 8.0351e-07
          9 - x^2 - y^2 | 3.0000 | 1.1109e-02
          16 - x^2 | 4.0000 | 6.3342e-05
          5 - y - 0.5*x^2 | 3.0000 | 2.8915e-03
          5 - y - 0.5*(x - 0.1)^2 | 2.9057 | 3.0163e-03
          3 - y + 5*(x - 1)^2 | 3.1572 | 1.3882e-04
          3 - y + (4*x)^4 | 3.0000 | 1.7825e-04
          min(3 + 0.1*(x-y)^2 - (x+y)/sqrt(2), 3 + 0.1*(x-y)^2 + (x+y)/sqrt(2), x - y + 7/sqrt(2), y - x + 7/sqrt(2)) | 3.0000 | 2.2228e-03
          max(x^2 - 8*y + 16, -16*x + y + 32) | 3.3689 | 4.1490e-05
          max(3 - x, 2 - y) | 3.6056 | 3.0710e-05
          max(3 - x - 0.1*y^2, 2000 - 1000*y) | 3.2803 | 1.9855e-04
          min(8 - x^2 - y, 6 - x/5 - y) | 2.7839 | 5.4713e-03
          sin(5*(x + 1.5)/2) + 2 - ((x + 1.5)^2 + 4)*(y + 1.5)/20 | 1.1852 | 3.1322e-02
          (78064 + 11710*x)*(0.0104 + 0.00156*y) - 146.14 | 5.3331 | 1.4533e-07
          (10 + 5*x)^3 + (9.9 + 5*y)^3 - 18 | 2.2260 | 5.7085e-03
          (10 + 5*x)^4 + 2*(10 + 5*y)^4 - 20 | 2.3655 | 1.8521e-03
          min(2 - y + exp(-0.1*x^2) + (0.2*x)^4, 4.5 - x*y) | 3.0000 | 3.4789e-03
          min(max(-x^2 + y^3 + 3, 2 - x - 8*y), (x + 3)^2 + (y + 3)^2 - 4) | 1.7324 | 2.8238e-02
          (x - 4)^2 + (y - 1)^2 - 0.25 | 3.6231 | 3.8732e-05
          27 - x^3 | 3.0000 | 1.3499e-03
          4 - abs(x) - abs(y) | 2.8284 | 9.3336e-03
          x^2 + y^2 - 1 | -1.0000 | 3.9347e-01
          x*y - 2 | -2.0000 | 9.6909e-01
          x + y | 0.0000 | 5.0000e-01
          exp(0.4*(x + 2) + 6.2) - exp(0.3*y + 5) - 200 | 2.7099 | 3.6215e-03
          1e-12*(7 - x) | 7.0000 | 1.2798e-12
          1e15*exp(-3*x) - 1e9*exp(y) | 4.3688 | 6.2452e-06
          min(1000*(3 - x), 0.001*(3.1 + y)) | 3.0000 | 2.3162e-03
          50 - x^2*y^2 | 3.7606 | 2.3617e-04
          1/(1 + x^2) - 0.05 | 4.3589 | 1.3072e-05
          4 + abs(x) - y | 4.0000 | 5.4700e-06
          """)
  void solvesHardShapes(String formula, double beta, double probability) throws IOException {
    JsonNode g = run(TWO_STANDARD + "limit_states: {g: \"" + formula + "\"}").at("/limit_states/0");
    assertMatches(g, beta, probability);
  }

  /** In one dimension FORM is exact: the probability is the distribution function's closed form. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          distribution: normal, mean: 1e9, sd: 1             | x - 999999993 | 1.279813e-12
          distribution: normal, mean: -4e-9, cov: 0.25       | -x            | 3.167124e-5
          distribution: lognormal, mean: 1, sd: 1.3108324944 | 100 - x       | 1.652478e-7
          distribution: gumbel, mean: 0.5772156649, sd: 1.2825498302 | 28 - x  | 6.914400e-13
          distribution: gumbel, mean: 0.5772156649, sd: 1.2825498302 | 200 - x | 1.383897e-87
          distribution: gumbel, mean: 0.5772156649, sd: 1.2825498302 | x + 3   | 1.892179e-9
          distribution: uniform, min: 0, max: 10             | x - 1e-11     | 1e-12
          distribution: uniform, min: 0, max: 10             | 9.999 - x     | 1e-4
          distribution: uniform, min: 0, max: 10             | 1 - x         | 0.9
          distribution: triangular, min: 0, mode: 1, max: 4  | 3.99 - x      | 8.333333e-6
          distribution: triangular, min: 0, mode: 0, max: 2  | x - 0.001     | 9.9975e-4
          distribution: triangular, min: 0, mode: 2, max: 2  | x - 0.002     | 1e-6
          distribution: exponential, mean: 2                 | 60 - x        | 9.357623e-14
          distribution: exponential, rate: 4                 | x - 1e-7      | 4e-7
          distribution: exponential, mean: 3, sd: 1          | 12 - x        | 4.539993e-5
          """)
  void isExactForEachDistribution(String variable, String formula, double probability)
      throws IOException {
    String unused = ", unused: {distribution: gumbel, mean: 1e6, cov: 0.4}}\n";
    JsonNode g =
        run("variables: {x: {" + variable + "}" + unused + "limit_states: {g: " + formula + "}")
            .at("/limit_states/0");
    assertMatches(g, -StandardNormal.quantile(probability), probability);
    assertThat(g.at("/importance/x").asDouble()).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.6, 0, 0.5, 0.9})
  void correlatedLognormalsMatchTheirClosedForm(double rho) throws IOException {
    JsonNode g =
        run("""
            variables:
              R: {distribution: lognormal, mean: 5, cov: 0.3}
              S: {distribution: lognormal, mean: 1, cov: 0.6}
            limit_states: {g: R - S}
            correlations: [{between: [R, S], rho: %s}]
            """
                .formatted(rho))
            .at("/limit_states/0");
    double variance = Math.log(1.09) + Math.log(1.36) - 2 * Math.log1p(rho * 0.3 * 0.6);
    double beta = (Math.log(5) - Math.log(1.09) / 2 + Math.log(1.36) / 2) / Math.sqrt(variance);
    assertMatches(g, beta, StandardNormal.cdf(-beta));
    assertThat(g.at("/design_point/R").asDouble())
        .isCloseTo(g.at("/design_point/S").asDouble(), withinPercentage(0.05));
  }

  @Test
  void sumOfTwentyExponentialsIsGamma() throws IOException {
    // scipy: gamma.cdf(8.951, 20). By symmetry each variable is 8.951 / 20 at the design point.
    double beta = -Math.sqrt(20) * StandardNormal.quantile(-Math.expm1(-8.951 / 20));
    String study =
        many(20, "exponential, mean: 1") + "limit_states: {g: " + sum(20, "") + " - 8.951}";
    assertMatches(run(study).at("/limit_states/0"), beta, 9.906e-4);
  }

  @Test
  void failureIsRareAlthoughTheMediansHaveFailed() throws IOException {
    // Quadrature over a chi-squared variable with 99 degrees of freedom.
    String formula = "0.1*(" + sum(99, "^2") + ") - 4.5 - x99";
    JsonNode g = run(many(100, "normal, mean: 0, sd: 1") + "limit_states: {g: " + formula + "}");
    assertThat(g.at("/limit_states/0/beta").asDouble()).isCloseTo(-4.5, within(1e-3));
    assertThat(g.at("/limit_states/0/probability").asDouble())
        .isCloseTo(3.769e-4, withinPercentage(8));
  }

  /** Equally correlated girders are independent given one common factor: a single integral. */
  @ParameterizedTest
  @CsvSource({
    "4, 1, 0.9, 50", "4, 2, 0.1, 50", "4, 3, 0.9, 50", "4, 4, 0, 50", "6, 3, 0.5, 20",
    "8, 8, 0.3, 40", "10, 2, 0, 10", "3, 2, 1, 50", "5, 1, 0.2, 95", "5, 2, 0.2, 120"
  })
  void systemsMatchASingleIntegral(int n, int adjacent, double rho, double load)
      throws IOException {
    StringBuilder study = new StringBuilder(many(n, "normal, mean: 100, sd: 10"));
    study.append("  S: {distribution: normal, sd: 10, mean: " + load + "}\nlimit_states:\n");
    IntStream.range(0, n).forEach(i -> study.append("  g" + i + ": x" + i + " - S\n"));
    study.append("correlations: [{between: [" + sum(n, "").replace('+', ',') + "], rho: " + rho);
    study.append("}]\nsystem: {adjacent: " + adjacent + "}");
    double exact = 0;
    for (double w = -12; w < 12; w += 0.002) {
      double own = Math.sqrt(100 * (1 - rho)) + 1e-9;
      double p = StandardNormal.cdf((load - 100 + w * Math.sqrt(100 + 100 * rho)) / own);
      exact += 0.002 * StandardNormal.density(w) * byEnumeration(n, adjacent, p);
    }
    double found = run(study.toString()).at("/system/probability").asDouble();
    assertThat(found).isCloseTo(exact, within(0.05 * Math.min(exact, 1 - exact)));
  }

  private static double byEnumeration(int members, int adjacent, double p) {
    double sum = 0;
    for (int failed = 0; failed < 1 << members; failed++) {
      int run = failed;
      for (int i = 1; i < adjacent; i++) {
        run &= run >> 1;
      }
      int count = Integer.bitCount(failed);
      sum += run == 0 ? 0 : Math.pow(p, count) * Math.pow(1 - p, members - count);
    }
    return sum;
  }

  private static String many(int count, String distribution) {
    return IntStream.range(0, count)
        .mapToObj(i -> "  x" + i + ": {distribution: " + distribution + "}\n")
        .collect(Collectors.joining("", "variables:\n", ""));
  }

  private static String sum(int count, String suffix) {
    return IntStream.range(0, count)
        .mapToObj(i -> "x" + i + suffix)
        .collect(Collectors.joining("+"));
  }

  private static void assertMatches(JsonNode g, double beta, double probability) {
    assertThat(g.get("beta").asDouble()).isCloseTo(beta, within(1e-3));
    assertThat(g.get("probability").asDouble())
        .isCloseTo(probability, within(0.05 * Math.min(probability, 1 - probability)));
  }

  private JsonNode run(String study) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    return Json.MAPPER.valueToTree(
        FormulaStudyReader.read(YamlFile.read(file), "").run(done -> {}));
  }
}
