package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.StandardNormal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Samples of independent variables that fill their space evenly, and need no seed. */
final class QuasiRandom {
  static final int SAMPLES = 4096;

  /** Plain samples end at a normal score of 3.7, and widened ones at 7.3. */
  private static final double WIDENING = 2;

  private QuasiRandom() {}

  /** One row for each variable, from Sobol's sequence moved off the edges by half a cell. */
  static double[][] of(List<Distribution> variables) {
    return sample(variables, -1);
  }

  /** The same, with one variable's normal scores spread wider. They then need {@link #weights}. */
  static double[][] widened(List<Distribution> variables, int variable) {
    return sample(variables, variable);
  }

  /** The true density of each widened sample over the one it was drawn from, as a share of all. */
  static double[] weights(int variable) {
    double[] scores =
        widened(Collections.nCopies(variable + 1, new Distribution.Normal(0, 1)), variable)[
            variable];
    double[] ratios =
        Arrays.stream(scores)
            .map(z -> StandardNormal.density(z) / StandardNormal.density(z / WIDENING))
            .toArray();
    double sum = Arrays.stream(ratios).sum();
    return Arrays.stream(ratios).map(ratio -> ratio / sum).toArray();
  }

  private static double[][] sample(List<Distribution> variables, int widened) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(variables.size());
    double[][] values = new double[variables.size()][SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      double[] point = sobol.nextVector();
      for (int i = 0; i < point.length; i++) {
        double z = StandardNormal.quantile(point[i] + 0.5 / SAMPLES);
        values[i][sample] = variables.get(i).fromStandard(i == widened ? WIDENING * z : z);
      }
    }
    return values;
  }
}
