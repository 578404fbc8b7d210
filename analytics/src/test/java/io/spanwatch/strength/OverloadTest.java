package io.spanwatch.strength;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OverloadTest {
  private static final OverloadSettings SETTINGS = OverloadSettings.DEFAULT;

  @Test
  void theDesignEffectPutsTheHeaviestLaneWhereItDoesMostHarm() {
    InfluenceLine line = ContinuousBeam.of(20).influenceLine(Effect.MOMENT, 10);
    List<LaneLine> lanes =
        Stream.of(0.3, -0.1, 0.6).map(share -> new LaneLine(line, share)).toList();
    // LM1's first two lanes give 300 · 9.4 + 27 · 50 and 200 · 9.4 + 7.5 · 50.
    assertThat(SETTINGS.designEffect(lanes, Sense.SAGGING))
        .isCloseTo(0.6 * 4170 + 0.3 * 2255, within(1e-6));
    assertThat(SETTINGS.designEffect(lanes, Sense.HOGGING)).isCloseTo(0.1 * 4170, within(1e-6));
    // HL-93's truck gives 145 · 5 + 180 · 2.85, and its lane 9.3 · 50.
    assertThat(
            new OverloadSettings(DesignLoad.HL93, 30, 20, 1, 1, 0.1)
                .designEffect(lanes, Sense.SAGGING))
        .isCloseTo(0.85 * 0.9 * 1703, within(1e-6));
  }

  @Test
  void theDesignIndexMatchesAHandCalculation() {
    StrengthCheck check = check(new Distribution.Normal(1000, 80), Degradation.of(150), 20);
    OverloadSettings noModelError = new OverloadSettings(DesignLoad.LM1, 30, 20, 1, 1, 0);
    // Renewed at 20, so in year 50 it has lost δ(30) = 0.1033.
    assertThat(check.designBeta(noModelError, 50))
        .isCloseTo((896.7 - 200 - 300) / Math.sqrt(80 * 80 + 20 * 20 + 60 * 60), within(1e-3));
  }

  @Test
  void theMeasuredIndexMatchesPlainMonteCarlo() {
    StrengthCheck check =
        check(Distribution.Lognormal.withMoments(1000, 80), Degradation.of(150), 0);
    // Each year brings 100 ordinary trucks of 250 ± 20, and every other year one of 400 ± 40.
    YearlyMaximum fit =
        new YearlyMaximum(
            List.of(
                List.of(
                    new LoadKind(LoadKind.Name.ALONE, 50, 50, 250, 0, 20, 0),
                    new LoadKind(LoadKind.Name.EXCEPTIONAL, 1, 0.25, 400, 0, 40, 0))),
            400);
    SplittableRandom random = new SplittableRandom(1);
    int failures = 0;
    for (int i = 0; i < 1_000_000; i++) {
      double yearly = 250 + 20 * StandardNormal.quantile(1 - random.nextExponential() / 100);
      for (double years = 2 * random.nextExponential();
          years < 1;
          years += 2 * random.nextExponential()) {
        yearly = Math.max(yearly, random.nextGaussian(400, 40));
      }
      double load =
          1.1 * Math.exp(random.nextGaussian(-0.004975, 0.09975)) * yearly
              + random.nextGaussian(200, 20);
      failures += 996.8 * Math.exp(0.07987 * random.nextGaussian()) - 103.3 < load ? 1 : 0;
    }
    assertThat(check.measuredBeta(SETTINGS, fit.steps(), 30, 2))
        .isCloseTo(StandardNormal.index(failures / 1e6), within(0.05));
  }

  /** A search that gave up would cost a live bridge its assessment. */
  @Property(tries = 300, seed = "1")
  void anyCheckHasAnIndexThatFallsWithLoadAndAge(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double sd = 1000 * random.nextDouble(0.01, 0.5);
    Distribution resistance =
        random.nextBoolean()
            ? new Distribution.Normal(1000, sd)
            : Distribution.Lognormal.withMoments(1000, sd);
    Distribution dead =
        Distribution.normalWithCov(random.nextDouble(-500, 1200), random.nextInt(3) * 0.05);
    double load = Math.pow(10, random.nextDouble(-1, 4));
    StrengthCheck check =
        new StrengthCheck(
            0, Sense.SAGGING, resistance, dead, load, 20, Degradation.of(90), 0, 4.7, 1);

    int year = random.nextInt(1, 100);
    double beta = check.measuredBeta(SETTINGS, YearlyMaximum.ofOne(load, 0.01).steps(), year, 1);
    assertThat(check.measuredBeta(SETTINGS, YearlyMaximum.ofOne(1.2 * load, 0.01).steps(), year, 1))
        .isLessThan(Math.max(beta, -7) + 1e-4);
    assertThat(check.designBeta(SETTINGS, year + 5))
        .isLessThan(check.designBeta(SETTINGS, year) + 1e-4);
  }

  private static StrengthCheck check(
      Distribution resistance, Degradation degradation, double renewedAtAge) {
    return new StrengthCheck(
        0,
        Sense.SAGGING,
        resistance,
        new Distribution.Normal(200, 20),
        300,
        20,
        degradation,
        renewedAtAge,
        4.7,
        1);
  }
}
