package io.spanwatch.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.bridge.TestSensor;
import io.spanwatch.fatigue.Rainflow;
import io.spanwatch.traffic.SiteCorrections.Exclusion;
import io.spanwatch.traffic.Withdrawal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The expected figures are those of one plain rainflow count of the samples that remain. */
class PeriodsLeftOutTest {
  private static final int HOURS = 6;
  private static final int PER_HOUR = 60;

  @Property(tries = 60, seed = "3")
  void leavingHoursOutGivesTheCyclesOfASeriesThatNeverHadThem(@ForAll long seed) {
    Random random = new Random(seed);
    int from = random.nextInt(HOURS);
    int until = from + 1 + random.nextInt(Math.min(2, HOURS - from));
    double[] values = random.doubles(HOURS * PER_HOUR, -40, 40).toArray();
    double scale = random.nextBoolean() ? 30 : 1;
    IntStream.range(from * PER_HOUR, until * PER_HOUR).forEach(i -> values[i] *= scale);
    double[] remaining =
        IntStream.range(0, values.length)
            .filter(i -> i / PER_HOUR < from || i / PER_HOUR >= until)
            .mapToDouble(i -> values[i])
            .toArray();
    Exclusion period =
        new Exclusion(
            GaugeBench.START.plusSeconds(3_600L * from + 5),
            GaugeBench.START.plusSeconds(3_600L * until - 5),
            "");

    GaugeBench bench = send(new GaugeBench(gauge()), 0, values);
    assertCounts(bench.result(), values);
    Withdrawal withdrawal = bench.withdraw(from, until);
    assertCounts(bench.result(), remaining);
    assertCounts(
        bench.log(withdrawal.revoke(new Withdrawal.Revocation(GaugeBench.START, ""))).result(),
        values);

    SensorResult excluded =
        send(
                new GaugeBench(gauge().review(new Sensor.Review(List.of(period), List.of()))),
                0,
                values)
            .result();
    assertCounts(excluded, remaining);
    assertThat(excluded.excluded()).isEqualTo(values.length - remaining.length);
  }

  @Test
  void correctedSamplesCarryOnTheStretchFromBeforeTheWithdrawnHours() {
    double[] right = new Random(1).doubles(3 * PER_HOUR, -40, 40).toArray();
    double[] wrong = right.clone();
    IntStream.range(PER_HOUR, wrong.length).forEach(i -> wrong[i] *= 30);
    GaugeBench bench = send(new GaugeBench(gauge()), 0, wrong);

    Withdrawal last = bench.withdraw(2, 3);
    bench.withdraw(1, 2);
    send(bench, 0, right);

    assertCounts(bench.result(), right);
    assertThat(bench.result().stretches()).isEqualTo(1);
    assertThat(bench.result().withdrawals()).hasSize(2).startsWith(last.id());
    assertThat(bench.findings()).isEmpty();
    assertThat(
            bench
                .counts()
                .conflictOnRevoking(last.revoke(new Withdrawal.Revocation(GaugeBench.START, ""))))
        .contains(GaugeBench.START.plusSeconds(7_200));
  }

  @Test
  void aRevocationJoinsTheOldSamplesToLaterOnesOfTheSameHour() {
    GaugeBench bench = new GaugeBench(gauge()).send(0, 10, 0, 80, 30);
    Withdrawal revoked =
        bench.withdraw(0, 1).revoke(new Withdrawal.Revocation(GaugeBench.START, ""));
    bench.send(-3_600, 10, 5).send(0.3, 10, 50, 20, 100, 0);

    assertThat(bench.counts().conflictOnRevoking(revoked)).isEmpty();
    SensorResult result = bench.log(revoked).send(0, 10, 0, 80, 30, 50, 20, 100, 0).result();
    assertThat(result.samples()).isEqualTo(8);
    assertThat(result.duplicates()).isEqualTo(7);
  }

  @Test
  void samplesStayOutWhileAnyWithdrawalOfThemIsInForce() {
    GaugeBench bench = new GaugeBench(gauge()).send(0, 10, 0, 80, 30);
    Withdrawal first = bench.withdraw(0, 1);
    bench.withdraw(-1, 2);

    assertThat(
            bench
                .log(first.revoke(new Withdrawal.Revocation(GaugeBench.START, "")))
                .result()
                .samples())
        .isZero();
  }

  private static GaugeBench send(GaugeBench bench, double fromS, double[] values) {
    return bench.send(fromS, PER_HOUR / 3_600.0, values);
  }

  private static void assertCounts(SensorResult result, double[] values) {
    double[] sums = {0, 0};
    Rainflow.Cycles miner =
        (range, count) -> {
          sums[0] += count;
          sums[1] += count * Math.pow(range, 3) / 3.61e11;
        };
    Rainflow counter = new Rainflow(10_000);
    counter.add(values, 0, values.length, miner);
    counter.residueAsHalfCycles(miner);

    assertThat(result.samples()).isEqualTo(values.length);
    assertThat(result.cycles()).isEqualTo(sums[0]);
    assertThat(result.measuredDamage()).isCloseTo(sums[1], withinPercentage(1e-3));
  }

  private static TestSensor gauge() {
    return TestSensor.gauge("G1", "mid").spikeMpa(1e6).maxGapS(100);
  }
}
