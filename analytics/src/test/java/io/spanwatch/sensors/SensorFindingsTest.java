package io.spanwatch.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.bridge.TestSensor;
import io.spanwatch.quality.Finding;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.FindingKind;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All strain is simulated. Two series must give the sum of their figures when counted apart. */
class SensorFindingsTest {

  @Property(tries = 40, seed = "8")
  void tellsRepeatsFromOtherSamplesHoweverEitherIsCut(@ForAll long seed) {
    Random random = new Random(seed);
    double rateHz = new double[] {0.5, 10, 64, 100}[random.nextInt(4)];
    int longestCut = new int[] {3, 40, 700}[random.nextInt(3)];
    SampleBlock first = series(random, rateHz);
    SampleBlock second = series(random, rateHz);
    GaugeBench bench = new GaugeBench(gauge());

    sendInPieces(bench, first, random, longestCut);
    sendInPieces(bench, first.slice(37, 333), random, longestCut);
    assertThat(bench.result().samples()).isEqualTo(600);
    assertThat(bench.findings()).isEmpty();

    for (SampleBlock block : List.of(second, first, second)) {
      sendInPieces(bench, block, random, longestCut);
    }
    SensorResult result = bench.result();
    assertThat(result.samples()).isEqualTo(1_200);
    assertThat(result.duplicates()).isEqualTo(1_496);
    assertThat(result.measuredDamage())
        .isCloseTo(damageOf(first) + damageOf(second), withinPercentage(1e-3));
    assertThat(bench.findings())
        .extracting(Finding::kind, Finding::corrected)
        .containsExactly(tuple(FindingKind.CLOCK_STEP, false));
  }

  @Test
  void aClockThatFallsBackWithinOneDeliveryLeavesNoDoubt() {
    Random random = new Random(1);
    SampleBlock.Origin file = new SampleBlock.Origin(5, 0);
    GaugeBench bench = new GaugeBench(gauge()).send(series(random, 100).slice(0, 300).from(file));

    // It falls back by 0.3 s, which is less than one digest stands for.
    bench.send(series(random, 100).slice(270, 600).from(new SampleBlock.Origin(5, 1)));

    assertThat(bench.result().samples()).isEqualTo(630);
    assertThat(bench.findings())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.corrected()).isTrue();
              assertThat(found.from()).isEqualTo(GaugeBench.START.plusMillis(-300));
            });
  }

  @Test
  void aSeriesAtAnotherRateIsNoRepeat() {
    Random random = new Random(2);
    GaugeBench bench =
        new GaugeBench(gauge()).send(series(random, 100)).send(series(random, 50).slice(0, 280));

    assertThat(bench.result().samples()).isEqualTo(880);
  }

  @ParameterizedTest
  @CsvSource({
    // Plain strain read as microstrain; a quiet gauge's noise; heavy traffic; microstrain as
    // strain.
    "1e-4, true",
    "0.02, false",
    "300, false",
    "3e7, true"
  })
  void doubtsTheUnitOfOneHourAmongOthersUntilThatIsConfirmed(double rangeMpa, boolean implausible) {
    Confirmation real =
        new Confirmation(
            FindingKind.IMPLAUSIBLE_STRAIN,
            null,
            null,
            GaugeBench.START.plusSeconds(3_600),
            null,
            "");
    for (Sensor.Review review :
        List.of(Sensor.Review.NONE, new Sensor.Review(List.of(), List.of(real)))) {
      Random random = new Random(3);
      GaugeBench bench =
          new GaugeBench(gauge().review(review))
              .send(0, 10, random.doubles(200, 0, 30).toArray())
              .send(3_600, 10, random.doubles(200, 0, rangeMpa).toArray());

      assertThat(bench.findings())
          .extracting(Finding::kind, Finding::from)
          .isEqualTo(
              implausible && review.confirmations().isEmpty()
                  ? List.of(
                      tuple(FindingKind.IMPLAUSIBLE_STRAIN, GaugeBench.START.plusSeconds(3_600)))
                  : List.of());
    }
  }

  /** It starts just before the end of an hour. */
  private static SampleBlock series(Random random, double rateHz) {
    return SampleBlock.atRate(
        "G1", GaugeBench.START.minusSeconds(3), rateHz, random.doubles(600, -20, 20).toArray());
  }

  private static void sendInPieces(
      GaugeBench bench, SampleBlock block, Random random, int longest) {
    for (int from = 0, to; from < block.size(); from = to) {
      to = Math.min(block.size(), from + 1 + random.nextInt(longest));
      bench.send(block.slice(from, to));
    }
  }

  private static double damageOf(SampleBlock block) {
    return Objects.requireNonNull(new GaugeBench(gauge()).send(block).result().measuredDamage());
  }

  private static TestSensor gauge() {
    return TestSensor.gauge("G1", "mid");
  }
}
