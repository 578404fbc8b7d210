package io.spanwatch.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.inspection.InspectionResult;
import io.spanwatch.inspection.LifeEstimate;
import io.spanwatch.inspection.Observation;
import io.spanwatch.inspection.SampledWelds;
import io.spanwatch.loads.DesignTraffic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The weld has a damage of 0.356 at the assessment, and would be repaired in its 53rd year. */
class InspectedSectionsTest {
  private static final String AS_OF = "2025-07-01T00:00:00Z";
  private static final double FAILURE = 990_000;
  private static final double REPAIR = 99_000;
  private static final CrackModel MODEL = FatigueSettings.DEFAULT.crackModel(20);

  @Test
  void aSoundWeldIsRepairedLaterAndItsNeighbourIsNot() {
    TestBridge pair = bridge().section("twin", 12, 0.035, "AASHTO E");
    Assessment before = count(pair).assess();
    Assessment after =
        count(pair).finding("weld", "2024-05-01", "eddy-current", "no-crack", null).assess();

    SectionResult weld = after.sections().get(0);
    SampledWelds sampled = new SampledWelds(20, weld.inspected().observations());
    double damageAtRepair = weld.annualDamage() * weld.nextRepairYear();
    assertThat(sampled.probability(damageAtRepair)).isGreaterThan(0.0097);
    assertThat(sampled.probability(damageAtRepair - weld.annualDamage())).isLessThan(0.0103);
    assertThat(weld.probabilityUninspected()).isEqualTo(before.sections().get(0).probability());
    assertThat(after.sections().get(1)).isEqualTo(before.sections().get(1));
    assertThat(after.verdict().worstSection()).isEqualTo("twin");
    assertThat(after.lifeCycleCost().expectedRemaining())
        .isLessThan(before.lifeCycleCost().expectedRemaining());
  }

  @Test
  void aRepairStartsAfreshEvenOnTheDayOfTheFinding() {
    TestCount cracked = count(bridge()).finding("weld", "2024-05-01", "visual", "crack", 22.0);
    assertThat(cracked.assess().verdict().headline())
        .startsWith("A crack has been found at section weld. Fatigue repair is due now");
    assertThat(cracked.assess().sections().get(0).probability()).isEqualTo(1);

    assertThat(cracked.repair("weld", "2024-05-01", null).assess().sections())
        .isEqualTo(count(bridge()).repair("weld", "2024-05-01", null).assess().sections());
  }

  @Test
  void theRowsOfOneInspectionCountOnceByTheirWorst() {
    TestCount rows = count(bridge());
    for (double depthMm : new double[] {2, 6, 3}) {
      rows.finding("weld", "2024-05-01", "ultrasonic", "crack", depthMm)
          .finding("weld", "2024-05-01", "ultrasonic", "no-crack", null);
    }
    assertThat(rows.assess().sections())
        .isEqualTo(
            count(bridge())
                .finding("weld", "2024-05-01", "ultrasonic", "crack", 6.0)
                .assess()
                .sections());
  }

  @Test
  void aCrackInANewWeldSaysThatTheModelIsWrong() {
    Assessment assessment =
        count(bridge()).finding("weld", "1980-02-01", "ultrasonic", "crack", 10.0).assess();
    assertThat(assessment.verdict().worstProbability()).isEqualTo(1);
    assertThat(assessment.notes().get(0)).startsWith("The model of section weld is wrong");
  }

  @Test
  void aFindingMeetsTheDamageThatWasMeasuredUpToItsDay() {
    // The days have 24, 72 and 24 tandems, so 96 of them crossed before the inspection.
    SectionResult mid =
        TestBridge.span()
            .asRecorded()
            .count()
            .vehicles(TestCount.steadyTandems("2020-01-01T00:00:00Z", 24, 1))
            .vehicles(TestCount.steadyTandems("2020-01-02T00:00:00Z", 24, 3))
            .vehicles(TestCount.steadyTandems("2020-01-03T00:00:00Z", 24, 1))
            .finding("mid", "2020-01-03", "visual", "no-crack", null)
            .assess()
            .sections()
            .get(0);
    assertThat(mid.inspected().leading().damage())
        .isCloseTo(96 * TestBridge.TANDEM_DAMAGE, withinPercentage(1e-4));
  }

  @Test
  void theCourseStepsAtEachInspection() {
    TestCount count = count(bridge()).finding("weld", "2024-05-01", "ultrasonic", "no-crack", null);
    List<CoursePoint> course = new Assessor(count.bridge()).leading(count.basis()).courseOf(0);

    CoursePoint before = course.get(44);
    CoursePoint after = course.get(45);
    assertThat(after.ageYears()).isEqualTo(before.ageYears());
    assertThat(after.observation()).isNotNull();
    assertThat(before.probability()).isEqualTo(after.probabilityUninspected());
    assertThat(after.probability()).isLessThan(before.probability() / 10);
  }

