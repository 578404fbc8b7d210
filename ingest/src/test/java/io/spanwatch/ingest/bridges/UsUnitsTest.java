package io.spanwatch.ingest.bridges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.BridgeFingerprints;
import io.spanwatch.bridge.Section;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.text.Units;
import java.nio.file.Path;
import java.util.Map;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The factors are those of NIST Special Publication 811, appendix B. */
class UsUnitsTest {
  private static final String METRIC_SECTION =
      "{id: mid, x_m: 10, section_modulus_m3: 0.01, detail: AASHTO C}";
  private static final Percentage PRINTED = withinPercentage(1e-4);

  @Test
  void aBridgeInFeetIsTheSameBridge() {
    Bridge us =
        read(
            BridgeFileTest.SPAN
                .replace("spans_m: [20]", "spans_ft: [100, 50]")
                .replace("x_m: 10", "x_in: 1200"));
    Bridge metric =
        read(
            BridgeFileTest.SPAN.replace("[20]", "[30.48, 15.24]").replace("x_m: 10", "x_m: 30.48"));

    assertThat(BridgeFingerprints.ofFile(us)).isEqualTo(BridgeFingerprints.ofFile(metric));
  }

  @Test
  void showingUsUnitsCountsNoVehicleAgain() {
    Bridge metric = read(BridgeFileTest.SPAN);
    Bridge us = read(BridgeFileTest.SPAN + "units: us");

    assertThat(us.units()).isEqualTo(Units.US);
    assertThat(BridgeFingerprints.ofCounting(us)).isEqualTo(BridgeFingerprints.ofCounting(metric));
  }

  @Test
  void aDistributionIsConvertedButNotItsCov() {
    Bridge bridge =
        withSection(
            """
            {id: mid, x_ft: 30, section_modulus_in3: 1000, detail: {range_ksi: 10, cycles: 2000000, slope: 3},
                 strength: {limit_state: sagging, dead_kip_ft: {distribution: normal, mean: 100, sd: 10},
                            resistance_kip_ft: {distribution: lognormal, mean: 5000, cov: 0.1}}}""");

    Section section = bridge.sections().get(0);
    assertThat(section.mpaPerUnitEffect()).isCloseTo(1e-3 / 1.638_706e-2, PRINTED);
    assertThat(section.detail().cyclesToFailure(68.947_57)).isCloseTo(2e6, PRINTED);
    StrengthCheck check = bridge.risks().checks().get(0);
    assertThat(check.resistance().mean()).isCloseTo(5_000 * 1.355_818, PRINTED);
    assertThat(check.resistance().sd()).isCloseTo(500 * 1.355_818, PRINTED);
    assertThat(check.dead().sd()).isCloseTo(10 * 1.355_818, PRINTED);
  }

  @Test
  void anInfluenceLineInFeetIsTheSameLine() {
    String line =
        "{id: mid, x_m: 10, section_modulus_m3: 0.01, detail: AASHTO C, influence_lines: [{lane: 1, %s}]}";
    Bridge us =
        withSection(
            line.formatted(
                "unit: kip-ft-per-kip, position_unit: ft, points: [[0, 0], [25, 10], [50, 0]]"));

    // A triangle of 15.24 m by 3.048 m.
    assertThat(us.sections().get(0).laneLines().get(us.lanes().get(0)).positiveArea())
        .isCloseTo(15.24 * 3.048 / 2, PRINTED);
    assertThatThrownBy(
            () ->
                withSection(
                    line.formatted("unit: kip-ft-per-kip, points: [[0, 0], [25, 10], [50, 0]]")))
        .hasMessageContainingAll("line 9", "the positions need a 'position_unit'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x_m: 10, x_ft: 33  | line 9: sections[1].x_ft: the same quantity is given twice
          x_ft: 33, x_in: 9  | line 9: sections[1].x_in: the same quantity is given twice
          x_ft: 70           | line 9: sections[1].x_ft: 70 ft is off the bridge, which runs from 0 to 65.616798 ft
          x_feet: 33         | unknown key 'x_feet'; the nearest known key is 'x_ft'
          x_ksi: 33          | unknown key 'x_ksi'
          """)
  void aMistakeIsNamedInTheUnitThatWasTyped(String position, String message) {
    assertThatThrownBy(() -> withSection(METRIC_SECTION.replace("x_m: 10", position)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMessageKeepsItsMetricFigures() {
    assertThat(Units.US.glossed("1,000 kN at S1 m, 3 mm deep, 9 kN/m, in 5 minutes, at 30.48 m."))
        .isEqualTo(
            "1,000 kN (225 kip) at S1 m, 3 mm (0.118 in) deep, 9 kN/m, in 5 minutes, at 30.48 m (100 ft).");
  }

  private static Bridge withSection(String section) {
    return read(BridgeFileTest.SPAN.replace(METRIC_SECTION, section));
  }

  private static Bridge read(String text) {
    return BridgeFile.read(YamlFile.parse(text, Path.of("span.yaml")), Map.of());
  }
}
