package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealStructuresTest {
  private static final String HEADER = "timestamp,lane,speed_kmh,axle_1_kn,axle_2_kn,spacing_1_m\n";
  private static final String TOGETHER = "simultaneous_vehicles: true";

  /** By hand: 0.6 (130 x 7.5 + 70 x 5.25) kNm over 0.035 m3. */
  private static final double RANGE_MPA = 0.6 * 1_342.5 / 35;

  private static final double ONE_TRUCK = Math.pow(RANGE_MPA, 3) / Spans.A;

  @TempDir Path folder;

  @Test
  void takesEachLanesLineFromItsTable() {
    Spans.write(folder, "lines.csv", "FE export\nx (m);near;far\n0;0;0\n15;9,0;1\n30;0;0\n");
    String section =
        Spans.MIDSPAN.replace(
            "}",
            ", influence_lines: [{lane: 1, unit: knm-per-kn, file: lines.csv, column: near},"
                + " {lane: 2, unit: mpa-per-kn, points: [[0, 0], [15, 0.1], [30, 0]]}]}");
    assertThat(damage(section, "", truck("10:00:00.000", 1)))
        .isCloseTo(8 * ONE_TRUCK, withinPercentage(1e-4));
    assertThat(damage(section, "", truck("10:00:00.000", 2)))
        .isCloseTo(Math.pow(13 + 4.9, 3) / Spans.A, withinPercentage(1e-4));
    assertThat(damage(section, "", truck("10:00:00.000", 3)))
        .isCloseTo(ONE_TRUCK, withinPercentage(1e-4));
    Spans.write(folder, "lines.csv", "x,near\n0,0\n15,9\n10,0\n");
    assertThat(Spans.assess(folder, Spans.yaml(section, "")).err())
        .contains("lines.csv line 4: the positions must rise");
  }

  @Test
  void takesAnOwnCurveAndPartialFactors() {
    String truck = truck("10:00:00.000", 1);
    String own =
        Spans.MIDSPAN.replace(
            "AASHTO E",
            "{range_mpa: 40, cycles: 2e6, slope: 3, knees: [{cycles: 5e6, slope: 5}], cut_off_cycles: 1e8}");
    assertThat(damage(own, "", truck))
        .isPositive()
        .isEqualTo(damage(Spans.MIDSPAN.replace("AASHTO E", "EN 40"), "", truck));
    String factors = "partial_factors: {gamma_ff: 1.1, gamma_mf: 1.35}";
    assertThat(damage(own, factors, truck))
        .isCloseTo(Math.pow(RANGE_MPA * 1.1 * 1.35 / 40, 3) / 2e6, withinPercentage(1e-4));
    assertThat(Spans.assess(folder, Spans.yaml(own, factors)).out())
        .contains("Partial factors apply to mid");
  }

  @Test
  void twoTrucksSideBySideDoEightTimesTheDamageOfOne() {
    String pair = truck("10:59:59.900", 1) + truck("10:59:59.900", 2);
    assertThat(damage(Spans.MIDSPAN, "", pair)).isCloseTo(2 * ONE_TRUCK, withinPercentage(1e-4));
    assertThat(damage(Spans.MIDSPAN, TOGETHER, pair))
        .isCloseTo(8 * ONE_TRUCK, withinPercentage(1e-4));
  }

  @Test
  void meetsAcrossAnHourWhereTheScaleSaysSo() {
    // At 20 m/s, one is recorded 1.5 s after it entered at the far end, and they meet at midspan.
    String pair = truck("11:00:01.000", 3) + truck("10:59:59.500", 1);
    assertThat(damage(Spans.MIDSPAN, "simultaneous_vehicles: {scale_at_m: {road: 0}}", pair))
        .isCloseTo(8 * ONE_TRUCK, withinPercentage(1e-4));
  }

  @Test
  void leavesVehiclesAloneThatAreFarApartOrHaveACoarseClock() {
    String apart = truck("10:00:00.000", 1) + truck("10:00:02.001", 2);
    assertThat(damage(Spans.MIDSPAN, TOGETHER, apart)).isEqualTo(damage(Spans.MIDSPAN, "", apart));
    Cli coarse =
        Spans.assess(
            folder,
            Spans.yaml(Spans.MIDSPAN, TOGETHER),
            HEADER + truck("10:00:07", 1) + truck("10:00:07", 2));
    assertThat(coarse.out()).contains("needs a clock finer than a second");
    assertThat(coarse.json().at("/sections/0/measured_damage").asDouble())
        .isCloseTo(2 * ONE_TRUCK, withinPercentage(1e-4));
  }

  private static String truck(String time, int lane) {
    return "2024-05-01T" + time + "Z," + lane + ",72,70,130,4.5\n";
  }

  private double damage(String section, String more, String trucks) {
    return Spans.assess(folder, Spans.yaml(section, more), HEADER + trucks)
        .json()
        .at("/sections/0/measured_damage")
        .asDouble();
  }
}
