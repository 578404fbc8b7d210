package io.spanwatch.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.loads.Axles;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.Sense;
import io.spanwatch.structure.Heading;
import io.spanwatch.traffic.Vehicle;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** A corroding span of 24 m, like the example creek bridge. */
class OverloadAssessmentTest {
  private static final double QUAKE_LOSS_PER_YEAR = 450;

  @Test
  void theYearlyMaximumComesFromTheWellMonitoredDays() {
    Reliability reliability =
        assess(checked(), traffic(45, 1, day -> day == 40 || day == 44 ? 10 : 24)).reliability();
    assertThat(reliability.days()).isEqualTo(43);
    assertThat(reliability.daysLeftOut()).isEqualTo(2);
    // At midspan the axles stand on ordinates of 6 and 4; at the bearing, on 1 and 20 / 24.

    Reliability.Index midspan = reliability.limitStates().get(0);
    assertThat(midspan.source()).isEqualTo(TrafficSummary.Source.MEASURED);
    assertThat(midspan.yearlyMaximum().largestSeen()).isCloseTo(0.45 * 10 * 144, within(1e-4));
    assertThat(reliability.limitStates().get(1).yearlyMaximum().largestSeen())
        .isCloseTo(0.45 * 144 * 44 / 24, within(1e-4));
  }

  @Test
  void theDesignLoadStandsInUntilThereAreEnoughDays() {
    Assessment early = assess(checked(), traffic(29, 1, day -> 24));
    Reliability.Index index = early.reliability().limitStates().get(0);
    assertThat(index.source()).isEqualTo(TrafficSummary.Source.DESIGN);
    assertThat(index.beta()).isEqualTo(index.designBeta());
    assertThat(early.notes().toString()).contains("design load (LM1)", "needs 30", "has 29");
    assertThat(assess(checked(), traffic(30, 1, day -> 24)).notes().toString())
        .doesNotContain("design load", "queue");
  }

  @Test
  void theHazardsAddToTheCostAndLeaveFatigueAsItWas() {
    List<Vehicle> traffic = traffic(30, 2, day -> 24);
    Assessment without = assess(plain(), traffic);
    Assessment with = assess(checked(), traffic);
    assertThat(without.reliability()).isNull();
    assertThat(with.sections()).isEqualTo(without.sections());

    Reliability reliability = with.reliability();
    double overload = 0;
    double quake = 0;
    for (int year = 49; year <= 100; year++) { // Year 49 ends in May 2024.
      for (Reliability.Index index : reliability.limitStates()) {
        overload +=
            1.2e6 * StandardNormal.cdf(-index.betaByYear().get(year - 1)) / Math.pow(1.03, year);
      }
      quake += QUAKE_LOSS_PER_YEAR / Math.pow(1.03, year);
    }
    LifeCycleCost.Parts parts = without.lifeCycleCost().parts();
    List<Reliability.HazardCost> costs = reliability.costByHazard();
    assertThat(costs)
        .extracting(Reliability.HazardCost::id)
        .containsExactly("fatigue", "overload", "earthquake");
    assertThat(costs.get(0).expectedTotal())
        .isCloseTo(parts.repair() + parts.failure(), withinPercentage(1e-9));
    assertThat(costs.get(1).expectedTotal())
        .isPositive()
        .isCloseTo(overload, withinPercentage(0.02));
    assertThat(costs.get(2).expectedTotal()).isCloseTo(quake, withinPercentage(1e-9));
    assertThat(with.lifeCycleCost().expectedTotal())
        .isCloseTo(
            without.lifeCycleCost().expectedTotal() + overload + quake, withinPercentage(0.02));
  }

  private static TestBridge plain() {
    return TestBridge.span()
        .opened("1975-06-01")
        .lifetimeYears(100)
        .spans(24)
        .lane("creek", 1, 0.45)
        .lane("creek", 2, 0.3, Heading.REVERSE)
        .section("midspan", 12, 0.028, "EN 80")
        .shearSection("west-bearing", 0, 0.012, "EN shear 100")
        .costs("EUR", 1_200_000, 90_000)
        .discountRate(0.03);
  }

  /** At midspan, 380 MPa on 0.028 m3 resist, and 22 kN/m give 22 x 24^2 / 8 kNm. */
  private static TestBridge checked() {
    return plain()
        .strength(
            "midspan",
            Sense.SAGGING,
            Distribution.Lognormal.withMoments(10_640, 0.07 * 10_640),
            Distribution.normalWithCov(1_584, 0.08),
            Degradation.of(200))
        .strength(
            "west-bearing",
            Sense.POSITIVE_SHEAR,
            Distribution.normalWithCov(1_900, 0.08),
            Distribution.normalWithCov(264, 0.08),
            Degradation.of(110))
        .hazard(new HazardLoss("earthquake", QUAKE_LOSS_PER_YEAR, List.of(), List.of()));
  }

  /**
   * Two-axle trucks, one an hour. On day d the heaviest has axles of (100 + d) kN times a factor.
   */
  private static List<Vehicle> traffic(int days, double factor, IntUnaryOperator hoursOnDay) {
    List<Vehicle> trucks = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      for (int hour = 0; hour < hoursOnDay.applyAsInt(day); hour++) {
        double axleKn = factor * (hour == 3 ? 100 + day : 60);
        Instant time =
            Instant.parse("2024-03-01T00:30:00Z").plus(Duration.ofHours(24L * day + hour));
        trucks.add(
            TestCount.vehicle(time, 1, Axles.of(new double[] {axleKn, axleKn}, new double[] {4})));
      }
    }
    return trucks;
  }

  private static Assessment assess(TestBridge bridge, List<Vehicle> trucks) {
    return bridge.count().vehicles(trucks).assess();
  }
}
