package io.spanwatch.strength;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.reliability.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sets the fit to one year's record against the largest effects of many simulated years of the same
 * traffic. Each truck is a point load on a triangular line, so its effect is its weight.
 */
class YearlyMaximumTest {
  private static final int YEARS = 1_000;
  private static final int RECORDS = 100;
  private static final int DAYS_PER_YEAR = 365;

  /** Of the logarithm of the capacity, as for a steel girder with its model factor. */
  private static final double CAPACITY_SD = 0.16;

  private static final double TRUE_BETA = 4;
  private static final DoubleUnaryOperator NORMAL = z -> 400 + 60 * z;

  /**
   * A law of traffic. Two days of each week carry a tenth of the trucks.
   *
   * @param weight of an ordinary truck, from its standard normal score
   * @param meetingsPerDay pairs of ordinary trucks, of which the second bears with 0.8
   */
  record Traffic(
      String name,
      DoubleUnaryOperator weight,
      double trucksPerDay,
      double meetingsPerDay,
      double permitsPerYear,
      double permitKn) {
    /** The day's largest effect of a truck alone, and that of a pair. */
    double[] day(int day, SplittableRandom random) {
      double busy = day % 7 < 5 ? 1 : 0.1;
      double beyond = -Math.expm1(-random.nextExponential() / (busy * trucksPerDay));
      double alone = weight.applyAsDouble(-StandardNormal.quantile(beyond));
      alone =
          Math.max(
              alone,
              largest(
                  permitsPerYear / DAYS_PER_YEAR,
                  random,
                  r -> r.nextGaussian(permitKn, 0.09 * permitKn)));
      return new double[] {alone, largest(busy * busy * meetingsPerDay, random, this::meeting)};
    }

    private double meeting(SplittableRandom random) {
      double first = weight.applyAsDouble(random.nextGaussian());
      double second = 0.8 * weight.applyAsDouble(random.nextGaussian());
      return Math.max(first, second) + random.nextDouble(0.2, 1) * Math.min(first, second);
    }

    private static double largest(
        double expected, SplittableRandom random, ToDoubleFunction<SplittableRandom> event) {
      double largest = 0;
      for (double sum = random.nextExponential(); sum < expected; sum += random.nextExponential()) {
        largest = Math.max(largest, event.applyAsDouble(random));
      }
      return largest;
    }

    /** As a scale that rounds to 4 kN records it. */
    DailyMaxima record(int days, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] seen =
          IntStream.range(0, days).mapToObj(day -> day(day, random)).toArray(double[][]::new);
      return new DailyMaxima(
          Arrays.stream(seen).mapToDouble(day -> 4 * Math.rint(day[0] / 4)).toArray(),
          Arrays.stream(seen).mapToDouble(day -> day[1]).toArray(),
          (double) days / DAYS_PER_YEAR);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static List<Traffic> mixtures() {
    return List.of(
        new Traffic("a quiet road", NORMAL, 50, 0, 0, 0),
        new Traffic("a motorway with a long tail", z -> 350 * Math.exp(0.2 * z), 3_000, 0, 0, 0),
        new Traffic("an enforced limit", z -> Math.min(400 + 60 * z, 480 + 8 * z), 500, 0, 0, 0),
        new Traffic("rare meetings", NORMAL, 100, 0.2, 0, 0),
        new Traffic("some meetings", NORMAL, 400, 2, 0, 0),
        new Traffic("frequent meetings", NORMAL, 1_500, 20, 0, 0),
        new Traffic("four permits a year", NORMAL, 50, 0, 4, 1_100),
        new Traffic("monthly permits near the ordinary tail", NORMAL, 200, 0, 12, 720),
        new Traffic("weekly permits", NORMAL, 200, 0, 50, 850),
        new Traffic("permits on most days", NORMAL, 200, 0, 300, 850),
        new Traffic("meetings and permits", NORMAL, 1_000, 5, 12, 1_100));
  }

  @ParameterizedTest
  @MethodSource("mixtures")
  void theFitGivesTheIndexOfManySimulatedYears(Traffic traffic) {
    double[] maxima =
        IntStream.range(0, YEARS)
            .mapToDouble(year -> traffic.record(DAYS_PER_YEAR, -1 - year).largest())
            .toArray();
    double capacity = capacityFor(maxima);

    double[] errors =
        IntStream.range(0, RECORDS)
            .mapToObj(seed -> YearlyMaximum.fit(List.of(traffic.record(DAYS_PER_YEAR, seed))))
            .mapToDouble(
                fit ->
                    StandardNormal.index(fit.steps().meanOf(effect -> fails(effect, capacity), 1))
                        - TRUE_BETA)
            .sorted()
            .toArray();

    assertThat(errors[RECORDS / 2]).as("the median error").isBetween(-0.5, 0.25);
    assertThat(errors[RECORDS * 9 / 10]).as("too high in a tenth of the records").isLessThan(0.4);
    assertThat(errors[RECORDS / 10]).as("too low in a tenth of the records").isGreaterThan(-0.8);
  }

  @ParameterizedTest
  @MethodSource("mixtures")
  void noFitIsContradictedByItsLargestEffect(Traffic traffic) {
    for (int seed = 0; seed < RECORDS; seed++) {
      DailyMaxima days = traffic.record(15 + 3 * seed, seed);
      days.alone()[0] *= 1 + seed % 10 * 0.2;

      double expected =
          days.years() * YearlyMaximum.fit(List.of(days)).exceedancesPerYear(days.largest());

      assertThat(expected).isGreaterThanOrEqualTo(MixtureFit.CONTRADICTED_BELOW);
    }
  }

  @Test
  void roundedWeightsMakeNoKindOfTheirOwn() {
    long split =
        IntStream.range(0, RECORDS)
            .mapToObj(
                seed -> YearlyMaximum.fit(List.of(mixtures().get(0).record(DAYS_PER_YEAR, seed))))
            .filter(fit -> fit.kinds().size() > 1)
            .count();

    assertThat(split).isLessThan(RECORDS / 10);
  }

  /** The median capacity at which these yearly maxima give the true index. */
  private static double capacityFor(double[] maxima) {
    double capacity = maxima[0];
    for (int step = 0; step < 10; step++) {
      double trial = capacity;
      double beta =
          StandardNormal.index(
              DoubleStream.of(maxima).map(effect -> fails(effect, trial)).average().orElseThrow());
      capacity *= Math.exp(CAPACITY_SD * (TRUE_BETA - beta));
    }
    return capacity;
  }

  private static double fails(double effect, double capacity) {
    return StandardNormal.cdf(Math.log(effect / capacity) / CAPACITY_SD);
  }
}
