package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.assessment.Adjustment;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Evidence;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.OfflineCount;
import io.spanwatch.sensors.ComparedHours;
import io.spanwatch.sensors.Comparison;
import io.spanwatch.sensors.Coverage;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.sensors.SensorCounter;
import io.spanwatch.sensors.SensorLedger;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.sensors.Temperatures;
import io.spanwatch.simulation.StrainSimulator;
import io.spanwatch.simulation.TrafficSimulator;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulated day of trucks and of the strain that they cause. */
class GaugeBesideModelTest {
  private static final int FIRST_HOUR = Hours.of(Instant.parse("2024-05-01T00:00:00Z"));
  private static final String SECTIONS =
      "{id: mid, x_m: 15, section_modulus_m3: 0.035, detail: EN 71}, {id: side, x_m: 8, section_modulus_m3: 0.035, detail: EN 56}";

  @TempDir Path folder;
  private String more = "";
  private String spans = "[30]";

  @Test
  void recoversAFactorAndCorrectsTheNamedSectionByIt() {
    Assessment corrected = day(SECTIONS, "corrects: [side]", 0.8, 0.8);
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
    String stiffer =
        SECTIONS.replace("0.035, detail: EN 56", 0.035 / comparison.ratio() + ", detail: EN 56");
    Assessment twin = day(stiffer, "", 0.8, 0.8);
    assertThat(corrected.sections().get(0)).isEqualTo(twin.sections().get(0));
    assertThat(corrected.sections().get(1).damage())
        .isCloseTo(twin.sections().get(1).damage(), withinPercentage(1));
    assertThat(corrected.lifeCycleCost().expectedTotal())
        .isCloseTo(twin.lifeCycleCost().expectedTotal(), withinPercentage(1));
  }

  @Test
  void recoversItTooFromTrucksThatMeet() {
    more = "simultaneous_vehicles: true";
    Assessment result = day(SECTIONS, "", 0.8, 0.8);
    assertThat(result.simultaneous().groups()).isGreaterThan(100);
    assertThat(result.sensors().get(0).comparison().ratio()).isCloseTo(0.8, withinPercentage(2));
  }

  @Test
  void recoversItOnAContinuousGirderWhereOneTrucksPeakCouldPairWithAnothersValley() {
    spans = "[30, 40, 30]";
    assertThat(day(SECTIONS, "", 0.8, 0.8).sensors().get(0).comparison().ratio())
        .isCloseTo(0.8, withinPercentage(2));
  }

  @Test
  void noticesAStepOfTenPercent() {
    Assessment stepped = day(SECTIONS, "", 0.8, 0.88);
    assertThat(stepped.sensors().get(0).comparison().change().shift()).isCloseTo(0.1, within(0.03));
    assertThat(stepped.notes())
        .anyMatch(note -> note.contains("Either the structure or the scale"));
  }

  @Test
  void takesASectionFromItsGaugeAloneAndAddsNothingToIt() {
    Assessment alone = day(SECTIONS, "replaces_model: true", 0.8, 0.8);
    SensorResult gauge = alone.sensors().get(0);
    SectionResult mid = alone.sections().get(0);
    assertThat(mid.measuredDamage()).isEqualTo(gauge.measuredDamage());
    assertThat(mid.damage())
        .isCloseTo(gauge.annualDamage() * alone.ageYears(), withinPercentage(1e-6));
    assertThat(mid.probabilityBinned()).isEqualTo(mid.probability());
    assertThat(alone.design()).isEqualTo(day(SECTIONS, "", 0.8, 0.8).design());
  }

  private Assessment day(String sections, String keys, double morning, double afternoon) {
    String sensors =
        "sensors: [{id: G1, section: mid, unit: microstrain, elastic_modulus_gpa: 200, "
            + keys
            + "}]\n"
            + more;
    Bridge bridge =
        BridgeFile.read(
            Spans.write(folder, "span.yaml", Spans.yaml(sections, sensors).replace("[30]", spans)),
            Map.of());
    Sensor sensor = bridge.sensors().get(0);
    TrafficSimulator traffic =
        new TrafficSimulator(
            7,
            List.of(new TrafficSimulator.Lane(1, -1), new TrafficSimulator.Lane(3, -1)),
            3_000,
            1);
    StrainSimulator strain =
        new StrainSimulator(
            bridge, 7, 20, 1, StrainSimulator.USUAL_NOISE_MPA, StrainSimulator.USUAL_DRIFT_MPA);
    OfflineCount count = new OfflineCount(bridge, List.of(), Runnable::run);
    IntStream.range(0, 24)
        .forEach(
            hour -> traffic.hour(FIRST_HOUR + hour).forEach(truck -> count.add("road", truck)));
    TallyStore store = count.finish();
    SensorLedger ledger = new SensorLedger(store, "G1");
    SensorCounter counter = new SensorCounter(bridge, sensor, Coverage.Store.inMemory());
    for (int hour = FIRST_HOUR; hour < FIRST_HOUR + 24; hour++) {
      SampleBlock block =
          strain
              .withFactor(hour < FIRST_HOUR + 12 ? morning : afternoon)
              .samples(sensor, Hours.start(hour), 72_000, (site, near) -> traffic.hour(near));
      counter.count(
          block,
          Temperatures.none(),
          new SensorCounter.Sink() {
            @Override
            public void hour(int epochHour, Tally tally) {
              ledger.add(epochHour, tally);
            }

            @Override
            public void minute(MinuteStatistics part) {}
          });
      ComparedHours.review(bridge, sensor, store, hour);
    }
    ledger.setResidue(counter.residue());
    return new Assessor(bridge)
        .assess(
            new Evidence(bridge, store, List.of(), 0).basis(AssessmentDate.latest(Instant.EPOCH)));
  }
}
