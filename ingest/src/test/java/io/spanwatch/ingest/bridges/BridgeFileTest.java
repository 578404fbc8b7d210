package io.spanwatch.ingest.bridges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.BridgeFingerprints;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestSensor;
import io.spanwatch.ingest.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BridgeFileTest {
  /** The default {@link TestBridge}, as a user would write it. */
  static final String SPAN =
      """
      id: span
      opened: 2020-01-01
      lifetime_years: 10
      timezone: UTC
      structure: {spans_m: [20]}
      lanes:
        - {site: road, lane: 1, girder_share: 1}
      sections:
        - {id: mid, x_m: 10, section_modulus_m3: 0.01, detail: AASHTO C}
      design_traffic: {model: FLM3, vehicles_per_year: 1000}
      costs: {currency: EUR, initial: 1000000, maintenance_per_year: 1000, inspection_per_year: 500,
              failure: 2000000, repair: 100000, discount_rate: 0.05}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          spans_m: [20]   | spans: [20]         | line 5: structure: unknown key 'spans'; the nearest known key is 'spans_m'
          spans_m: [20]   | spans_m: [20,5, 20] | line 5: structure.spans_m: some commas may be decimal
          spans_m: [20]   | spans_m: [-20]      | line 5: structure.spans_m: a span in m must be
          x_m: 10         | x_m: 21             | line 9: sections[1].x_m: 21 m is off the bridge
          x_m: 10         | x_m: 10 m           | line 9: sections[1].x_m: expected a number
          x_m: 10         | x_m: 10,5           | line 9: sections[1]: unknown key '5'; write numbers with a decimal point
          x_m: 10         | x_m: 1, x_m: 2      | line 9: sections[1]: the key 'x_m' is given twice
          x_m: 10         | x_m: 1, effect: shear | shear takes 'shear_area_m2'
          AASHTO C        | AASHTO F            | unknown detail 'AASHTO F'
          girder_share: 1 | girder_share: 80    | line 7: lanes[1].girder_share
          0.05            | 5                   | line 12: costs.discount_rate
          2020-01-01      | 01/02/2020          | line 2: opened: expected a date as year-month-day
          UTC             | Mars/Olympus        | line 4: timezone: unknown time zone
          FLM3            | FLM4                | line 10: design_traffic: the key 'mix' is missing
          id: span        | id: a/b             | line 1: id: 'a/b' is no id
          id: mid, x_m: 10 | id_prefix: S, from_m: 0, every_m: 0.0001 | at most 1000 sections
          """)
  void aMistakeIsNamedWithItsLineAndKey(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(SPAN.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("span.yaml", message);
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
  void aBadKeyOfStrengthOrHazardIsRefusedWithItsLine(String from, String to, String message)
      throws IOException {
    String creek =
        Files.readString(
            Path.of(
                System.getProperty("spanwatch.root", ".."), "config/bridges/creek-bridge.yaml"));
    assertThatThrownBy(() -> read(creek.replace(from, to)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("span.yaml line ", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void howItWasSavedDoesNotMatter(String encoding) throws IOException {
    String text = SPAN + "name: Brücke\n";
    Path saved =
        Files.write(
            folder.resolve("saved.yaml"),
            text.replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
    Bridge bridge = BridgeFile.read(saved, Map.of());
    assertThat(bridge.name()).isEqualTo("Brücke");
    assertSame(bridge, read(text));
  }

  @Test
  void aRowOfSectionsStopsShortOfTheFarEnd() throws IOException {
    assertThat(
            read(SPAN.replace("id: mid, x_m: 10", "id_prefix: S, from_m: 5, every_m: 5"))
                .sections())
        .extracting(section -> section.id() + " " + section.xM())
        .containsExactly("S1 5.0", "S2 10.0", "S3 15.0");
  }

  /** This ties the tests that build their bridges to the files that users write. */
  @Test
  void theKeysAndTheirDefaultsGiveWhatTheTestBuilderGives() throws IOException {
    assertSame(read(SPAN), TestBridge.span().build());
    assertSame(
        read(
            SPAN
                + "fatigue: {repair_probability: 0.4, cost_probability: binned, failure_charge: increase}"),
        TestBridge.span()
            .repairProbability(0.4)
            .costProbability(FatigueSettings.CostProbability.BINNED)
            .failureCharge(FatigueSettings.FailureCharge.INCREASE)
            .build());
    assertSame(
        read(SPAN + "simultaneous_vehicles: true"), TestBridge.span().simultaneous().build());
    assertSame(
        read(SPAN + "simultaneous_vehicles: {scale_at_m: {road: 3}}"),
        TestBridge.span().simultaneous(Map.of("road", 3.0)).build());
  }

  @Test
  void theKeysOfSensorsGiveWhatTheTestBuilderGives() throws IOException {
    assertSensor("section: mid, unit: MPa", gauge());
    assertSensor(
        "section: mid, unit: MPa, residue_cap: 5, range: [-500, 500], stuck_after_s: 200, max_gap_s: 60",
        gauge().residueCap(5).range(500).stuckAfterS(200).maxGapS(60));
    assertSensor(
        "section: mid, unit: MPa, drop_spikes: true, spike_mpa: 90, gate_mpa: 3, missing_values: [-9999]",
        gauge().dropsSpikes(true).spikeMpa(90).gateMpa(3).missingValues(-9_999.0));
    assertSensor(
        "section: mid, unit: microstrain, elastic_modulus_gpa: 200, corrects: [mid]",
        gauge().unit("microstrain", 0.2).corrects("mid"));
    assertSensor("section: mid, unit: MPa, replaces_model: true", gauge().replacesModel());
    assertSensor(
        "section: mid, unit: counts, microstrain_per_count: 1e-7, elastic_modulus_gpa: 200",
        gauge().unit("counts", 0.2 * 1e-7).range(Integer.MAX_VALUE));
    assertSensor(
        "kind: displacement, unit: mm, alert_below: -4",
        TestSensor.channel("G1", Sensor.Kind.DISPLACEMENT, "mm").alertBelow(-4));
  }

  private static TestSensor gauge() {
    return TestSensor.gauge("G1", "mid");
  }

  private void assertSensor(String keys, TestSensor expected) throws IOException {
    assertThat(read(SPAN + "sensors: [{id: G1, " + keys + "}]").sensors())
        .containsExactly(expected.build());
  }

  private static void assertSame(Bridge actual, Bridge expected) {
    assertThat(BridgeFingerprints.ofFile(actual))
        .as("%s%nand%n%s", actual, expected)
        .isEqualTo(BridgeFingerprints.ofFile(expected));
  }

  private Bridge read(String text) throws IOException {
    return BridgeFile.read(Files.writeString(folder.resolve("span.yaml"), text), Map.of());
  }
}
