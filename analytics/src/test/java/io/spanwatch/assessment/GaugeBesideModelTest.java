package io.spanwatch.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.bridge.TestSensor;
import io.spanwatch.ledger.Hours;
import io.spanwatch.loads.DesignTraffic;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.sensors.Comparison;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.simulation.StrainSimulator;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.Sense;
import io.spanwatch.structure.Heading;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A simulated day of trucks and of the strain that they cause. */
class GaugeBesideModelTest {
  private static final int FIRST_HOUR = Hours.of(Instant.parse("2024-05-01T00:00:00Z"));

  @Test
  void recoversAFactorAndCorrectsTheNamedSectionByIt() {
    Assessment corrected = day(span(), gauge().corrects("side"), 0.8, 0.8);
    Comparison comparison = corrected.sensors().get(0).comparison();
    assertThat(comparison.ratio()).isCloseTo(0.8, withinPercentage(2));
    assertThat(comparison.hours()).isEqualTo(22);
    assertThat(comparison.standardError()).isBetween(1e-5, 0.02);
    assertThat(comparison.change().reaches(0.05)).isFalse();
    assertThat(corrected.adjustments())
        .containsExactly(
            new Adjustment("side", "G1", Adjustment.Kind.CORRECTED, comparison.ratio()));
    assertThat(corrected.notes())
        .anyMatch(note -> note.startsWith("Corrected: the stresses of side"));

    // The same stresses from a larger modulus, with no gauge in the calculation.
    TestBridge stiffer = span().section("side", 8, 0.035 / comparison.ratio(), "EN 56");
    Assessment twin = day(stiffer, gauge(), 0.8, 0.8);
    assertThat(corrected.sections().get(0)).isEqualTo(twin.sections().get(0));
    assertThat(corrected.sections().get(1).damage())
        .isCloseTo(twin.sections().get(1).damage(), withinPercentage(1));
    assertThat(corrected.lifeCycleCost().expectedTotal())
        .isCloseTo(twin.lifeCycleCost().expectedTotal(), withinPercentage(1));
  }

  @Test
  void recoversItTooFromTrucksThatMeet() {
    Assessment result = day(span().simultaneous(), gauge(), 0.8, 0.8);
    assertThat(result.simultaneous().groups()).isGreaterThan(100);
    assertThat(result.sensors().get(0).comparison().ratio()).isCloseTo(0.8, withinPercentage(2));
  }

  @Test
  void recoversItOnAContinuousGirderWhereOneTrucksPeakCouldPairWithAnothersValley() {
    assertThat(
            day(span().spans(30, 40, 30), gauge(), 0.8, 0.8).sensors().get(0).comparison().ratio())
        .isCloseTo(0.8, withinPercentage(2));
  }

  @Test
  void aRatioThatCorrectsASectionMultipliesItsMeasuredLoadToo() {
    TestSensor[] gauges = {gauge(), gauge().corrects("mid")};
    List<Assessment> results =
        Stream.of(gauges)
            .map(
                gauge ->
                    day(
                        span()
                            .strength(
                                "mid",
                                Sense.SAGGING,
                                new Distribution.Normal(9_000, 700),
                                new Distribution.Normal(2_000, 100),
                                Degradation.NONE),
                        gauge,
                        1.5,
                        1.5))
            .toList();
    double[] largest =
        results.stream()
            .mapToDouble(
                one -> one.reliability().limitStates().get(0).governing().events().get(0).effect())
            .toArray();
    assertThat(largest[1] / largest[0]).isCloseTo(1.5, withinPercentage(2));
  }

  @Test
  void noticesAStepOfTenPercent() {
    Assessment stepped = day(span(), gauge(), 0.8, 0.88);
    assertThat(stepped.sensors().get(0).comparison().change().shift()).isCloseTo(0.1, within(0.03));
    assertThat(stepped.notes())
        .anyMatch(note -> note.contains("Either the structure or the scale"));
  }

  @Test
  void takesASectionFromItsGaugeAloneAndAddsNothingToIt() {
    Assessment alone = day(span(), gauge().replacesModel(), 0.8, 0.8);
    SensorResult gauge = alone.sensors().get(0);
    SectionResult mid = alone.sections().get(0);
    assertThat(mid.measuredDamage()).isEqualTo(gauge.measuredDamage());
    assertThat(mid.damage())
        .isCloseTo(gauge.annualDamage() * alone.ageYears(), withinPercentage(1e-6));
    assertThat(mid.probabilityBinned()).isEqualTo(mid.probability());
    assertThat(alone.design()).isEqualTo(day(span(), gauge(), 0.8, 0.8).design());
  }

  @Test
  void aFindingMeetsTheDamageThatTheGaugeGivesForItsDay() {
    // The day is 7,305 days, or 20 years, after the opening, and before the gauge's records.
    TestCount count = counted(span(), gauge().replacesModel(), 0.8, 0.8);
    Assessment alone = count.finding("mid", "2015-01-01", "visual", "no-crack", null).assess();
    assertThat(alone.sections().get(0).inspected().leading().damage())
        .isCloseTo(20 * alone.sensors().get(0).annualDamage(), withinPercentage(1e-6));
  }

  private static TestBridge span() {
    return TestBridge.span()
        .opened("1995-01-01")
        .lifetimeYears(75)
        .spans(30)
        .lane("road", 1, 0.6)
        .lane("road", 2, 0.6)
        .lane("road", 3, 0.6, Heading.REVERSE)
        .section("mid", 15, 0.035, "EN 71")
        .section("side", 8, 0.035, "EN 56")
        .designTraffic(DesignTraffic.flm4(DesignTraffic.Mix.MEDIUM_DISTANCE, 125_000))
        .costs("USD", 990_000, 99_000)
        .discountRate(0.02);
  }

  private static TestSensor gauge() {
    return TestSensor.gauge("G1", "mid").unit("microstrain", 0.2);
  }

  /** The true stresses are the model's times one factor until noon, and another after it. */
  private static Assessment day(
      TestBridge span, TestSensor gauge, double morning, double afternoon) {
    return counted(span, gauge, morning, afternoon).assess();
  }

  private static TestCount counted(
      TestBridge span, TestSensor gauge, double morning, double afternoon) {
    TestCount count = span.sensor(gauge).count();
    Bridge bridge = count.bridge();
    TrafficSimulator traffic =
        new TrafficSimulator(
            7,
            List.of(new TrafficSimulator.Lane(1, -1), new TrafficSimulator.Lane(3, -1)),
            3_000,
            1);
    StrainSimulator strain =
        new StrainSimulator(
            bridge, 7, 20, 1, StrainSimulator.USUAL_NOISE_MPA, StrainSimulator.USUAL_DRIFT_MPA);

    for (int hour = FIRST_HOUR; hour < FIRST_HOUR + 24; hour++) {
      count.vehicles(traffic.hour(hour));
      count.samples(
          strain
              .withFactor(hour < FIRST_HOUR + 12 ? morning : afternoon)
              .samples(
                  bridge.sensors().get(0),
                  Hours.start(hour),
                  72_000,
                  (site, near) -> traffic.hour(near)));
    }
    return count;
  }
}
