package io.spanwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.streams.messages.View;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RebuildTest {
  private static final Instant HOUR = Instant.parse("2021-01-01T00:00:00Z");
  private static final double TANDEM = 5.0625e-7;
  private static final String HALF_SHARE =
      Rig.BRIDGE.replace("girder_share: 1", "girder_share: 0.5");

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void startWithHistory() {
    rig = new Rig(folder.resolve("state"));
    for (int hour = 0; hour < 10; hour++) {
      rig.tandems(HOUR.plusSeconds(3_600L * hour), 10, 100);
    }
    rig.tandems(HOUR, 3, 100);
    rig.table(HOUR + ",1,100,0,2\n" + HOUR + ",1,100,100,2\n");
    rig.settle();
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void noAssessmentMixesTwoModelsWhileFilesChangeUnderTraffic() {
    Random random = new Random(6);
    for (int step = 0; step < 60; step++) {
      rig.configure(Map.of(), random.nextInt(3) == 0 ? Rig.BRIDGE : HALF_SHARE);
      rig.tandems(HOUR.plusSeconds(3_600L * random.nextInt(12) + 100 + step), 1, 100);
      rig.pass(Duration.ofMillis(random.nextInt(900)));
    }
    assertThat(rig.assessment().traffic().vehicles()).isEqualTo(160);
    assertThat(rig.read(Rig.TOPICS.assessments(), Assessment.class))
        .filteredOn(assessment -> assessment.traffic().vehicles() > 0)
        .extracting(
            assessment ->
                Math.round(
                    8e3
                        * assessment.worstSection().measuredDamage()
                        / assessment.traffic().vehicles()
                        / TANDEM))
        .containsOnly(1_000L, 8_000L);
  }

  @Test
  void aNewBridgeGetsItsSitesWholeHistory() {
    rig.configure(Map.of(), Rig.BRIDGE, HALF_SHARE.replace("id: span", "id: twin"));
    Assessment first = rig.assessment();
    Assessment twin = rig.view("twin", View.ASSESSMENT);
    assertThat(twin.traffic()).isEqualTo(first.traffic());
    assertThat(twin.traffic().duplicates()).isEqualTo(4);
    assertThat(twin.traffic().rejected()).isEqualTo(1);
    assertThat(twin.worstSection().measuredDamage())
        .isCloseTo(100 * TANDEM / 8, withinPercentage(1e-4));
  }

  @Test
  void aCalibrationAndAnExclusionApplyToWhatIsStored() throws IOException {
    String site =
        "calibrations: [{factor: 2, from: 2021-01-01T09:00Z}]\nexclusions: [{from: 2021-01-01T02:00Z, until: 2021-01-01T05:00Z}]";
    rig.configure(
        Map.of("road", SiteSettings.read(Files.writeString(folder.resolve("road.yaml"), site))),
        Rig.BRIDGE);
    assertThat(rig.assessment().traffic().monitoredHours()).isEqualTo(7);
    assertThat(rig.assessment().worstSection().measuredDamage())
        .isCloseTo((60 + 10 * 8) * TANDEM, withinPercentage(1e-4));
  }

  @Test
  void aChangeOfCostsNeedsNoReplay() {
    double before = rig.assessment().lifeCycleCost().expectedTotal();
    rig.configure(Map.of(), Rig.BRIDGE.replace("initial: 1000000", "initial: 1500000"));
    rig.pass(Duration.ofMillis(100));
    assertThat(rig.view("span", View.STATUS).status()).isEqualTo(ResultStatus.CURRENT);
    assertThat(rig.view("span", View.ASSESSMENT).lifeCycleCost().expectedTotal())
        .isCloseTo(before + 500_000, withinPercentage(1e-9));
    assertThat(rig.generationsMade()).isEqualTo(1);
  }

  @Test
  void recordsThatCannotBeDecodedStopNothing() {
    Random random = new Random(2);
    rig.read(Rig.TOPICS.rejected(), Rejection.class);
    for (String topic :
        new String[] {Rig.TOPICS.vehicles(), Rig.TOPICS.events(), Rig.TOPICS.vehiclesJson()}) {
      byte[] noise = new byte[40];
      random.nextBytes(noise);
      rig.send(topic, "span", noise);
      rig.send(topic, null, null);
      rig.send(
          topic, "span", "{\"format_version\":1,\"target\":7}".getBytes(StandardCharsets.UTF_8));
    }
    rig.tandems(HOUR.plusSeconds(500), 1, 100);
    assertThat(rig.assessment().traffic().vehicles()).isEqualTo(101);
    assertThat(rig.read(Rig.TOPICS.rejected(), Rejection.class))
        .hasSize(9)
        .allMatch(reject -> reject.source().startsWith("spanwatch-"));
  }
}
