package io.spanwatch.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.bridge.TestSensor;
import io.spanwatch.fatigue.Rainflow;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.Hours;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SensorCountingTest {
  /** AASHTO's constant for category E, in MPa^3. */
  private static final double A = 3.61e11;

  @Property(tries = 10, seed = "5")
  void givesOneAnswerWhereverASeriesIsCut(@ForAll long seed, @ForAll boolean dropSpikes) {
    Random random = new Random(seed);
    double[] values = new double[70];
    for (int i = 0; i < values.length; i++) {
      int draw = random.nextInt(30);
      values[i] =
          draw == 0 ? Double.NaN : draw == 1 ? 300 : draw == 2 ? 900 : 20 * random.nextGaussian();
    }
    Arrays.fill(values, 40, 55, 3);
    TestSensor sensor =
        gauge().residueCap(5).range(500).stuckAfterS(200).maxGapS(60).dropsSpikes(dropSpikes);
    SampleBlock whole = SampleBlock.atRate("G1", GaugeBench.START.minusSeconds(600), 0.05, values);
    SensorResult expected = new GaugeBench(sensor).send(whole).result();
    for (int cut = 1; cut < values.length; cut++) {
      assertThat(
              new GaugeBench(sensor)
                  .send(whole.slice(0, cut))
                  .send(whole.slice(cut, values.length))
                  .result())
          .isEqualTo(expected);
    }
  }

  @Test
  void countsARepeatOnceHoweverItIsCut() {
    SensorResult result =
        new GaugeBench(gauge())
            .send(0, 10, 0, 80, 30)
            .send(0, 10, 0, 80, 30)
            .send(0.1, 10, 80, 30, 50, 20, 100, 0)
            .result();
    assertThat(result.samples()).isEqualTo(7);
    assertThat(result.duplicates()).isEqualTo(5);
    assertThat(result.measuredDamage()).isCloseTo((8e3 + 216e3 + 1e6) / A, withinPercentage(1e-4));
  }

  @Test
  void countsLateFilesAsStretchesOfTheirOwnAndCarriesOnAcrossGaps() {
    GaugeBench bench = new GaugeBench(gauge()).send(0, 10, 0, 80, 30);
    for (int days = 1; days <= 6; days++) {
      bench.send(-86_400.0 * days, 10, 0, 5).send(0.2 - 86_400.0 * days, 10, 10, 0);
    }
    SensorResult result = bench.send(5_000, 10, 50, 20, 100, 0).result();
    assertThat(result.stretches()).isEqualTo(7);
    assertThat(result.cycles()).isEqualTo(9);
    assertThat(result.measuredDamage()).isCloseTo((1_224e3 + 6e3) / A, withinPercentage(1e-4));
  }

  @Test
  void takesABlockThatFillsAGapOfOneSample() {
    SensorResult result =
        new GaugeBench(gauge()).send(0, 10, 0, 1, 2).send(0.4, 10, 4, 5).send(0.3, 10, 3).result();
    assertThat(result.samples()).isEqualTo(6);
    assertThat(result.duplicates()).isZero();
  }

  @Test
  void takesADenseFileBetweenSparseSamples() {
    assertThat(new GaugeBench(gauge()).send(0, 0.01, 0, 1, 2).send(10, 10, 4, 5).result().samples())
        .isEqualTo(5);
  }

  @Test
  void givesTheUnbinnedSumUnderItsCurveAndACloseOneUnderAnother() {
    double[] values = new Random(1).doubles(16_000, -40, 40).toArray();
    TestSensor sensor = gauge().spikeMpa(1_000).gateMpa(3);
    GaugeBench first = new GaugeBench(sensor).send(0, 100, values);
    for (SnCurve curve :
        List.of(SnCurve.en(160), SnCurve.enShear(100), SnCurve.through("own curve", 60, 2e6, 4))) {
      GaugeBench own = new GaugeBench(curve, sensor).send(0, 100, values);

      double[] exact = {0, 0};
      Rainflow.Cycles miner =
          (range, count) -> {
            exact[0] += range < 3 ? 0 : count * curve.damagePerCycle(range);
            exact[1] += range < 3 ? 0 : count;
          };
      Rainflow counter = new Rainflow(10_000);
      counter.add(values, 0, values.length, miner);
      counter.residueAsHalfCycles(miner);
      assertThat(own.result().cycles()).isEqualTo(exact[1]);
      assertThat(own.result().measuredDamage()).isCloseTo(exact[0], withinPercentage(1e-3));
      assertThat(first.resultUnder(own.bridge).measuredDamage())
          .isCloseTo(exact[0], withinPercentage(3));
    }
  }

  @Test
  void keepsACycleOnTheGate() {
    assertThat(
            new GaugeBench(gauge().gateMpa(20))
                .send(0, 10, 0, 80, 30, 50, 20, 39.9, 20, 100, 0)
                .result()
                .cycles())
        .isEqualTo(3);
  }

  @Test
  void keepsFaultyTimeOutOfTheRateAndNothingOutOfTheSum() {
    double healthy =
        Objects.requireNonNull(new GaugeBench(gauge()).send(0, 10, wave()).result().annualDamage());
    // One cycle of 20 MPa in each two seconds.
    assertThat(healthy).isCloseTo(8_766 * 1_800 * 8e3 / A, withinPercentage(0.1));
    for (SensorResult.FaultKind kind :
        List.of(
            SensorResult.FaultKind.STUCK,
            SensorResult.FaultKind.SATURATED,
            SensorResult.FaultKind.SPIKING)) {
      double[] values = wave();
      switch (kind) {
        case STUCK -> Arrays.fill(values, 10_000, 30_000, 1);
        case SATURATED -> Arrays.fill(values, 10_000, 12_000, 1_600);
        default -> values[10_000] = 1_400;
      }
      SensorResult result = new GaugeBench(gauge()).send(0, 10, values).result();
      assertThat(result.faults()).extracting(SensorResult.Fault::kind).containsExactly(kind);
      assertThat(result.soundHours()).isLessThan(result.recordedHours() - 0.016);
      assertThat(result.annualDamage()).isCloseTo(healthy, withinPercentage(0.2));
      if (kind != SensorResult.FaultKind.STUCK) {
        assertThat(result.measuredDamage()).isGreaterThan(Math.pow(1_400, 3) / A);
      }
    }
  }

  @Test
  void dropsSpikesOnlyWhenAsked() {
    double[] values = wave();
    values[10_000] = 1_400;
    SensorResult result = new GaugeBench(gauge().dropsSpikes(true)).send(0, 10, values).result();
    assertThat(result.measuredDamage()).isCloseTo(1_800 * 8e3 / A, withinPercentage(0.1));
    assertThat(result.soundHours()).isEqualTo(result.recordedHours());
  }

  @Test
  void keepsSilenceAndMissingValuesOutOfTheRate() {
    double[] values = wave();
    Arrays.fill(values, 0, 18_000, -9_999);
    SensorResult result =
        new GaugeBench(gauge().missingValues(-9_999.0))
            .send(0, 10, values)
            .send(86_400, 10, wave())
            .result();
    assertThat(result.missing()).isEqualTo(18_000);
    assertThat(result.recordedHours()).isCloseTo(1.5, within(1e-3));
    assertThat(result.annualDamage()).isCloseTo(8_766 * 1_800 * 8e3 / A, withinPercentage(0.1));
  }

  @Test
  void countsTheWholeRangeOfAnInteger() {
    GaugeBench bench = new GaugeBench(gauge().unit("counts", 2e-8).range(Integer.MAX_VALUE));
    bench.send(0, 10, Integer.MIN_VALUE, Integer.MAX_VALUE, Integer.MIN_VALUE);
    assertThat(bench.result().measuredDamage())
        .isCloseTo(Math.pow(0x1p32 * 2e-8, 3) / A, withinPercentage(1e-4));
  }

  @Test
  void givesOtherChannelsMinutesAndThresholds() {
    GaugeBench bench =
        new GaugeBench(TestSensor.channel("G1", Sensor.Kind.DISPLACEMENT, "mm").alertBelow(-4));
    SensorResult result = bench.send(57, 1, 1, 3).send(59, 1, -7, 2).result();
    List<MinuteStatistics> minutes = bench.counts().minutes(Hours.of(GaugeBench.START));
    MinuteStatistics first = minutes.get(0);
    assertThat(List.of(first.min(), first.max(), first.mean())).containsExactly(-7.0, 3.0, -1.0);
    assertThat(first.standardDeviation()).isCloseTo(Math.sqrt(56 / 3.0), within(1e-12));
    assertThat(minutes).hasSize(2);
    assertThat(result.cycles()).isNull();
    assertThat(result.faults())
        .containsExactly(
            new SensorResult.Fault(
                SensorResult.FaultKind.THRESHOLD, 1, GaugeBench.START.plusSeconds(59), true));
  }

  private static double[] wave() {
    return IntStream.range(0, 36_000).mapToDouble(i -> 10 * Math.sin(Math.PI * i / 10)).toArray();
  }

  private static TestSensor gauge() {
    return TestSensor.gauge("G1", "mid");
  }
}
