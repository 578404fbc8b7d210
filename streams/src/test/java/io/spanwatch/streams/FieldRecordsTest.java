package io.spanwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.loads.Axles;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.quality.Finding;
import io.spanwatch.simulation.RecorderFault;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.streams.messages.View;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import io.spanwatch.traffic.Withdrawal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Failing recorders, withdrawals and oversize bridges, through the whole topology. */
class FieldRecordsTest {
  private static final Instant MONDAY = Instant.parse("2024-04-08T00:00:00Z");
  private static final String TWO_LANES =
      Rig.BRIDGE.replace(
          "girder_share: 1}]", "girder_share: 1}, {site: road, lane: 2, girder_share: 0.5}]");

  /** Its traffic has taken it past the repair threshold. */
  private static final String WORN = TWO_LANES.replace("opened: 2020", "opened: 2007");

  private static final TrafficSimulator TRAFFIC =
      new TrafficSimulator(
          1, List.of(new TrafficSimulator.Lane(1, -1), new TrafficSimulator.Lane(2, -1)), 200, 1);

  private Rig rig;

  @BeforeEach
  void start(@TempDir Path folder) {
    rig = new Rig(folder);
    rig.configure(Map.of(), TWO_LANES);
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  private static Instant day(int day) {
    return MONDAY.plus(Duration.ofDays(day));
  }

  private static List<Vehicle> trucks(int fromDay, int untilDay) {
    return TRAFFIC.between(day(fromDay), day(untilDay)).toList();
  }

  private static List<Vehicle> spoilt(FindingKind kind, Integer lane, int fromDay, int untilDay) {
    return trucks(fromDay, untilDay).stream()
        .flatMap(new RecorderFault(kind, lane, day(fromDay), day(untilDay))::recordsOf)
        .toList();
  }

  private Withdrawal withdrawing(String delivery, String vehicle) {
    return new Withdrawal(
        "w1", "road", rig.now().plusSeconds(1), delivery, vehicle, null, null, null, "", null);
  }

  private List<Alert> firing(String kind) {
    rig.settle();
    return rig.view("span", View.ALERTS).alerts().stream()
        .filter(alert -> alert.firing() && alert.kind().equals(kind))
        .toList();
  }

  private static void assertSame(Assessment live, Assessment offline) {
    assertThat(live)
        .usingRecursiveComparison()
        .withEqualsForType(
            (Double one, Double other) -> Math.abs(one - other) <= 1e-9 * Math.abs(other),
            Double.class)
        .isEqualTo(offline);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, true"})
  void faultsGiveWhatAssessGivesInAnyOrderOfArrival(long seed, boolean together) {
    rig.configure(Map.of(), TWO_LANES + "simultaneous_vehicles: " + together);
    List<Vehicle> coarse =
        spoilt(FindingKind.NEAR_REPEATS, null, 0, 3).stream()
            .filter(truck -> truck.timeResolutionMs() > 1)
            .toList();
    List<List<Vehicle>> deliveries =
        new ArrayList<>(
            List.of(
                trucks(0, 9),
                coarse,
                spoilt(FindingKind.LANE_OUTAGE, 1, 9, 13),
                spoilt(FindingKind.STUCK_CLOCK, 2, 13, 14),
                trucks(14, 17),
                spoilt(FindingKind.IMPLAUSIBLE_WEIGHTS, 2, 17, 20)));
    TestCount offline = new TestCount(rig.bridge());
    deliveries.forEach(offline::vehicles);
    Collections.shuffle(deliveries, new Random(seed));

    for (int i = 0; i < deliveries.size(); i++) {
      rig.deliver("d" + i, deliveries.get(i));
      rig.settle();
    }

    assertThat(rig.assessment().dataQuality().findings())
        .extracting(Finding::kind)
        .contains(
            FindingKind.NEAR_REPEATS,
            FindingKind.LANE_OUTAGE,
            FindingKind.STUCK_CLOCK,
            FindingKind.IMPLAUSIBLE_WEIGHTS);
    assertSame(rig.assessment(), offline.assess());
    assertThat(rig.view("span", View.laneDays("road")).lanes().get(0).days().subList(8, 14))
        .extracting(day -> day.state().toString())
        .containsExactly("sound", "left-out", "left-out", "left-out", "left-out", "sound");
  }

  @Test
  void aDriftingScaleLowersNoAlertAndARepairDoes() {
    rig.configure(Map.of(), WORN);
    rig.deliver("sound", trucks(0, 14));
    assertThat(firing("fatigue-probability"))
        .extracting(Alert::severity)
        .containsExactly(Alert.Severity.CRITICAL, Alert.Severity.CRITICAL);

    for (int day = 14; day < 56; day += day < 24 ? 1 : 8) {
      rig.deliver(
          "light" + day,
          trucks(day, day + (day < 24 ? 1 : 8)).stream()
              .map(truck -> truck.withAxles(truck.axles().scaledBy(0.7)))
              .toList());
      assertThat(firing("fatigue-probability"))
          .as("after day %d", day)
          .extracting(Alert::severity)
          .containsExactly(Alert.Severity.CRITICAL, Alert.Severity.CRITICAL);
    }
    assertThat(rig.assessment().verdict().worstProbability())
        .as("the figure itself has fallen")
        .isLessThan(0.005);
    assertThat(rig.messages("data-quality")).isNotEmpty();

    rig.report(
        FieldEvent.recording(
            Json.read(
                "{\"id\": \"r\", \"kind\": \"repair\", \"date\": \"2024-05-01\", \"section\": \"left\", \"note\": \"\"}"
                    .getBytes(StandardCharsets.UTF_8),
                FieldEntry.class)));
    assertThat(firing("fatigue-probability"))
        .singleElement()
        .satisfies(alert -> assertThat(alert.message()).contains("right", "in doubt"));
  }

  @Test
  void theAlertOnACorrectedFaultEndsWhenItIsAcknowledgedAndAnotherFaultRaisesItAgain() {
    rig.deliver(
        "a",
        Stream.of(trucks(0, 9), spoilt(FindingKind.LANE_OUTAGE, 1, 9, 12), trucks(12, 21))
            .flatMap(List::stream)
            .toList());
    Alert alert = firing("data-quality").get(0);
    assertThat(alert.message()).contains("lane 1 of site road", "left out");

    rig.report(FieldEvent.acknowledging(alert.id(), new Alert.Acknowledgement(rig.now(), "")));
    assertThat(firing("data-quality")).isEmpty();
    rig.deliver("b", spoilt(FindingKind.LANE_OUTAGE, 2, 21, 24));
    assertThat(firing("data-quality"))
        .singleElement()
        .satisfies(again -> assertThat(again.message()).contains("lane 2"));
  }

  @Test
  void aWithdrawnDeliveryIsAsIfItHadNeverComeUntilThatIsRevoked() {
    List<Vehicle> wrong =
        new ArrayList<>(
            trucks(2, 5).stream()
                .map(truck -> truck.withAxles(truck.axles().scaledBy(1.9)))
                .toList());
    wrong.addAll(trucks(0, 1));
    rig.deliver("right", trucks(0, 3));
    rig.deliver("wrong", wrong);
    Assessment spoiltResult = rig.assessment();
    assertThat(firing("overweight")).isNotEmpty();
    Withdrawal withdrawal = withdrawing("wrong", null);

    rig.withdraw(withdrawal);
    assertSame(rig.assessment(), new TestCount(rig.bridge()).vehicles(trucks(0, 3)).assess());
    assertThat(firing("overweight")).isEmpty();
    assertThat(rig.deleted(Rig.TOPICS.history()))
        .containsExactlyInAnyOrder("span/2024-04-11", "span/2024-04-12");

    rig.withdraw(withdrawal.revoke(new Withdrawal.Revocation(rig.now(), "")));
    assertSame(rig.assessment(), spoiltResult);
    assertThat(firing("overweight")).isNotEmpty();
  }

  @Test
  void aCalibratedVehicleIsWithdrawnByTheIdThatResultsGiveIt(@TempDir Path folder)
      throws IOException {
    rig.configure(
        Map.of(
            "road",
            SiteSettings.read(
                Files.writeString(
                    folder.resolve("road.yaml"),
                    "calibrations: [{factor: 1.1, from: 2020-01-01T00:00Z}]"))),
        TWO_LANES);
    rig.deliver("a", trucks(0, 1));
    rig.settle();
    List<TrafficDetail.Truck> heaviest = rig.view("span", View.TRAFFIC).heaviest();

    rig.withdraw(withdrawing(null, heaviest.get(0).id()));

    assertThat(rig.assessment().traffic().vehicles()).isEqualTo(trucks(0, 1).size() - 1);
    assertThat(rig.view("span", View.TRAFFIC).heaviest().get(0)).isEqualTo(heaviest.get(1));
  }

  @Test
  void anOversizeResultFailsItsOwnBridgeAlone() {
    String huge =
        Rig.BRIDGE
            .replace("id: span", "id: huge")
            .replace("min_monitored_hours: 2", "gvw_bin_kn: 1")
            .replace("{id: left, x_m: 10,", "{id_prefix: S, from_m: 0.1, every_m: 0.02,");
    rig.configure(Map.of(), TWO_LANES, huge);
    double[] loadsKn = new double[20];
    double[] spacingsM = new double[19];
    Arrays.fill(loadsKn, 450);
    Arrays.fill(spacingsM, 1.5);

    rig.deliver("heavy", List.of(TestCount.vehicle(MONDAY, 1, Axles.of(loadsKn, spacingsM))));

    assertThat(rig.assessment().traffic().vehicles()).isEqualTo(1);
    assertThat(rig.view("huge", View.STATUS).status())
        .satisfies(
            status -> {
              assertThat(status.state()).isEqualTo(ResultStatus.State.FAILED);
              assertThat(status.message()).contains("the limit is", "gvw_bin_kn");
            });
  }
}
