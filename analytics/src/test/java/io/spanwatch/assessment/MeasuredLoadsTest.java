package io.spanwatch.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.loads.Axles;
import io.spanwatch.quality.Finding;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.LoadEvent;
import io.spanwatch.strength.Sense;
import io.spanwatch.strength.YearlyMaximum;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Simulated tandems, two an hour, with axles of 100 ± 12 kN. */
class MeasuredLoadsTest {
  private static final Instant START = Instant.parse("2024-03-01T00:10:00Z");

  @Test
  void oneWrongRecordIsNamedWithTheIndexThatItHides() {
    List<Vehicle> trucks = new ArrayList<>(tandems(0, 60, 1));
    Assessment clean = span().count().vehicles(trucks).assess();
    Vehicle wrong = tandem(START.plus(Duration.ofDays(20)).plusSeconds(600), 390);
    trucks.add(wrong);

    Assessment spoilt = span().count().vehicles(trucks).assess();

    assertThat(clean.notes()).noneMatch(note -> note.contains("event"));
    assertThat(index(spoilt).beta()).isLessThan(index(clean).beta() - 2);
    assertThat(index(spoilt).governing().events().get(0).vehicles())
        .extracting(LoadEvent.Member::id)
        .containsExactly(wrong.id());
    assertThat(index(spoilt).governing().betaWithoutWorst())
        .isCloseTo(index(clean).beta(), within(0.02));
    assertThat(spoilt.notes()).anyMatch(note -> note.contains(wrong.id() + ", of 780 kN"));
  }

  @Test
  void twoRecordsInOnePlaceAreAddedUpAndPointedOut() {
    List<Vehicle> twice =
        List.of(tandem(START.plusMillis(600_000), 130), tandem(START.plusMillis(600_040), 125));

    Assessment result = span().count().vehicles(tandems(0, 30, 1)).vehicles(twice).assess();

    assertThat(index(result).governing().events().get(0).vehicles()).hasSize(2);
    assertThat(result.notes()).anyMatch(note -> note.contains("same stretch of one lane"));
  }

  @Test
  void aPermitVehicleIsNotForgottenAfterAYear() {
    Vehicle permit = tandem(START.plusSeconds(600), 390);
    Reliability.Index index =
        index(span().count().vehicles(tandems(0, 400, 1)).vehicles(List.of(permit)).assess());

    // The axles stand on ordinates of 5 and 4.
    assertThat(index.yearlyMaximum().largestSeen()).isCloseTo(9 * 390, within(0.01));
    assertThat(index.governing().events().get(0).vehicles().get(0).id()).isEqualTo(permit.id());
  }

  @Test
  void aSilentSiteIsNamedAndDoesNotFreezeTheFit() {
    Supplier<TestCount> both =
        () ->
            span()
                .lane("other", 1, 0.1)
                .count()
                .vehicles("other", tandems(0, 35, 1))
                .vehicles("road", tandems(0, 35, 1));

    Assessment later = both.get().vehicles("road", tandems(35, 75, 1.5)).assess();

    assertThat(index(later).beta()).isLessThan(index(both.get().assess()).beta() - 1);
    assertThat(later.notes())
        .anyMatch(note -> note.startsWith("Site other was silent on 40 of the days"));
  }

  /** Five-axle trucks that grow heavier look like a scale that drifts. */
  @Test
  void daysThatReadHeavyCountAndStillNameTheSilentSite() {
    Random random = new Random(1);
    List<Vehicle> trucks =
        IntStream.range(0, 48 * 70)
            .mapToObj(
                i ->
                    TestCount.vehicle(
                        START.plusSeconds(1_800L * i),
                        1,
                        Axles.of(
                                new double[] {55, 100, 70, 70, 70},
                                new double[] {3.2, 5.2, 1.3, 1.3})
                            .scaledBy(random.nextGaussian(i < 48 * 25 ? 1 : 1.3, 0.1))))
            .toList();

    Assessment result =
        span()
            .lane("other", 1, 0.1)
            .count()
            .vehicles("road", trucks)
            .vehicles("other", tandems(0, 20, 1))
            .assess();

    assertThat(result.dataQuality().findings())
        .extracting(Finding::kind)
        .contains(FindingKind.CALIBRATION_DRIFT);
    assertThat(result.reliability().days()).isEqualTo(70);
    assertThat(result.reliability().missingDaysBySite()).isEqualTo(Map.of("other", 50));
  }

  @Test
  void aGaugesRatioScalesTheWholeYearlyMaximum() {
    Evidence evidence = span().count().vehicles(tandems(0, 40, 1)).evidence();
    LoadSurvey survey = new LoadSurvey(evidence.bridge(), evidence.tallies(), Ledger.END_HOUR);
    DoubleFunction<YearlyMaximum.Steps> fit =
        ratio -> survey.fit(Map.of(0, ratio), loads -> check -> 0).of(0).maximum().steps();

    assertThat(fit.apply(1.5).mean()).isCloseTo(1.5 * fit.apply(1).mean(), withinPercentage(0.01));
    assertThat(fit.apply(1.5).sd()).isCloseTo(1.5 * fit.apply(1).sd(), withinPercentage(0.01));
  }

  @Test
  void aLongSpanGetsTheNoteOnQueues() {
    assertThat(span().spans(60).count().vehicles(tandems(0, 30, 1)).assess().notes())
        .anyMatch(note -> note.contains("queue"));
  }

  private static TestBridge span() {
    return TestBridge.span()
        .lane("road", 1, 1)
        .section("mid", 10, 0.05, "EN 125")
        .strength(
            "mid",
            Sense.SAGGING,
            Distribution.Lognormal.withMoments(4_500, 360),
            new Distribution.Normal(1_000, 80),
            Degradation.NONE);
  }

  private static Reliability.Index index(Assessment assessment) {
    return assessment.reliability().limitStates().get(0);
  }

  private static List<Vehicle> tandems(int fromDay, int untilDay, double factor) {
    Random random = new Random(fromDay);
    return IntStream.range(48 * fromDay, 48 * untilDay)
        .mapToObj(i -> tandem(START.plusSeconds(1_800L * i), factor * random.nextGaussian(100, 12)))
        .toList();
  }

  private static Vehicle tandem(Instant time, double axleKn) {
    return TestCount.vehicle(time, 1, Axles.of(new double[] {axleKn, axleKn}, new double[] {2}));
  }
}
