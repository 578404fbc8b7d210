package io.spanwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.streams.messages.View;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaceTest {
  private static final Instant HOUR = Instant.parse("2021-01-01T00:00:00Z");

  @Test
  void aLargeFleetKeepsSummariesAndAlertsCurrentAndPublishesTheWholeLater(@TempDir Path folder) {
    try (Rig rig = new Rig(folder)) {
      // With 200 bridges, each is published whole every 10 s.
      rig.configure(
          Map.of(),
          IntStream.range(0, 200)
              .mapToObj(
                  i ->
                      i == 0
                          ? Rig.BRIDGE
                          : Rig.BRIDGE.replace("id: span", "id: b" + i).replace("road", "other"))
              .toArray(String[]::new));
      rig.settle();
      rig.settle();
      assertThat(rig.read(Rig.TOPICS.assessments(), Assessment.class))
          .extracting(Assessment::bridge)
          .doesNotHaveDuplicates()
          .hasSize(200);
      rig.tandems(HOUR, 1, 100);
      passUntil(rig, 1);
      rig.tandems(HOUR.plusSeconds(60), 500, 150);
      passUntil(rig, 501);

      BridgeSummary brief = rig.view("span", View.SUMMARY);
      assertThat(brief.firingWarnings()).isPositive();
      assertThat(rig.view("span", View.ASSESSMENT).traffic().vehicles()).isEqualTo(1);
      assertThat(rig.view("span", View.BEHIND).fileFingerprint())
          .isEqualTo(brief.fileFingerprint());
      Assessment onDemand = new Assessor(rig.bridge()).assess(rig.view("span", View.BASIS));
      // By hand: one cycle of 90 MPa and 500 of 135 MPa on AASHTO C.
      assertThat(onDemand.worstSection().measuredDamage())
          .isCloseTo((Math.pow(90, 3) + 500 * Math.pow(135, 3)) / 14.4e11, withinPercentage(1e-4));

      Assessment whole = rig.assessment();
      assertThat(whole).isEqualTo(onDemand);
      assertThat(rig.view("span", View.SUMMARY))
          .usingRecursiveComparison()
          .ignoringFields("assessedAt")
          .isEqualTo(brief);
      assertThat(rig.read(Rig.TOPICS.assessments(), Assessment.class)).contains(whole);
    }
  }

  private static void passUntil(Rig rig, long vehicles) {
    for (int tick = 0; tick < 30 && rig.view("span", View.SUMMARY).vehicles() < vehicles; tick++) {
      rig.pass(Duration.ofMillis(100));
    }
    assertThat(rig.view("span", View.SUMMARY).vehicles()).isEqualTo(vehicles);
  }
}
