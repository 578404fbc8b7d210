package io.spanwatch.assessment;

import static io.spanwatch.bridge.TestBridge.TANDEM_DAMAGE;
import static io.spanwatch.bridge.TestBridge.span;
import static io.spanwatch.bridge.TestCount.steadyTandems;
import static io.spanwatch.bridge.TestCount.tandems;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FatigueSettings.CostProbability;
import io.spanwatch.bridge.FatigueSettings.FailureCharge;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.fatigue.FailureProbability;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Expected values are worked out by hand from docs/method.md, on the default {@link TestBridge}.
 */
class AssessorTest {
  private static final String DAY = "2021-01-01T00:00:00Z";
  private static final FailureProbability P = FailureProbability.of(0.25, 0.3);

  @Test
  void unmonitoredTimeIsFilledInAtTheMeanRate() {
    // Hours 0 to 7 are monitored, with six empty ones. The seven after them are an outage.
    Assessment result = assess(span(), tandems(DAY, 0, 7, 15));
    assertThat(result.traffic().monitoredHours()).isEqualTo(9);
    assertThat(result.asOf()).isEqualTo("2021-01-01T16:00:00Z");
    assertClose(mid(result).measuredDamage(), 3 * TANDEM_DAMAGE);
    assertClose(mid(result).annualDamage(), 3 * TANDEM_DAMAGE * 8766 / 9);
    assertClose(mid(result).damage(), 3 * TANDEM_DAMAGE * (366 * 24 + 16) / 9);
    assertClose(result.hazardCurve().get(4).annualExceedances(), 3 * 8766 / 9.0);
    assertThat(result.hazardCurve().get(5).annualExceedances()).isZero();
    assertThat(result.provisional()).isTrue();
  }

  @Test
  void theYearlyRateForgetsAllButTheLatestYear() {
    Assessment result =
        span()
            .asRecorded()
            .count()
            .vehicles(steadyTandems("2020-01-01T00:00:00Z", 240, 10))
            .vehicles(steadyTandems(DAY, 9_000, 1))
            .assess();
    assertClose(result.traffic().vehiclesPerYear(), 8766);
    assertClose(mid(result).annualDamage(), 8766 * TANDEM_DAMAGE);
    assertClose(mid(result).damage(), 11_400 * TANDEM_DAMAGE * (366 * 24 + 9_000) / 9_240);
  }

  @Test
  void eachSiteHasItsOwnMonitoredHours() {
    TestCount count =
        span()
            .lane("road", 1, 1)
            .lane("ramp", 1, 0.5)
            .count()
            .vehicles("road", steadyTandems(DAY, 10, 2));
    assertThat(count.assess().notes()).anyMatch(note -> note.contains("Site ramp has no data"));
    Assessment result = count.vehicles("ramp", steadyTandems(DAY, 4, 1)).assess();
    assertThat(result.traffic().monitoredHours()).isEqualTo(4);
    assertClose(mid(result).annualDamage(), 8766 * TANDEM_DAMAGE * (2 + 1 / 8.0));
  }

  @Test
  void aLaneThatIsNotListedShowsMonitoringAndDoesNoDamage() {
    Vehicle other = TestCount.vehicle(Instant.parse("2021-01-01T01:00:00Z"), 2, TestCount.TANDEM);
    Assessment result = assess(span(), List.of(tandems(DAY, 0).get(0), other));
    assertThat(result.traffic().vehicles()).isEqualTo(1);
    assertThat(result.traffic().otherLaneVehicles()).isEqualTo(1);
    assertClose(result.traffic().vehiclesPerYear(), 8766 / 2.0);
    assertThat(result.notes()).anyMatch(note -> note.contains("1 in lane 2"));
  }

  @Test
  void aRepairRestartsTheDamageAtLocalMidnightAndIsPaidFor() {
    Assessment result =
        span()
            .timezone("Europe/Rome")
            .count()
            .vehicles(steadyTandems(DAY, 48, 1))
            .repair("mid", "2021-01-02", 70_000.0)
            .inspection("2020-06-01", 900.0)
            .assess();
    assertClose(mid(result).damage(), 25 * TANDEM_DAMAGE);
    assertClose(mid(result).measuredDamage(), 48 * TANDEM_DAMAGE);
    assertClose(
        result.lifeCycleCost().expectedTotal(),
        1e6 + 1500 * annuity(10) + 70_000 / 1.05 / 1.05 + 900 / 1.05);
    assertClose(
        result.lifeCycleCost().expectedRemaining(),
        1500 * (annuity(10) - annuity(1)) * Math.pow(1.05, (368 * 24 + 1) / 8766.0));
  }

