package io.spanwatch.ingest.bridges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.OtherRisks;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.ingest.InputException;
import io.spanwatch.loads.Axles;
import io.spanwatch.strength.Sense;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.Strengthening;
import io.spanwatch.traffic.Vehicle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Influence lines, S-N curves and partial factors from a file, followed through to the damage. */
class SectionModelsTest {
  private static final String MIDSPAN =
      "{id: mid, x_m: 15, section_modulus_m3: 0.035, detail: AASHTO E}";

  /** AASHTO's constant for category E, in MPa^3. */
  private static final double A = 3.61e11;

  /** By hand: 0.6 (130 x 7.5 + 70 x 5.25) kNm over 0.035 m3. */
  private static final double RANGE_MPA = 0.6 * 1_342.5 / 35;

  private static final double ONE_TRUCK = Math.pow(RANGE_MPA, 3) / A;

  @TempDir Path folder;

  @Test
  void takesEachLanesLineFromItsTable() throws IOException {
    Files.writeString(
        folder.resolve("lines.csv"), "FE export\nx (m);near;far\n0;0;0\n15;9,0;1\n30;0;0\n");
    String section =
        MIDSPAN.replace(
            "}",
            ", influence_lines: [{lane: 1, unit: knm-per-kn, file: lines.csv, column: near},"
                + " {lane: 2, unit: mpa-per-kn, points: [[0, 0], [15, 0.1], [30, 0]]}]}");
    assertThat(damage(section, "", 1)).isCloseTo(8 * ONE_TRUCK, withinPercentage(1e-4));
    assertThat(damage(section, "", 2)).isCloseTo(Math.pow(13 + 4.9, 3) / A, withinPercentage(1e-4));
    assertThat(damage(section, "", 3)).isCloseTo(ONE_TRUCK, withinPercentage(1e-4));
    Files.writeString(folder.resolve("lines.csv"), "x,near\n0,0\n15,9\n10,0\n");
    assertThatThrownBy(() -> read(section, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("lines.csv line 4: the positions must rise");
  }

  @Test
  void takesAnOwnCurveAndPartialFactors() throws IOException {

    String own =
        MIDSPAN.replace(
            "AASHTO E",
            "{range_mpa: 40, cycles: 2e6, slope: 3, knees: [{cycles: 5e6, slope: 5}], cut_off_cycles: 1e8}");
    assertThat(damage(own, "", 1))
        .isPositive()
        .isEqualTo(damage(MIDSPAN.replace("AASHTO E", "EN 40"), "", 1));
    String factors = "partial_factors: {gamma_ff: 1.1, gamma_mf: 1.35}";
    assertThat(damage(own, factors, 1))
        .isCloseTo(Math.pow(RANGE_MPA * 1.1 * 1.35 / 40, 3) / 2e6, withinPercentage(1e-4));
    assertThat(new TestCount(read(own, factors)).assess().notes().toString())
        .contains("Partial factors apply to mid");
  }

  @Test
  void aMembersOwnLineGivesItsSenseAndItsDeadLoad() throws IOException {
    String line = "{lane: %d, unit: knm-per-kn, points: [[0, 0], [15, -1.5], [30, 0]]}";
    String member =
        MIDSPAN.replace(
            "}",
            ", influence_lines: ["
                + line.formatted(1)
                + ", "
                + line.formatted(2)
                + ", "
                + line.formatted(3)
                + "],"
                + " strength: {resistance_knm: {distribution: normal, mean: 3000, cov: 0.1}, dead_kn_per_m: 10},"
                + " strengthening: {cost: 5000, resistance_factor: 1.2}}");
    OtherRisks risks = read(member, "").risks();
    assertThat(risks.checks()).extracting(StrengthCheck::sense).containsExactly(Sense.HOGGING);
    // By hand: 10 kN/m on a triangle of 30 m by 1.5 m.
    assertThat(risks.checks().get(0).dead().mean()).isCloseTo(225, withinPercentage(1e-6));
    assertThat(risks.strengthenings()).isEqualTo(Map.of(0, new Strengthening(5_000, 1.2)));
    assertThatThrownBy(() -> read(member.replace("1.2}", "20}"), ""))
        .hasMessageContainingAll("span.yaml line", "resistance_factor");
  }

  private double damage(String section, String more, int lane) throws IOException {
    Axles axles = Axles.of(new double[] {70, 130}, new double[] {4.5});
    Vehicle truck = TestCount.vehicle(Instant.parse("2024-05-01T10:00:00Z"), lane, axles);
    return new TestCount(read(section, more))
        .vehicles(List.of(truck))
        .assess()
        .sections()
        .get(0)
        .measuredDamage();
  }

  /** A simple span of 30 m with three lanes, of which the last runs in reverse. */
  private Bridge read(String section, String more) throws IOException {
    String lanes =
        "0.6}\n  - {site: road, lane: 2, girder_share: 0.6}\n  - {site: road, lane: 3, heading: reverse, girder_share: 0.6}";
    String text =
        BridgeFileTest.SPAN
            .replace("[20]", "[30]")
            .replace("girder_share: 1}", "girder_share: " + lanes)
            .replace("{id: mid, x_m: 10, section_modulus_m3: 0.01, detail: AASHTO C}", section);
    return BridgeFile.read(Files.writeString(folder.resolve("span.yaml"), text + more), Map.of());
  }
}