  @Test
  void aTriedInspectionActsAsARecordedOneThatIsStillToBePaid() {
    TestBridge priced = bridge().inspectionPrice("ultrasonic", 4_000);
    Assessment recorded =
        count(priced).finding("weld", "2025-07-01", "ultrasonic", "no-crack", null).assess();
    Assessment tried = tried(priced, null);

    assertThat(tried.verdict().worstProbability())
        .isCloseTo(recorded.verdict().worstProbability(), withinPercentage(1e-4));
    assertThat(
            tried.lifeCycleCost().expectedRemaining()
                - recorded.lifeCycleCost().expectedRemaining())
        .isCloseTo(4_000 / Math.sqrt(1.02), withinPercentage(0.1));
    assertThat(tried(priced, LocalDate.of(2040, 1, 1)).notes().get(0))
        .contains("after the forecast repair");
    assertThatThrownBy(() -> tried(priced, LocalDate.of(2025, 6, 30)))
        .hasMessageContaining("from 2025-07-01 to 2079-12-31");
  }

  @Test
  void nothingIsPlannedWithNoPriceOrTooHighAOneAndPricesChangeNoCost() {
    Assessment plain = count(bridge()).assess();
    assertThat(plain.sections().get(0).nextInspectionYear()).isNull();
    assertThat(count(bridge().inspectionPrice("ultrasonic", REPAIR)).assess().sections())
        .isEqualTo(plain.sections());
    assertThat(count(bridge().inspectionPrice("ultrasonic", 10)).assess().lifeCycleCost())
        .isEqualTo(plain.lifeCycleCost());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theAdviceIsTheBestOfEveryYearAndMethod(boolean inspectedBefore) {
    Map<String, Double> prices = Map.of("visual", 300.0, "eddy-current", 2_000.0);
    // The search rounds its damages, so this weld is one whose years are in no near tie.
    TestBridge bridge = bridge().section("weld", 12, 0.0347, "AASHTO E");
    prices.forEach(bridge::inspectionPrice);
    TestCount count = count(bridge);
    if (inspectedBefore) {
      count.finding("weld", "2020-05-01", "ultrasonic", "no-crack", null);
    }
    Assessment assessment = count.assess();
    SectionResult weld = assessment.sections().get(0);
    List<Observation> seen = inspectedBefore ? weld.inspected().observations() : List.of();
    LifeEstimate known = MODEL.given(seen);

    double best = 0;
    double ofAdvice = Double.NaN;
    for (InspectionMethod method : count.bridge().costs().priced(MODEL.methods())) {
      for (int year = 46; year < weld.nextRepairYear(); year++) {
        double rate = weld.annualDamage();
        List<Observation> all = new ArrayList<>(seen);
        all.add(
            new Observation(
                LocalDate.MAX, method.name(), InspectionResult.NO_CRACK, null, rate * year));
        double nothing = known.ifNothingFound(method, rate * year).chance();
        double saving =
            Math.pow(1.02, assessment.ageYears() - year)
                * (costAfter(year, rate * year, rate, known::probability)
                    - prices.get(method.name())
                    - nothing * costAfter(year, rate * year, rate, MODEL.given(all)::probability)
                    - (1 - nothing) * (REPAIR + costAfter(year, 0, rate, MODEL.prior()::at)));
        best = Math.max(best, saving);
        if (year == weld.nextInspectionYear()
            && method.name().equals(weld.nextInspectionMethod())) {
          ofAdvice = saving;
        }
      }
    }
    assertThat(ofAdvice).isCloseTo(best, withinPercentage(2));
    assertThat(weld.inspectionSaving()).isCloseTo(ofAdvice, withinPercentage(2));
  }

  /** Of the repairs and failures after a year, discounted to its end. */
  private static double costAfter(int year, double damage, double rate, DoubleUnaryOperator curve) {
    if (year == 100) {
      return 0;
    }
    double probability = curve.applyAsDouble(damage + rate);
    return (probability >= 0.01
            ? REPAIR + costAfter(year + 1, 0, rate, MODEL.prior()::at)
            : FAILURE * probability + costAfter(year + 1, damage + rate, rate, curve))
        / 1.02;
  }

  private static Assessment tried(TestBridge priced, LocalDate date) {
    Bridge bridge = priced.build();
    Basis basis = count(priced).basis();
    return new Assessor(bridge)
        .assess(
            basis, new TrialInspection("all", "UT", null, null, date).entry(bridge, basis.asOf()));
  }

  private static TestCount count(TestBridge bridge) {
    return bridge.count().asOf(AS_OF);
  }

  private static TestBridge bridge() {
    return TestBridge.span()
        .opened("1980-01-01")
        .lifetimeYears(100)
        .spans(24)
        .lane("road", 1, 0.6)
        .section("weld", 12, 0.035, "AASHTO E")
        .designTraffic(DesignTraffic.flm4(DesignTraffic.Mix.MEDIUM_DISTANCE, 125_000))
        .costs("EUR", FAILURE, REPAIR)
        .discountRate(0.02);
  }
}
