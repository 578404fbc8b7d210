package io.spanwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.fleet.FleetPlan.Action;
import io.spanwatch.inspection.InspectionResult;
import io.spanwatch.inspection.Observation;
import io.spanwatch.inspection.SampledWelds;
import io.spanwatch.loads.DesignTraffic;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlannedInspectionsTest {
  private static final LocalDate TODAY = LocalDate.of(2025, 1, 1);
  private static final double FAILURE = 2_000_000;
  private static final double REPAIR = 200_000;

  @Test
  void aBudgetTooSmallForARepairBuysAnInspectionWhoseWorthSamplingConfirms() {
    AssessedBridge member = assessed(bridge().inspectionPrice("eddy-current", 3_000).count());
    FleetPlan plan = front(member).plan(REPAIR / 3, List.of());

    Action look = plan.programme().get(0);
    assertThat(plan.programme()).hasSize(1);
    assertThat(look.method()).isEqualTo("eddy-current");
    assertThat(look.year()).isEqualTo(2025);
    double damage = member.sections().get(0).damage();
    SampledWelds missed =
        new SampledWelds(
            20,
            List.of(
                new Observation(TODAY, "eddy-current", InspectionResult.NO_CRACK, null, damage)));
    assertThat(look.repairReserve()).isCloseTo(REPAIR * (1 - missed.chance()), withinPercentage(1));
    assertThat(plan.cost()).isEqualTo(3_000 + look.repairReserve());
    // Nothing is discounted, and a weld that was repaired is too young to fail.
    double atEnd = damage + 10 * member.sections().get(0).annualDamage();
    assertThat(plan.risk())
        .isCloseTo(FAILURE * missed.chance() * missed.probability(atEnd), withinPercentage(4));
  }

  @Test
  void withNoPriceNoInspectionIsPlanned() {
    assertThat(front(assessed(bridge().count())).plan(REPAIR / 3, List.of()).programme()).isEmpty();
  }

  @Test
  void theRiskFollowsAFindingAndACrackIsRepairedOrWarnedOf() {
    TestBridge priced = bridge().inspectionPrice("eddy-current", 3_000);
    AssessedBridge plain = assessed(priced.count());
    AssessedBridge cracked =
        assessed(priced.count().finding("weld", "2024-05-01", "ultrasonic", "crack", 6.0));

    FleetPlan plan = front(cracked).plan(null, List.of());
    assertThat(cracked.isCloseTo(plain)).isFalse();
    assertThat(plan.riskWithNoWork())
        .isGreaterThan(5 * front(plain).plan(null, List.of()).riskWithNoWork());
    assertThat(plan.programme()).extracting(Action::action).containsExactly("repair");
    assertThat(front(cracked).plan(REPAIR / 3, List.of()).warnings())
        .contains("Cracks that this programme does not repair in its first year: weld on span.");
  }

  private static FleetFront front(AssessedBridge member) {
    return new FleetFront(List.of(member), Map.of(), new FleetFront.Terms(TODAY, 10, null));
  }

  private static AssessedBridge assessed(TestCount count) {
    return AssessedBridge.of(count.bridge(), count.asOf(TODAY + "T00:00:00Z").assess());
  }

  private static TestBridge bridge() {
    return TestBridge.span()
        .opened("1970-01-01")
        .lifetimeYears(100)
        .spans(24)
        .lane("road", 1, 0.6)
        .section("weld", 12, 0.035, "AASHTO E")
        .designTraffic(DesignTraffic.flm4(DesignTraffic.Mix.MEDIUM_DISTANCE, 125_000))
        .costs("EUR", FAILURE, REPAIR)
        .discountRate(0);
  }
}
