package io.spanwatch.ingest.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.hazard.Hazard;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.study.HazardStudyReader;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.hazard.HazardStudy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every file holds λ = 1e-4 / level², whose rate under a fragility is 1e-4 exp(2 β²) / θ². */
class HazardFilesTest {
  private static final String TYPED =
      "damage_states: [{id: only, median: 0.5, dispersion: 0.4, cost: 1000}]";
  private static final String HAZUS =
      """
      ID,Incomplete,Demand-Type,Demand-Unit,LS1-Family,LS1-Theta_0,LS1-Theta_1,LS2-Family,LS2-Theta_0,LS2-Theta_1
      B.1,0,Spectral Acceleration|1.0,g,lognormal,0.5,0.4,,,
      B.2,0,Peak Ground Acceleration,g,lognormal,0.5,0.4,,,
      B.3,0,Spectral Acceleration|1.0,g,lognormal,0.5,0.4,lognormal,0.9,0.4
      """;
  private static final String USGS =
      "name,lon,lat,0.01,1,100,200\nA,1,2,9,9,9,0\nB town,3,4,1,1e-4,1e-8,0.0\n";
  private static final String OPENQUAKE =
      """
      #,,,,,,"generated_by='OpenQuake engine', kind='mean', investigation_time=50.0, imt='SA(1.0)'"
      lon,lat,depth,poe-0.0010000,poe-0.0500000,poe-1.0000000,poe-100.0000000
      9.5,45.5,0,1.000000E+00,8.646647E-01,4.987521E-03,4.999999E-07
      """;

  @TempDir Path folder;

  static Stream<String[]> curves() {
    return Stream.of(
        new String[] {"curve.csv", "level,annual_rate\n0.01,1\n100,1e-8\n", ""},
        new String[] {
          "curve.csv", "Site 4\nReturn period years;Level\n1;0,01\n100000000;100\n", ""
        },
        new String[] {"SA1P0-total.csv", USGS, ", site: b town"},
        new String[] {"curve.csv", USGS, ", site: [3, 4]"},
        new String[] {"curve.csv", OPENQUAKE, ""});
  }

  @ParameterizedTest
  @MethodSource("curves")
  void readsEachKindOfCurve(String name, String content, String site) throws IOException {
    Files.writeString(folder.resolve(name), content);
    assertClosedForm(study("{file: " + name + site + "}", TYPED));
  }

  @Test
  void readsAHazusRow() throws IOException {
    assertClosedForm(hazus("B.1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "B.2 # hazus.csv line 3: this is for Peak Ground Acceleration, but the hazard's intensity is SA(1.0)",
        "B.3 # the Hazus row has 2 limit states",
        "B1  # has no row 'B1'; the nearest is 'B.1'"
      })
  void refusesAHazusRowThatDoesNotFit(String id, String message) throws IOException {
    assertRefused(hazus(id), message);
  }

  static Stream<String[]> badCurves() {
    return Stream.of(
        new String[] {
          "c.csv", "level,annual_rate\n0.1,0.01\n0.2,0.02\n", "c.csv line 3: the hazard curve rises"
        },
        new String[] {
          "c.csv", "level,annual_rate\n0.2,0.02\n0.1,0.01\n", "c.csv line 3: levels must rise"
        },
        new String[] {
          "c.csv", "level,annual_rate\n0.1,n/a\n", "c.csv line 2: annual_rate must be a number"
        },
        new String[] {"c.csv", "x,y\n1,2\n", "c.csv: no hazard curve"},
        new String[] {"c.csv", USGS, "but 2 match. It holds: A [1, 2], B town [3, 4]"},
        new String[] {
          "c.csv", "name,lon,lat,0.1,0.2\nA,1,2,0.5\n", "c.csv line 2: column 5 is empty"
        },
        new String[] {"PGA-total.csv", "name,lon,lat,0.1,0.2\nA,1,2,0.5,0.1\n", "this is for PGA"},
        new String[] {
          "c.csv", OPENQUAKE.replace("SA(1.0)", "SA(0.3)"), "c.csv line 1: this is for SA(0.3)"
        },
        new String[] {"c.csv", OPENQUAKE.replace("investigation", "x"), "investigation_time"});
  }

  @ParameterizedTest
  @MethodSource("badCurves")
  void refusesABadCurveWithItsLine(String name, String content, String message) throws IOException {
    Files.writeString(folder.resolve(name), content);
    assertRefused(study("{file: " + name + "}", TYPED), message);
  }

  @Test
  void refusesATypedCurveThatRises() throws IOException {
    assertRefused(
        study("[{level: 1, annual_rate: 0.1}, {level: 2, annual_rate: 0.2}]", TYPED),
        "study.yaml line 8: hazards[1].curve[2]: the hazard curve rises");
  }

  @Test
  void readsGroupedReturnPeriodsAndRefusesDoubtfulOnes() throws IOException {
    Path file = folder.resolve("c.csv");
    Files.writeString(file, "level,return_period_years\n0.05,\"1,000\"\n0.15,\"2,475\"\n");
    assertThat(read(study("{file: c.csv}", TYPED)).curve().annualRates())
        .containsExactly(1 / 1000.0, 1 / 2475.0);
    Files.writeString(file, "level;return_period_years\n1;1.000\n2;2.475\n");
    assertRefused(study("{file: c.csv}", TYPED), "c.csv line 2: '1.000' is ambiguous");
    assertThat(read(study("{file: c.csv, decimal_mark: comma}", TYPED)).curve().annualRates())
        .containsExactly(1 / 1000.0, 1 / 2475.0);
  }

  private static void assertClosedForm(YamlNode root) {
    double rate = 1e-4 * Math.exp(2 * 0.16) / 0.25;
    HazardStudy.Result result = HazardStudyReader.read(root, "").run(done -> {});
    assertThat(result.hazards().get(0).damageStates().get(0).annualRate())
        .isCloseTo(rate, withinPercentage(0.01));
    assertThat(result.expectedTotal())
        .isCloseTo(1000 * -Math.expm1(-rate) * (0.8 + 0.64), withinPercentage(0.01));
  }

  private static void assertRefused(YamlNode root, String message) {
    assertThatThrownBy(() -> read(root))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static Hazard read(YamlNode root) {
    return HazardReader.hazards(root).get(0);
  }

  private YamlNode hazus(String id) throws IOException {
    Files.writeString(folder.resolve("hazus.csv"), HAZUS);
    return study(
        "[{level: 0.01, return_period_years: 1}, {level: 100, annual_rate: 1e-8}]",
        "hazus: {file: hazus.csv, id: " + id + "}\n    damage_states: [{id: only, cost: 1000}]");
  }

  private YamlNode study(String curve, String states) {
    String study =
        """
        model: hazards
        lifetime_years: 2
        costs: {currency: EUR, discount_rate: 0.25}
        hazards:
          - id: quake
            intensity: SA(1.0)
            unit: g
            curve: %s
            %s
        """;
    return YamlFile.parse(study.formatted(curve, states), folder.resolve("study.yaml"));
  }
}
