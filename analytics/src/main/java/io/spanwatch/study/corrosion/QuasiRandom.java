package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.StandardNormal;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Samples of independent variables that fill their space evenly, and need no seed. */
final class QuasiRandom {
  static final int SAMPLES = 4096;

  private QuasiRandom() {}

  /** One row for each variable, from Sobol's sequence moved off the edges by half a cell. */
  static double[][] of(List<Distribution> variables) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(variables.size());
    double[][] values = new double[variables.size()][SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      double[] point = sobol.nextVector();
      for (int i = 0; i < point.length; i++) {
        double z = StandardNormal.quantile(point[i] + 0.5 / SAMPLES);
        values[i][sample] = variables.get(i).fromStandard(z);
      }
    }
    return values;
  }
}
