package io.spanwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class FailureProbabilityTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  @Test
  void agreesWithTheDirectIntegralFarIntoTheTail() {
    for (double damage : new double[] {3e-4, 0.01, 0.2, 0.4, 1, 7}) {
      assertThat(FailureProbability.of(0.25, 0.30).at(damage))
          .isCloseTo(equationFour(damage, 0.25, 0.30), withinPercentage(1e-3));
    }
  }

  @Property(tries = 40, seed = "4")
  void agreesWithTheDirectIntegralForAnyScatter(
      @ForAll @DoubleRange(min = 0.2, max = 3) double damage,
      @ForAll @DoubleRange(min = 0.01, max = 2) double damageCov,
      @ForAll @DoubleRange(min = 0.1, max = 2) double criticalCov) {
    assertThat(FailureProbability.of(damageCov, criticalCov).at(damage))
        .isCloseTo(equationFour(damage, damageCov, criticalCov), withinPercentage(1e-2));
  }

  @Test
  void givesTheFiguresOfTheDocs() {
    // docs/method.md, from a separate numerical integration.
    FailureProbability probability = FailureProbability.of(0.25, 0.30);
    assertThat(probability.at(0.2)).isCloseTo(4.2084e-6, withinPercentage(2e-3));
    assertThat(probability.at(0.4)).isCloseTo(7.5052e-3, withinPercentage(2e-3));
    assertThat(probability.at(1)).isCloseTo(0.52538, withinPercentage(2e-3));
  }

  @Test
  void aCertainSumLeavesTheLognormal() {
    // The median of a lognormal with mean 1 is 1 / sqrt(1 + cov^2).
    assertThat(FailureProbability.of(0, 0.3).at(1 / Math.sqrt(1.09)))
        .isCloseTo(0.5, withinPercentage(1e-3));
  }

  @Test
  void risesFromNothingWithNoStepBack() {
    FailureProbability probability = FailureProbability.of(0.25, 0.30);
    double last = probability.at(0);
    assertThat(last).isZero();
    for (int i = -6000; i < 1500; i++) {
      double next = probability.at(Math.exp(i / 100.0));
      assertThat(next).isBetween(last * (1 - 1e-9), 1.0);
      last = next;
    }
  }

  /** Sacconi et al. (2021), Eq. 4 as printed, by the midpoint rule over the sum's variable. */
  private static double equationFour(double damage, double damageCov, double criticalCov) {
    double logSd = Math.sqrt(Math.log(1 + criticalCov * criticalCov));
    double from = Math.max(-9, -1 / damageCov);
    double step = 0.001;
    double sum = 0;
    for (int i = 0; from + i * step < 25; i++) {
      double z = from + (i + 0.5) * step;
      double logDamage = Math.log(damage * (1 + damageCov * z));
      sum += NORMAL.cumulativeProbability(logDamage / logSd + logSd / 2) * NORMAL.density(z);
    }
    return sum * step;
  }
}
