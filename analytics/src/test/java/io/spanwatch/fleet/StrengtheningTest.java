package io.spanwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.LifeCycleCost;
import io.spanwatch.assessment.Reliability;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.fleet.FirstRepair.Reason;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.Sense;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A bearing that corrodes under the design load, from the forecast to the programme. */
class StrengtheningTest {
  private static final LocalDate TODAY = LocalDate.parse("2025-01-01");
  private static final double FAILURE = 5_000_000;
  private static final double WORK = 60_000;

  @Test
  void theVerdictNamesTheNeedEvenWhereNoWorkIsDescribed() {
    Assessment assessment = assess(bearing("1975-01-01", 2_600).count());

    assertThat(assessment.verdict().headline())
        .startsWith("Under the design load, strengthening is due now at section bearing.");
    assertThat(assessment.notes()).anyMatch(note -> note.contains("gives no 'strengthening'"));
    FleetPlan plan = plan(bearing("1975-01-01", 2_600), null);
    assertThat(plan.programme()).isEmpty();
    assertThat(plan.firstRepairs())
        .extracting(FirstRepair::reason)
        .containsExactly(Reason.NOT_DESCRIBED);
    assertThat(plan.warnings()).anyMatch(warning -> warning.contains("below their target"));
  }

  /**
   * The twin was built with the higher resistance, so its first years are those after each work.
   */
  @Test
  void theWorkIsForecastEachTimeTheIndexReachesItsTargetAndIsPaidFor() {
    Assessment assessment =
        assess(bearing("1975-01-01", 2_600).strengthening("bearing", WORK, 1.1).count());
    Reliability.Index twin = index(assess(bearing("2025-01-01", 1.1 * 2_600).count()));
    int lasts = twin.belowTargetFrom() - 2024;
    assertThat(lasts).isBetween(10, 45);

    Reliability.Work work = index(assessment).strengthening();
    assertThat(work.calendarYears()).startsWith(2025, 2025 + lasts);
    assertThat(work.betaByYear().subList(51, 51 + lasts))
        .isEqualTo(twin.betaByYear().subList(0, lasts));
    double expected = 0;
    for (int year = 51; year <= 100; year++) {
      double paid = work.calendarYears().contains(1974 + year) ? WORK : 0;
      expected +=
          (paid + FAILURE * StandardNormal.cdf(-work.betaByYear().get(year - 1)))
              / Math.pow(1.03, year);
    }
    assertThat(assessment.reliability().costByHazard().get(1).expectedTotal())
        .isCloseTo(expected, withinPercentage(0.2));
    LifeCycleCost.Parts parts = assessment.lifeCycleCost().parts();
    assertThat(
            assessment.reliability().costByHazard().stream()
                .mapToDouble(Reliability.HazardCost::expectedTotal)
                .sum())
        .isCloseTo(parts.repair() + parts.failure(), withinPercentage(1e-9));
  }

  @Test
  void workThatCannotReachTheTargetIsNotRepeatedEachYear() {
    Assessment assessment =
        assess(bearing("1975-01-01", 1_500).strengthening("bearing", WORK, 1).count());

    assertThat(index(assessment).strengthening().calendarYears()).hasSizeBetween(1, 3);
    assertThat(assessment.notes()).anyMatch(note -> note.contains("too little"));
  }

  @Test
  void recordedWorkKeepsItsOwnEffectAndLeavesFatigueAlone() {
    TestBridge bridge = bearing("1975-01-01", 2_600).strengthening("bearing", WORK, 2);
    Assessment before = assess(bridge.count());

    Assessment after = assess(bridge.count().strengthening("bearing", "2015-01-02", 1.2));

    assertThat(index(after).beta())
        .isCloseTo(index(assess(bearing("2015-01-01", 1.2 * 2_600).count())).beta(), within(0.005));
    assertThat(index(after).betaByYear().subList(0, 40))
        .isEqualTo(index(before).betaByYear().subList(0, 40));
    assertThat(after.verdict().strengthening().due()).isFalse();
    assertThat(after.sections()).isEqualTo(before.sections());
  }

  @Test
  void workOfUnknownEffectIsRefused() {
    assertThatThrownBy(
            () -> bearing("1975-01-01", 2_600).count().strengthening("bearing", "2015-01-02", null))
        .hasMessageContaining("give the cost and the resistance_factor");
  }

  @Test
  void theProgrammeOffersItWithinTheBudget() {
    TestBridge bridge = bearing("1975-01-01", 2_300).strengthening("bearing", WORK, 1.5);
    double standing = 1;
    double risk = 0;
    for (int year = 0; year < 20; year++) {
      double failing =
          StandardNormal.cdf(-index(assess(bridge.count())).betaByYear().get(50 + year));
      risk += standing * failing * FAILURE / Math.pow(1.03, year);
      standing *= 1 - failing;
    }

    FleetPlan plan = plan(bridge, null);

    assertThat(plan.riskWithNoWork()).isCloseTo(risk, withinPercentage(0.01));
    assertThat(plan.programme())
        .extracting(FleetPlan.Action::action, FleetPlan.Action::year, FleetPlan.Action::cost)
        .containsExactly(tuple("strengthening", 2025, WORK));
    assertThat(plan.risk()).isLessThan(risk / 1_000);
    assertThat(plan.firstRepairs()).isEmpty();
    FleetPlan poor = plan(bridge, 1_000.0);
    assertThat(poor.programme()).isEmpty();
    assertThat(poor.firstRepairs()).extracting(FirstRepair::reason).containsExactly(Reason.BUDGET);
  }

  private static TestBridge bearing(String opened, double resistanceKn) {
    return TestBridge.span()
        .opened(opened)
        .lifetimeYears(100)
        .shearSection("bearing", 0, 0.012, "EN shear 100")
        .strength(
            "bearing",
            Sense.POSITIVE_SHEAR,
            Distribution.normalWithCov(resistanceKn, 0.08),
            Distribution.normalWithCov(264, 0.08),
            Degradation.of(110))
        .costs("EUR", FAILURE, 90_000)
        .discountRate(0.03);
  }

  private static Assessment assess(TestCount count) {
    return count.asOf(TODAY + "T12:00:00Z").assess();
  }

  private static Reliability.Index index(Assessment assessment) {
    return assessment.reliability().limitStates().get(0);
  }

  private static FleetPlan plan(TestBridge bridge, Double budget) {
    return new FleetFront(
            List.of(AssessedBridge.of(bridge.build(), assess(bridge.count()))),
            Map.of(),
            new FleetFront.Terms(TODAY, 20, null))
        .plan(budget, List.of());
  }
}
