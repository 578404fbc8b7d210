package io.spanwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.streams.messages.View;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * At one year old, a mean of n tandems an hour makes a damage of 0.00445 n. The probability is
 * 5e-4, 1e-3, 5e-3 and 1e-2 at a damage of about 0.30, 0.32, 0.38 and 0.41.
 */
class AlertsTest {
  private static final Instant HOUR = Instant.parse("2021-01-01T00:00:00Z");
  private static final String PROBABILITY = "fatigue-probability";

  private Rig rig;

  @BeforeEach
  void start(@TempDir Path folder) {
    rig = new Rig(folder);
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void probabilityStepsUpAtItsThresholdsAndDownAtHalfOfThem() {
    rig.tandems(HOUR, 200, 100);
    assertThat(standings(PROBABILITY))
        .as("provisional")
        .containsExactly("left warning firing, right warning firing");
    rig.tandems(HOUR.plusSeconds(3_600), 200, 100);
    assertThat(standings(PROBABILITY))
        .containsExactly("left critical firing, right critical firing");
    rig.tandems(HOUR.plusSeconds(4 * 3_600), 48, 100);
    assertThat(rig.assessment().worstSection().probability()).isBetween(0.005, 0.01);
    rig.pass(Duration.ofDays(400));
    assertThat(standings(PROBABILITY)).as("above half, however long").isEmpty();
    rig.tandems(HOUR.plusSeconds(5 * 3_600), 20, 100);
    assertThat(standings(PROBABILITY)).containsExactly("left warning firing, right warning firing");
    rig.tandems(HOUR.plusSeconds(9 * 3_600), 1, 100);
    assertThat(standings(PROBABILITY))
        .containsExactly("left warning resolved, right warning resolved");
  }

  @Test
  void aLateRepairResolvesItsAlertAndItsWithdrawalBringsItBack() {
    rig.tandems(HOUR, 3_700, 50);
    Alert fired = rig.messages(PROBABILITY).get(0).get(0);
    assertThat(fired.message()).contains("Section left at 10 m", "threshold of 0.01");
    FieldEntry repair =
        new FieldEntry(
            "r1", FieldEntry.Kind.REPAIR, LocalDate.of(2020, 11, 1), "left", 5.0, "", null, null);
    rig.report(FieldEvent.recording(repair));
    rig.report(FieldEvent.recording(repair));
    assertThat(standings(PROBABILITY)).containsExactly("left critical resolved");
    rig.report(
        FieldEvent.withdrawing("r1", new FieldEntry.Withdrawal(rig.now(), "the wrong bridge")));
    assertThat(standings(PROBABILITY)).containsExactly("left critical firing");
    assertThat(rig.view("span", View.LOG).entries())
        .singleElement()
        .extracting(FieldEntry::withdrawn)
        .isNotNull();
  }

  @Test
  void aCrackIsCriticalUntilItsRepairWhateverIsFoundLater() {
    rig.tandems(HOUR, 60, 100);
    rig.report(FieldEvent.recording(finding("i1", 10, "crack")));
    assertThat(standings("crack-found")).as("provisional").containsExactly("left critical firing");

    rig.report(FieldEvent.recording(finding("i2", 11, "no-crack")));
    rig.pass(Duration.ofDays(400));
    assertThat(standings("crack-found")).isEmpty();

    FieldEntry repair =
        new FieldEntry(
            "r1", FieldEntry.Kind.REPAIR, LocalDate.of(2020, 12, 1), "left", 5.0, "", null, null);
    rig.report(FieldEvent.recording(repair));
    assertThat(standings("crack-found")).containsExactly("left critical resolved");
    rig.report(FieldEvent.withdrawing("r1", new FieldEntry.Withdrawal(rig.now(), "")));
    assertThat(standings("crack-found")).containsExactly("left critical firing");
    rig.report(FieldEvent.withdrawing("i1", new FieldEntry.Withdrawal(rig.now(), "")));
    assertThat(standings("crack-found")).containsExactly("left critical resolved");
  }

  @Test
  void aLateInspectionResolvesAnAlertAndItsWithdrawalUndoesAll() {
    rig.tandems(HOUR, 76, 100);
    assertThat(standings(PROBABILITY)).containsExactly("left warning firing, right warning firing");
    Assessment before = rig.assessment();

    rig.report(FieldEvent.recording(finding("i1", 12, "no-crack")));
    assertThat(standings(PROBABILITY)).containsExactly("left warning resolved");

    rig.report(FieldEvent.withdrawing("i1", new FieldEntry.Withdrawal(rig.now(), "")));
    assertThat(standings(PROBABILITY)).containsExactly("left warning firing");
    assertThat(rig.assessment()).isEqualTo(before);
  }

  private static FieldEntry finding(String id, int month, String result) {
    LocalDate day = LocalDate.of(2020, month, 1);
    return new FieldEntry(id, FieldEntry.Kind.INSPECTION, day, "left", null, "", null, null)
        .finding("eddy-current", result, null);
  }

  @Test
  void theHistoryOfAnArchiveRaisesNothing() {
    rig.tandems(HOUR, 3_000, 100);
    rig.table(
        IntStream.range(1, 60)
            .mapToObj(step -> HOUR.plusSeconds(5 * 3_600L * step) + ",1,100,100,2\n")
            .collect(Collectors.joining()));
    rig.pass(Duration.ofDays(3));
    rig.settle();
    assertThat(rig.read(Rig.TOPICS.alerts(), AlertNotice.class)).isEmpty();
    assertThat(rig.read(Rig.TOPICS.history(), HistoryPoint.class).get(0).probability())
        .isGreaterThan(0.01);
  }

  @Test
  void aRepairThatIsForecastSoonIsOneAlert() {
    rig.tandems(HOUR, 30, 100);
    assertThat(rig.messages("repair-forecast").get(0))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("left, right", "2023");
  }

  @Test
  void anOverweightAxleHoldsUntilItIsAcknowledged() {
    rig.tandems(HOUR, 1, 260);
    Alert alert = rig.messages("overweight").get(0).get(0);
    assertThat(alert.message()).contains("An axle of 260 kN", "site road, lane 1", "250 kN");
    rig.tandems(HOUR.plusSeconds(60), 5, 270);
    assertThat(standings("overweight")).isEmpty();
    rig.report(
        FieldEvent.acknowledging(
            alert.id(), new Alert.Acknowledgement(rig.now(), "it had a permit")));
    assertThat(rig.messages("overweight").get(0).get(0))
        .matches(ended -> !ended.firing() && ended.acknowledged().note().equals("it had a permit"));
    rig.tandems(HOUR.plusSeconds(600), 1, 410);
    assertThat(standings("overweight"))
        .containsExactly("gross-weight warning firing, axle warning firing");
  }

  @Test
  void aLiveSiteFallsSilentByTheWallClock() {
    rig.tandems(rig.now(), 1, 100);
    rig.pass(Duration.ofHours(5));
    assertThat(standings("silent-site")).isEmpty();
    rig.tandems(HOUR, 1, 100);
    rig.pass(Duration.ofHours(2));
    assertThat(standings("silent-site"))
        .as("an old file is no sign of life")
        .containsExactly("road warning firing");
    rig.tandems(rig.now(), 1, 100);
    assertThat(standings("silent-site")).containsExactly("road warning resolved");
  }

  @Test
  void aScaleThatShiftsRaisesDrift() {
    for (int hour = 0; hour < 4; hour++) {
      String steering = hour < 2 ? "60" : "63";
      Instant start = HOUR.plusSeconds(3_600L * hour);
      String json =
          IntStream.range(0, 1_000)
              .mapToObj(
                  i ->
                      "{\"site\": \"road\", \"timestamp\": \"%s\", \"lane\": 1, \"axle_loads_kn\": [%s, 90, 50, 50, 50], \"axle_spacings_m\": [3.6, 5.5, 1.3, 1.3]}\n"
                          .formatted(start.plusSeconds(i), steering))
              .collect(Collectors.joining());
      rig.send(Rig.TOPICS.vehiclesJson(), null, json.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(rig.messages("calibration-drift").get(0).get(0).message())
        .contains("site road, lane 1", "63 kN", "5 %", "3.5 %");
  }

  private List<String> standings(String kind) {
    return rig.messages(kind).stream()
        .map(
            alerts ->
                alerts.stream()
                    .map(alert -> alert.subject() + " " + alert.severity() + " " + alert.state())
                    .collect(Collectors.joining(", ")))
        .toList();
  }
}