  @Test
  void aRepairAfterTheLastRecordMovesTheDate() {
    Assessment result =
        span().count().vehicles(tandems(DAY, 0)).repair("mid", "2022-03-01", null).assess();
    assertThat(result.asOf()).isEqualTo("2022-03-01T00:00:00Z");
    assertThat(mid(result).damage()).isZero();
    assertThat(result.design().sections().get(0).damage()).isZero();
    assertClose(result.lifeCycleCost().parts().repair(), 100_000 / Math.pow(1.05, 3));
  }

  @Test
  void costFollowsEquationsOneToThree() {
    List<Vehicle> traffic = steadyTandems("2020-01-01T00:00:00Z", 1, 30);
    double annual = 30 * 8766 * TANDEM_DAMAGE;
    // 0.133 a year: P is under 0.01 after three years and over it after four.
    double cumulative = 1e6 + 1500 * annuity(10);
    double increase = cumulative;
    for (int year = 1; year <= 10; year++) {
      double reached = P.at(annual * (year % 4));
      cumulative += (year % 4 == 0 ? 100_000 : 2e6 * reached) / Math.pow(1.05, year);
      increase +=
          (year % 4 == 0 ? 100_000 : 2e6 * (reached - P.at(annual * (year % 4 - 1))))
              / Math.pow(1.05, year);
    }

    Assessment result = assess(span(), traffic);
    assertThat(mid(result).nextRepairYear()).isEqualTo(4);
    assertThat(mid(result).nextRepairCalendarYear()).isEqualTo(2023);
    assertClose(result.lifeCycleCost().expectedTotal(), cumulative);
    assertClose(result.forecast().get(9).normalized(), cumulative / 1e6 - 1);
    assertClose(
        assess(span().failureCharge(FailureCharge.INCREASE), traffic)
            .lifeCycleCost()
            .expectedTotal(),
        increase);
  }

  @Test
  void theBinnedProbabilityAsksEachBinAloneAndCanDriveTheCost() {
    // As many vehicles of half the weight do an eighth of the damage.
    List<Vehicle> traffic =
        steadyTandems(DAY, 1, 100).stream()
            .flatMap(heavy -> Stream.of(heavy, heavy.withAxles(heavy.axles().scaledBy(0.5))))
            .toList();
    SectionResult mid = mid(assess(span(), traffic));
    assertClose(mid.probabilityBinned(), (P.at(mid.damage() * 8 / 9) + P.at(mid.damage() / 9)) / 2);
    TestBridge patient = span().repairProbability(0.4);
    assertThat(mid(assess(patient, traffic)).nextRepairYear()).isEqualTo(2);
    assertThat(
            mid(assess(patient.costProbability(CostProbability.BINNED), traffic)).nextRepairYear())
        .isEqualTo(4);
  }

  @Test
  void designTrafficStartsAtTheOpeningAndGrowsOnRequest() {
    // FLM3 peaks at midspan with 120 x (4.4 + 5 + 2 + 1.4) = 1,536 kNm, and stays level between.
    double annual = 1000 * Math.pow(153.6, 3) / 14.4e11;
    Assessment result = span().count().assess();
    assertClose(mid(result).annualDamage(), annual);
    assertThat(result.traffic().source()).isEqualTo(TrafficSummary.Source.DESIGN);
    assertClose(mid(span().count().asOf("2024-01-01T00:00:00Z").assess()).damage(), 4 * annual);
    Bridge growing = new WhatIf(0.1, null, null, null, null).appliedTo(span().build());
    assertClose(
        new TestCount(growing).assess().forecast().get(9).damage(),
        annual * (Math.pow(1.1, 10) - 1) / Math.log(1.1));
  }

  @Test
  void aDateLeavesOutWhatIsLater() {
    Assessment result =
        span().count().vehicles(steadyTandems(DAY, 48, 1)).asOf("2021-01-01T10:00:00Z").assess();
    assertThat(result.traffic().vehicles()).isEqualTo(10);
    assertClose(mid(result).measuredDamage(), 10 * TANDEM_DAMAGE);
  }

  private static double annuity(int years) {
    return (1 - Math.pow(1.05, -years)) / 0.05;
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(1e-3));
  }

  private static SectionResult mid(Assessment assessment) {
    return assessment.sections().get(0);
  }

  private static Assessment assess(TestBridge bridge, List<Vehicle> vehicles) {
    return bridge.count().vehicles(vehicles).assess();
  }
}
