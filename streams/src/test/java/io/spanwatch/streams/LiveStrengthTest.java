package io.spanwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.streams.messages.View;
import io.spanwatch.strength.LoadEvent;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveStrengthTest {
  private static final Instant HOUR = Instant.parse("2021-01-01T00:00:00Z");
  private static final String CHECKED =
      Rig.BRIDGE
          .replace("girder_share: 1}", "girder_share: 1}, {site: road, lane: 2, girder_share: 0.5}")
          .replace(
              "{id: left,",
              "{id: left, strength: {limit_state: sagging, resistance_knm: {distribution: normal, mean: 9000, cov: 0.1}, dead_knm: 1000},");

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void start() {
    rig = new Rig(folder);
    rig.configure(Map.of(), CHECKED, Rig.BRIDGE.replace("id: span", "id: plain"));
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void aSlowFitHoldsUpNeitherTheIntakeNorOtherBridges() {
    rig.tandems(HOUR, 1, 100);
    rig.settle();
    rig.holdBackground(true);
    for (int day = 1; day <= 3; day++) {
      rig.tandems(HOUR.plusSeconds(86_400L * day), 1, 100);
      rig.settle();
    }
    assertThat(rig.view("plain", View.ASSESSMENT).traffic().vehicles()).isEqualTo(4);
    assertThat(rig.assessment().traffic().vehicles()).isEqualTo(1);

    rig.holdBackground(false);

    assertThat(rig.assessment().traffic().vehicles()).isEqualTo(4);
    String model = rig.view("span", View.STATUS).fileFingerprint();
    assertThat(rig.read(Rig.TOPICS.history(), HistoryPoint.class))
        .filteredOn(point -> point.fileFingerprint().equals(model))
        .extracting(point -> point.day().getDayOfMonth())
        .contains(1, 2, 3, 4);
  }

  @Test
  void aResultOfAnEarlierBridgeFileIsNotPublished() {
    rig.settle();
    rig.holdBackground(true);
    rig.tandems(HOUR, 1, 100);
    rig.settle();
    rig.configure(Map.of(), CHECKED.replace("id: span", "id: span\nname: Renamed"));
    rig.settle();
    rig.read(Rig.TOPICS.assessments(), Assessment.class);

    rig.holdBackground(false);
    rig.settle();

    assertThat(rig.read(Rig.TOPICS.assessments(), Assessment.class))
        .extracting(Assessment::name)
        .containsOnly("Renamed");
  }

  /**
   * Side by side at midspan, tandems 2 m apart give 9 · (100 + 0.5 · 120) kNm, less their offset.
   */
  @Test
  void aLateTruckMeetsOneOfTheHourBefore() {
    rig.table("2021-01-01T00:59:59.999Z,1,100,100,2\n");
    assertThat(worst().effect()).isCloseTo(900, within(0.01));

    rig.table("2021-01-01T01:00:00.001Z,2,120,120,2\n");

    assertThat(worst().effect()).isCloseTo(1_440, within(0.01));
    assertThat(worst().vehicles()).extracting(LoadEvent.Member::lane).containsExactly(1, 2);
  }

  private LoadEvent worst() {
    return rig.assessment().reliability().limitStates().get(0).governing().events().get(0);
  }
}
