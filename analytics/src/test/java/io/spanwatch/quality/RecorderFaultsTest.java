package io.spanwatch.quality;

import static io.spanwatch.quality.Road.assess;
import static io.spanwatch.quality.Road.kinds;
import static io.spanwatch.quality.Road.spoilt;
import static io.spanwatch.quality.Road.traffic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Reliability;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.loads.Axles;
import io.spanwatch.quality.DataQuality.Status;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.Sense;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The truth in each test is the damage of the unspoilt traffic, over all the time that passed. */
class RecorderFaultsTest {
  private static final int DAYS = 56;
  private static final List<Vehicle> TRUCKS = traffic(1, DAYS, 600);
  private static final double TRUTH = Road.trueAnnualDamage(TRUCKS, DAYS);

  private static double share(Assessment assessment) {
    return assessment.sections().get(0).annualDamage() / TRUTH;
  }

  @ParameterizedTest
  @CsvSource({
    "LANE_OUTAGE, 1, 14, 56, CORRECTED",
    "LANE_OUTAGE, 1, 0, 20.5, CORRECTED",
    "LANE_OUTAGE, 2, 22.4, 24.7, CORRECTED",
    "LANE_OUTAGE, 1, 3, 56, DOUBTFUL",
    "LOW_COUNT, , 14, 56, CORRECTED",
    "LOW_COUNT, 1, 8, 56, CORRECTED",
    "LOW_COUNT, 1, 3, 56, DOUBTFUL",
    "NEAR_REPEATS, , 0, 56, CORRECTED",
    "STUCK_CLOCK, 1, 10.4, 10.6, CORRECTED",
    "STUCK_CLOCK, , 10, 30, DOUBTFUL",
    "LANE_UNHEARD, 1, 0, 56, DOUBTFUL",
    "DAILY_GAP, , 0, 56, DOUBTFUL",
    "DAILY_GAP, 1, 20, 34, DOUBTFUL",
    "MANY_REJECTS, 2, 14, 20, DOUBTFUL",
    "IMPLAUSIBLE_WEIGHTS, 1, 14.5, 56, CORRECTED",
    "IMPLAUSIBLE_WEIGHTS, , 0, 56, DOUBTFUL",
    "CALIBRATION_DRIFT, 1, 28, 56, DOUBTFUL",
    "CALIBRATION_DRIFT, 1, 21, 35, DOUBTFUL"
  })
  void eachFaultIsFoundAndWhatIsCalledCorrectedIsRight(
      FindingKind kind, Integer lane, double fromDay, double untilDay, Status status) {
    Assessment assessment = assess(spoilt(TRUCKS, kind, lane, fromDay, untilDay));

    assertThat(kinds(assessment)).contains(kind);
    assertThat(assessment.dataQuality().status())
        .as("%s", assessment.dataQuality())
        .isEqualTo(status);
    if (status == Status.CORRECTED) {
      assertThat(share(assessment)).isCloseTo(1, within(0.1));
      Assessment sound = assess(TRUCKS);
      assertThat(assessment.worstSection().damage())
          .isCloseTo(sound.worstSection().damage(), withinPercentage(10));
      assertThat(assessment.traffic().vehiclesPerYear())
          .isCloseTo(sound.traffic().vehiclesPerYear(), withinPercentage(10));
    }
  }

  @Property(tries = 60, seed = "12")
  void trafficSpoiltAtRandomIsWithinATenthOfTheTruthOrIsNotCalledSound(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<Vehicle> records = TRUCKS;
    List<String> faults = new ArrayList<>();
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      FindingKind kind = FindingKind.values()[random.nextInt(9)];
      // With no sound day to go by, a recorder that misses trucks looks like a quiet road.
      double from = 3 + 50 * random.nextDouble();
      double until = from + Math.pow(60, random.nextDouble());
      Integer lane =
          random.nextBoolean() || kind == FindingKind.LANE_UNHEARD
              ? Integer.valueOf(1 + random.nextInt(2))
              : null;
      records = spoilt(records, kind, lane, from, until);
      faults.add(kind + " in lane " + lane + " from day " + from + " to " + until);
    }

    Assessment assessment = assess(records);

