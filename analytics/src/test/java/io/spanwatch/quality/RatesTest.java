package io.spanwatch.quality;

import static io.spanwatch.quality.Road.assess;
import static io.spanwatch.quality.Road.traffic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Evidence;
import io.spanwatch.assessment.ForecastYear;
import io.spanwatch.assessment.Interval;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class RatesTest {
  /**
   * By hand: 2 tandems an hour on five days and 1 on two are 12 / 7 an hour, however many weekends
   * were seen.
   */
  @Test
  void eachWeekdayWeighsASeventh() {
    List<Vehicle> trucks =
        IntStream.range(5, 14)
            .boxed()
            .flatMap(
                day ->
                    TestCount.steadyTandems(Road.day(day).toString(), 24, day % 7 < 5 ? 2 : 1)
                        .stream())
            .toList();

    Assessment assessment = TestBridge.span().count().vehicles(trucks).assess();

    assertThat(assessment.traffic().vehiclesPerYear())
        .isCloseTo(8_766 * 12.0 / 7, withinPercentage(1e-9));
    assertThat(assessment.sections().get(0).annualDamage())
        .isCloseTo(8_766 * 12.0 / 7 * TestBridge.TANDEM_DAMAGE, withinPercentage(1e-4));
  }

  /**
   * The long-run rate is that of ten simulated years. Of 200 intervals, 180 should hold it, give or
   * take 4.
   */
  @ParameterizedTest
  @CsvSource({"10", "28"})
  void theIntervalHoldsTheLongRunRateAboutNineTimesInTen(int days) {
    double truth = Road.trueAnnualDamage(traffic(0, 3_640, 60), 3_640);

    long holding =
        LongStream.rangeClosed(1, 200)
            .mapToObj(
                seed -> assess(traffic(seed, days, 60)).sections().get(0).annualDamageInterval())
            .filter(interval -> interval.low() <= truth && truth <= interval.high())
            .count();

    // Under two weeks the weekdays are pooled, which errs on the wide side.
    assertThat(holding).isBetween(168L, days < 14 ? 200L : 192L);
  }

  @Test
  void theIntervalIsCarriedOnToTheRepairAndNarrowsAsPromised() {
    TestBridge bridge =
        TestBridge.span().lifetimeYears(100).lane("road", 1, 0.8).lane("road", 2, 0.5);
    Assessment month = assess(bridge, traffic(7, 28, 60));
    Assessment twoMonths = assess(bridge, traffic(7, 58, 60));

    SectionResult section = month.sections().get(0);
    assertThat(section.nextRepairCalendarYear())
        .isStrictlyBetween(
            section.nextRepairRange().earliest(), section.nextRepairRange().latest());
    assertThat(month.verdict().uncertainty())
        .contains("between " + section.nextRepairRange().earliest(), "One more month");
    ForecastYear year = month.forecast().get(20);
    assertThat(year.probability())
        .isStrictlyBetween(year.probabilityInterval().low(), year.probabilityInterval().high());
    Interval later = twoMonths.sections().get(0).annualDamageInterval();
    assertThat(later.high() / later.low())
        .isLessThan(section.annualDamageInterval().high() / section.annualDamageInterval().low());
  }

  /** Closed form: the years before the first record count as the integral of 1.03^-t. */
  @Test
  void trafficWasLighterInThePast() {
    Assessment assessment =
        TestBridge.span()
            .pastGrowthPerYear(0.03)
            .count()
            .vehicles(TestCount.steadyTandems("2030-01-01T00:00:00Z", 24, 1))
            .assess();

    double years = 3_653 / 365.25;
    double hours = 8_766 * (1 - Math.pow(1.03, -years)) / Math.log(1.03) + 24;
    assertThat(assessment.sections().get(0).damage())
        .isCloseTo(hours * TestBridge.TANDEM_DAMAGE, withinPercentage(1e-4));
  }

  @Test
  void aBridgePastItsLifetimeIsForecastForTwentyFiveYears() {
    Assessment assessment =
        TestBridge.span()
            .count()
            .vehicles(TestCount.steadyTandems("2032-06-01T00:00:00Z", 24, 10))
            .assess();

    assertThat(assessment.forecast()).hasSize(37);
    assertThat(assessment.sections().get(0).nextRepairYear()).isEqualTo(13);
    assertThat(assessment.lifeCycleCost().expectedRemaining()).isGreaterThan(100_000);
    assertThat(assessment.notes()).anyMatch(note -> note.contains("outlived"));
  }

  @Test
  void anAssessmentReadsNoMoreAsTheHistoryGrows() {
    assertThat(reads(8 * 365)).isLessThan(reads(2 * 365) * 5 / 4);
  }

  private static int reads(int days) {
    Evidence evidence =
        Road.bridge()
            .count()
            .vehicles(
                Road.spoilt(
                    traffic(1, days, 30), FindingKind.LANE_OUTAGE, 1, days - 100, days - 60))
            .evidence();
    int[] reads = {0};
    TallyStore counting =
        new TallyStore() {
          @Override
          public Tally get(Node node) {
            reads[0]++;
            return evidence.tallies().get(node);
          }

          @Override
          public void put(Node node, Tally tally) {
            throw new AssertionError("an assessment writes nothing");
          }
        };
    new Evidence(evidence.bridge(), counting, List.of(), Map.of())
        .basis(AssessmentDate.latest(Road.MONDAY));
    return reads[0];
  }
}
