package io.spanwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.RestsOn;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.cost.DiscountRate;
import io.spanwatch.fleet.FirstRepair.Reason;
import io.spanwatch.fleet.FleetFront.Disruption;
import io.spanwatch.fleet.FleetFront.Terms;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.quality.DataQuality;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.Sense;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FleetFrontTest {

  private static final Bridge VIADUCT =
      TestBridge.span()
          .id("viaduct")
          .opened("2005-01-01")
          .lifetimeYears(100)
          .section("S1", 5, 0.065, "EN 100")
          .section("S2", 10, 0.065, "EN 100")
          .section("S3", 15, 0.065, "EN 100")
          .costs("EUR", 4_493_281.10, 449_328.11)
          .build();
  private static final LocalDate TODAY = LocalDate.of(2025, 1, 1);
  private static final double FAILURE = VIADUCT.costs().failure();
  private static final double REPAIR = VIADUCT.costs().repair();

  @Test
  void theRiskIsTheChanceOfFailingTimesItsCostWithTheUsers() {
    // The damage is 0.2 after a year and 0.4 after two: P(0.2) = 4.2084e-6, P(0.4) = 7.5052e-3.
    AssessedBridge member = viaduct(0, 0.2);
    Disruption closure = new Disruption("EUR", 10_000.0, 50, 0);
    FleetPlan plan = plan(member, Map.of("viaduct", closure), 2, null, 0.0);
    assertThat(plan.riskWithNoWork())
        .isCloseTo(
            (FAILURE + 500_000) * (4.2084e-6 + (7.5052e-3 - 4.2084e-6) / 1.05),
            withinPercentage(0.01));
    assertThat(plan.programme()).isEmpty();
  }

  @Test
  void aBridgeClosesOnceHoweverManySectionsFail() {
    // By hand, with P(1) = 0.52538 at each of three independent sections.
    Map<String, Disruption> closure = Map.of("viaduct", new Disruption("EUR", 10_000.0, 50, 0));
    FleetPlan plan = plan(viaduct(0.99, 0.01, 0.99, 0.01, 0.99, 0.01), closure, 1, null, null);
    assertThat(plan.riskWithNoWork())
        .isCloseTo((1 - Math.pow(1 - 0.52538, 3)) * (FAILURE + 500_000), withinPercentage(0.01));
    assertThat(plan.programme())
        .hasSize(3)
        .allSatisfy(
            one ->
                assertThat(one.riskRemoved())
                    .isCloseTo(plan.riskWithNoWork() / 3, withinPercentage(0.01)));
  }

  @Test
  void noRiskExceedsTheConsequenceAndTheRepairsAccountForAllThatIsRemoved() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5; trial++) {
      double[] wear = new double[12];
      Arrays.setAll(wear, i -> random.nextDouble() * (i % 2 == 0 ? 2 : 0.05));
      FleetPlan plan = plan(viaduct(wear), Map.of(), 10, null, 8 * REPAIR * random.nextDouble());
      assertThat(plan.bridges().get(0).risk()).isBetween(0.5 * FAILURE, FAILURE * (1 + 1e-12));
      assertThat(
              plan.risk()
                  + plan.programme().stream().mapToDouble(FleetPlan.Action::riskRemoved).sum())
          .isCloseTo(plan.riskWithNoWork(), withinPercentage(1e-6));
    }
  }

  @Test
  void sectionsThatAreAllSureToFailAreRepairedTogether() {
    // Repairing one or two of them removes next to nothing, so no single step leads to the answer.
    assertThat(plan(viaduct(3, 0.001, 3, 0.001, 3, 0.001), Map.of(), 10, null, null).programme())
        .extracting(FleetPlan.Action::year)
        .containsExactly(2025, 2025, 2025);
  }

  @Test
  void aBridgePaysForItsDearestFailureOnly() {
    // By hand: 100 with the chance 0.1, or else 40 with the chance 0.5.
    List<Weakness> two = List.of(weakness(40, 0.5), weakness(100, 0.1));
    assertThat(new BridgeRisk(two, new LifeCycle(1, new DiscountRate(0))).withNoWork())
        .isCloseTo(0.1 * 100 + 0.9 * 0.5 * 40, withinPercentage(1e-9));
  }

  @Test
  void aFirstRepairInAnotherYearThanTheForecastHasItsReason() {
    AssessedBridge worn = forecastFor(2030, viaduct(0.38, 0.01));
    Map<String, Disruption> dear = Map.of("viaduct", new Disruption("EUR", 1e7, 100, 0));
    assertThat(plan(worn, dear, 20, null, null).firstRepairs())
        .containsExactly(
            new FirstRepair("viaduct", 0.01, 2030, 2025, Reason.SOONER_PAYS, "repair"));
    assertThat(
            List.of(
                plan(worn, dear, 20, null, 0.0),
                plan(worn, dear, 20, 1.0, null),
                plan(worn, Map.of(), 7, null, null),
                plan(worn, Map.of(), 3, null, null)))
        .map(plan -> plan.firstRepairs().get(0).reason())
        .containsExactly(
            Reason.BUDGET, Reason.YEARLY_LIMIT, Reason.WAITING_PAYS, Reason.BEYOND_HORIZON);
    assertThat(plan(forecastFor(2025, worn), dear, 20, null, null).firstRepairs()).isEmpty();
  }

  @Test
  void aBudgetBuysTheRepairThatRemovesMost() {
    FleetPlan plan = plan(viaduct(0.39, 0.01, 0.99, 0.01), Map.of(), 1, null, 1.5 * REPAIR);
    assertThat(plan.programme()).extracting(FleetPlan.Action::section).containsExactly("S2");
    assertThat(plan.programme().get(0).riskRemovedPerCost())
        .isCloseTo(0.52538 * (1 - 7.5052e-3) * FAILURE / REPAIR, withinPercentage(0.01));
    assertThat(plan.risk()).isCloseTo(7.5052e-3 * FAILURE, withinPercentage(0.01));
  }

  @Test
  void aRepairThatIsDueAndUnfundedIsWarnedOf() {
    assertThat(
            plan(viaduct(0.2, 0.01, 0.8, 0.01, 0.9, 0.01), Map.of(), 5, null, 1.1 * REPAIR)
                .warnings())
        .first()
        .asString()
        .contains("repair threshold", "1 on viaduct");
  }

  @Test
  void aBridgeThatIsLeftLikelyToFailIsWarnedOf() {
    // By hand: 1 - (1 - 0.52538)², with P(1) = 0.52538 at two sections.
    AssessedBridge member = viaduct(0.1, 0.09, 0.1, 0.09);
    assertThat(plan(member, Map.of(), 10, null, 0.0).warnings())
        .singleElement()
        .asString()
        .contains("high chance", "viaduct (77 %)");
    assertThat(plan(member, Map.of(), 10, null, 20 * REPAIR).warnings()).isEmpty();
  }

  @Test
  void aDetailThatWearsFastIsRepairedAgainAndAgain() {
    FleetPlan plan = plan(viaduct(0.9, 0.06), Map.of(), 30, null, null);
    assertThat(plan.programme()).hasSizeGreaterThan(2);
    assertThat(
            plan.risk()
                + plan.programme().stream().mapToDouble(FleetPlan.Action::riskRemoved).sum())
        .isCloseTo(plan.riskWithNoWork(), withinPercentage(1e-6));
  }

  @Test
  void aFewMoreTrucksNeedNoNewPlanAndARepairDoes() {
    assertThat(viaduct(0.5, 0.01).isCloseTo(viaduct(0.5001, 0.010001))).isTrue();
    assertThat(viaduct(0.5, 0.01).isCloseTo(viaduct(0.5, 0.0101))).isFalse();
    assertThat(viaduct(0.5, 0.01).isCloseTo(viaduct(0, 0.01))).isFalse();
  }

  @Test
  void aYearlyLimitSpreadsTheWorkWorstFirst() {
    AssessedBridge member = viaduct(0.6, 0.01, 0.8, 0.01, 0.7, 0.01);
    assertThat(plan(member, Map.of(), 20, null, null).programme())
        .hasSize(3)
        .allMatch(one -> one.year() == 2025);
    assertThat(plan(member, Map.of(), 20, REPAIR, null).programme())
        .isNotEmpty()
        .satisfies(all -> assertThat(all.get(0).section()).isEqualTo("S2"))
        .extracting(FleetPlan.Action::year)
        .doesNotHaveDuplicates();
  }

  @Test
  void strandedTripsWithNoPriceAreWarnedOf() {
    FleetPlan plan =
        plan(
            viaduct(0.1, 0.01),
            Map.of("viaduct", new Disruption("EUR", null, 50, 900)),
            5,
            null,
            null);
    assertThat(plan.bridges().get(0).strandedTripsPerDay()).isEqualTo(900);
    assertThat(plan.warnings()).singleElement().asString().contains("strands trips", "viaduct");
  }

  @Test
  void otherHazardsCountInTheRanking() {

    TestCount creek =
        TestBridge.span()
            .opened("1975-06-01")
            .lifetimeYears(100)
            .shearSection("bearing", 0, 0.012, "EN shear 100")
            .strength(
                "bearing",
                Sense.POSITIVE_SHEAR,
                Distribution.normalWithCov(2_600, 0.08),
                Distribution.normalWithCov(264, 0.08),
                Degradation.of(110))
            .hazard(new HazardLoss("earthquake", 450, List.of(), List.of()))
            .costs("EUR", 1_200_000, 90_000)
            .count();
    Assessment assessment = creek.asOf(TODAY + "T00:00:00Z").assess();
    AssessedBridge member = AssessedBridge.of(creek.bridge(), assessment);
    double overload =
        assessment.reliability().limitStates().stream()
            .mapToDouble(one -> one.probability() * 1_200_000)
            .sum();
    assertThat(overload).isGreaterThan(45);
    assertThat(plan(member, Map.of(), 1, null, null).bridges().get(0).otherRisk())
        .isCloseTo(
            overload + assessment.reliability().hazards().get(0).expectedAnnualLoss(),
            withinPercentage(0.5));
  }

  private static FleetPlan plan(
      AssessedBridge member,
      Map<String, Disruption> closures,
      int years,
      Double yearly,
      Double budget) {
    return new FleetFront(List.of(member), closures, new Terms(TODAY, years, yearly))
        .plan(budget, List.of());
  }

  private static Weakness weakness(double consequence, double probability) {
    return new FixedWeakness(consequence, new double[] {probability});
  }

  private static AssessedBridge forecastFor(int year, AssessedBridge member) {
    SectionResult one = member.sections().get(0);
    return assessed(
        List.of(
            new SectionResult(
                one.id(),
                0,
                one.restsOn(),
                0,
                one.annualDamage(),
                null,
                one.damage(),
                0,
                0,
                false,
                year - 2004,
                year,
                null,
                null,
                0,
                null,
                null,
                null,
                null,
                null)));
  }

  /** Takes each section's damage and then its annual damage. */
  private static AssessedBridge viaduct(double... wear) {
    List<SectionResult> sections = new ArrayList<>();
    for (int i = 0; i < wear.length; i += 2) {
      sections.add(
          new SectionResult(
              "S" + (i / 2 + 1),
              i,
              RestsOn.MEASURED_TRAFFIC,
              0,
              wear[i + 1],
              null,
              wear[i],
              0,
              0,
              VIADUCT.fatigue().callsForRepair(VIADUCT.fatigue().probability().at(wear[i])),
              null,
              null,
              null,
              null,
              0,
              null,
              null,
              null,
              null,
              null));
    }
    return assessed(sections);
  }

  private static AssessedBridge assessed(List<SectionResult> sections) {
    return new AssessedBridge(
        VIADUCT,
        VIADUCT.startOf(TODAY),
        "measured",
        false,
        DataQuality.Status.SOUND,
        sections,
        null);
  }
}