    if (assessment.dataQuality().status() == Status.SOUND && !assessment.provisional()) {
      assertThat(share(assessment)).as("%s", faults).isCloseTo(1, within(0.1));
    }
  }

  @Test
  void aLaneThatLosesHalfItsTrucksIsDoubtful() {
    Assessment assessment =
        assess(
            TRUCKS.stream()
                .filter(
                    truck -> truck.lane() == 2 || Road.dayOf(truck) < 21 || truck.digest() % 2 == 0)
                .toList());

    assertThat(kinds(assessment)).containsExactly(FindingKind.LOW_COUNT);
    assertThat(assessment.dataQuality().status()).isEqualTo(Status.DOUBTFUL);
  }

  @Test
  void aFaultOfMoreThanAYearDoesNotBecomeTheNewNormal() {
    List<Vehicle> trucks = traffic(2, 560, 120);

    Assessment assessment = assess(spoilt(trucks, FindingKind.LOW_COUNT, 1, 42, 560));

    assertThat(assessment.sections().get(0).annualDamage())
        .isCloseTo(Road.trueAnnualDamage(trucks, 560), withinPercentage(10));
  }

  @Test
  void theFirstThinDayIsInDoubtBeforeItIsAFinding() {
    DataQuality quality =
        assess(spoilt(traffic(1, 10, 600), FindingKind.LOW_COUNT, null, 9, 10)).dataQuality();

    assertThat(quality.status()).isEqualTo(Status.SOUND);
    assertThat(quality.mayUnderstate()).isTrue();
    assertThat(assess(TRUCKS).dataQuality().mayUnderstate()).isFalse();
  }

  @Test
  void asRecordedKeepsTheUncorrectedFiguresAndStillReports() {
    List<Vehicle> records =
        spoilt(
            spoilt(TRUCKS, FindingKind.LANE_OUTAGE, 1, 14, 56), FindingKind.NEAR_REPEATS, 2, 0, 56);

    Assessment assessment = assess(Road.bridge().asRecorded(), records);

    SectionResult section = assessment.sections().get(0);
    assertThat(assessment.traffic().vehicles())
        .isEqualTo(records.stream().map(Vehicle::digest).distinct().count());
    assertThat(section.annualDamage())
        .isCloseTo(
            section.measuredDamage() * 8_766 / assessment.traffic().monitoredHours(),
            withinPercentage(1e-6));
    assertThat(kinds(assessment)).contains(FindingKind.LANE_OUTAGE, FindingKind.NEAR_REPEATS);
    assertThat(assessment.dataQuality().status()).isEqualTo(Status.DOUBTFUL);
  }

  @Test
  void aConfirmedOutageStandsForItsLaneAndPeriodAlone() {
    List<Vehicle> records =
        spoilt(
            spoilt(TRUCKS, FindingKind.LANE_OUTAGE, 1, 14, 28), FindingKind.LANE_OUTAGE, 1, 42, 49);
    Confirmation closed =
        new Confirmation(FindingKind.LANE_OUTAGE, 1, null, Road.day(13), Road.day(29), "");

    Assessment assessment = assess(Road.bridge().confirming(closed), records);

    assertThat(assessment.dataQuality().findings())
        .singleElement()
        .satisfies(finding -> assertThat(finding.from()).isEqualTo(Road.day(42)));
    assertThat(share(assessment)).isBetween(0.7, 0.8);
  }

  @Test
  void theHoursOfAConfirmedNightBanAreMonitored() {
    List<Vehicle> byDay =
        TRUCKS.stream().filter(truck -> Math.floorMod(truck.epochHour() + 2, 24) >= 8).toList();
    Confirmation ban = new Confirmation(FindingKind.DAILY_GAP, null, null, Road.MONDAY, null, "");

    Assessment assessment = assess(Road.bridge().confirming(ban), byDay);

    assertThat(kinds(assess(byDay))).containsExactly(FindingKind.DAILY_GAP);
    assertThat(assessment.dataQuality().status()).isEqualTo(Status.SOUND);
    assertThat(assessment.traffic().monitoredHours()).isEqualTo(24 * DAYS - 8);
    assertThat(assessment.sections().get(0).annualDamage())
        .isCloseTo(Road.trueAnnualDamage(byDay, DAYS), withinPercentage(1));
  }

  @Test
  void unsoundDaysDoNotLightenTheStrengthFitAndAHeavyTruckOnOneStillCounts() {
    Supplier<TestBridge> checked =
        () ->
            Road.bridge()
                .strength(
                    "mid",
                    Sense.SAGGING,
                    new Distribution.Normal(6_000, 400),
                    new Distribution.Normal(1_500, 100),
                    Degradation.NONE);
    Function<List<Vehicle>, Reliability.Maximum> fit =
        records ->
            assess(checked.get(), records).reliability().limitStates().get(0).yearlyMaximum();
    List<Vehicle> soundDays = TRUCKS.stream().filter(truck -> Road.dayOf(truck) < 35).toList();
    List<Vehicle> light =
        new ArrayList<>(spoilt(TRUCKS, FindingKind.IMPLAUSIBLE_WEIGHTS, null, 35, 56));

    assertThat(fit.apply(light).mean()).isGreaterThanOrEqualTo(fit.apply(soundDays).mean());
    light.add(
        TestCount.vehicle(
            Road.day(40.5), 1, Axles.of(new double[] {400, 400, 400}, new double[] {1.5, 1.5})));
    assertThat(fit.apply(light).largestSeen())
        .isGreaterThan(1.5 * fit.apply(soundDays).largestSeen());
  }
}
