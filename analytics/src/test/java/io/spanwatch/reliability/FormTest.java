package io.spanwatch.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FormTest {
  /** A plane in normal variables has β = mean / deviation, whatever the scales. */
  @Property(tries = 200, seed = "1")
  void aPlaneMatchesItsClosedForm(
      @ForAll @IntRange(min = 1, max = 12) int size,
      @ForAll @DoubleRange(min = -20, max = 60) double beta,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] scales = random.doubles(size, -8, 8).map(power -> Math.pow(10, power)).toArray();
    double[] direction = Vectors.randomUnit(size, random);
    RandomVector variables =
        RandomVector.independent(
            Arrays.stream(scales)
                .mapToObj(s -> new Distribution.Normal(5 * s, s))
                .toArray(Distribution[]::new));
    LimitState plane =
        x ->
            beta
                - IntStream.range(0, size)
                    .mapToDouble(i -> direction[i] * (x[i] / scales[i] - 5))
                    .sum();
    List<DesignPoint> points = Form.designPoints(variables, plane);
    assertThat(points).hasSize(1);
    assertThat(points.get(0).beta()).isCloseTo(beta, within(1e-5));
    assertThat(variables.importance(plane, points.get(0))[0])
        .isCloseTo(direction[0] * direction[0], within(1e-5));
  }

  /** The nearest of several planes gives β, wherever the search from the medians leads. */
  @Property(tries = 400, seed = "1")
  void theNearestOfSeveralPlanesIsFound(
      @ForAll @IntRange(min = 2, max = 10) int size, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] betas = random.doubles(3, 3, 4.5).toArray();
    double[] scales = random.doubles(3, 0.3, 3).toArray();
    List<double[]> normals =
        Stream.generate(() -> Vectors.randomUnit(size, random)).limit(3).toList();
    Margin least =
        u ->
            IntStream.range(0, 3)
                .mapToDouble(k -> scales[k] * (betas[k] - Vectors.dot(normals.get(k), u)))
                .min()
                .orElseThrow();
    assertThat(Form.designPoints(size, least).get(0).beta())
        .isCloseTo(Arrays.stream(betas).min().orElseThrow(), within(1e-4));
  }

  /** All of n independent margins must fail, so the design point is the corner of a box. */
  @Property(tries = 30, seed = "1")
  void aCornerIsFound(@ForAll @IntRange(min = 2, max = 6) int size, @ForAll long seed) {
    double[] corner = new SplittableRandom(seed).doubles(size, 0.5, 3).toArray();
    Margin largest =
        u ->
            IntStream.range(0, size)
                .mapToDouble(i -> (i + 1) * (corner[i] - u[i]))
                .max()
                .orElseThrow();
    assertThat(Form.designPoints(size, largest).get(0).beta())
        .isCloseTo(Vectors.norm(corner), within(2e-3));
  }

  /** The stated error must be honest: about 95 % of estimates lie within two of them. */
  @Test
  void theStandardErrorCoversTheTruth() {
    Margin curved = u -> 2.5 - u[0] + 0.2 * u[1] * u[1];
    List<double[]> centres = List.of(new double[] {2.5, 0});
    long covered =
        IntStream.range(0, 100)
            .mapToObj(
                seed ->
                    ImportanceSampling.estimate(curved, centres, new Sampling(seed, 0.03, 100_000)))
            .filter(
                estimate ->
                    Math.abs(estimate.probability() - 0.0042073) < 2 * estimate.standardError())
            .count();
    assertThat(covered).isBetween(88L, 99L);
  }

  @Test
  void natafMatchesTheKnownFactors() {
    Distribution uniform = new Distribution.Uniform(2, 9);
    // Two uniforms: 2 sin(π ρ / 6). A uniform and a normal: ρ √(π / 3).
    assertThat(Nataf.normalCorrelation(uniform, uniform, 0.5))
        .isCloseTo(2 * Math.sin(Math.PI / 12), within(1e-6));
    assertThat(Nataf.normalCorrelation(uniform, new Distribution.Normal(1e9, 1), -0.4))
        .isCloseTo(-0.4 * Math.sqrt(Math.PI / 3), within(1e-6));
  }

  @Test
  void natafGivesSamplesTheCorrelationThatWasAskedFor() {
    Distribution first = Distribution.Gumbel.withMoments(10, 3);
    for (Distribution second :
        List.of(new Distribution.Triangular(0, 1, 5), new Distribution.Exponential(1, 2))) {
      double[][] normal = {{1}, {Nataf.normalCorrelation(first, second, -0.6), 1}};
      RandomVector pair = RandomVector.correlated(List.of(first, second), normal);
      SplittableRandom random = new SplittableRandom(1);
      double covariance =
          Stream.generate(
                  () -> pair.valuesAt(new double[] {random.nextGaussian(), random.nextGaussian()}))
              .limit(200_000)
              .collect(Collectors.averagingDouble(x -> (x[0] - 10) * (x[1] - second.mean())));
      assertThat(covariance / 3 / second.sd()).isCloseTo(-0.6, within(0.006));
    }
  }
}
