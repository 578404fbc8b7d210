package io.spanwatch.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.TestBridge;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.Heading;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SimultaneousVehiclesTest {
  private static final Axles TRUCK = Axles.of(new double[] {70, 130}, new double[] {4.5});

  /** By hand: 0.6 (130 x 7.5 + 70 x 5.25) kNm over 0.035 m3, on AASHTO's curve for category E. */
  private static final double ONE_TRUCK = Math.pow(0.6 * 1_342.5 / 35, 3) / 3.61e11;

  @Test
  void twoTrucksSideBySideDoEightTimesTheDamageOfOne() {
    List<Vehicle> pair = List.of(truck("10:59:59.900", 1), truck("10:59:59.900", 2));
    assertThat(damage(span(), pair)).isCloseTo(2 * ONE_TRUCK, withinPercentage(1e-4));
    assertThat(damage(span().simultaneous(), pair))
        .isCloseTo(8 * ONE_TRUCK, withinPercentage(1e-4));
  }

  @Test
  void meetsAcrossAnHourWhereTheScaleSaysSo() {
    // At 20 m/s, one is recorded 1.5 s after it entered at the far end, and they meet at midspan.
    List<Vehicle> pair = List.of(truck("11:00:01.000", 3), truck("10:59:59.500", 1));
    assertThat(damage(span().simultaneous(Map.of("road", 0.0)), pair))
        .isCloseTo(8 * ONE_TRUCK, withinPercentage(1e-4));
  }

  @Test
  void leavesVehiclesAloneThatAreFarApartOrHaveACoarseClock() {
    List<Vehicle> apart = List.of(truck("10:00:00.000", 1), truck("10:00:02.001", 2));
    assertThat(damage(span().simultaneous(), apart)).isEqualTo(damage(span(), apart));
    List<Vehicle> coarse = List.of(truck("10:00:07", 1), truck("10:00:07", 2));
    assertThat(span().simultaneous().count().vehicles(coarse).assess().notes())
        .anyMatch(note -> note.contains("needs a clock finer than a second"));
    assertThat(damage(span().simultaneous(), coarse))
        .isCloseTo(2 * ONE_TRUCK, withinPercentage(1e-4));
  }

  private static TestBridge span() {
    return TestBridge.span()
        .spans(30)
        .lane("road", 1, 0.6)
        .lane("road", 2, 0.6)
        .lane("road", 3, 0.6, Heading.REVERSE)
        .section("mid", 15, 0.035, "AASHTO E");
  }

  /** A time with no fraction comes from a clock that counts whole seconds. */
  private static Vehicle truck(String time, int lane) {
    long epochMs = Instant.parse("2024-05-01T" + time + "Z").toEpochMilli();
    return new Vehicle(
        epochMs, lane, Vehicle.NO_DIRECTION, 72, time.contains(".") ? 1 : 1_000, 0, TRUCK);
  }

  private static double damage(TestBridge bridge, List<Vehicle> trucks) {
    return bridge.count().vehicles(trucks).assess().sections().get(0).measuredDamage();
  }
}
