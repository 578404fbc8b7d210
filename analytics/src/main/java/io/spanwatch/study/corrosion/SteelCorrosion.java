package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Steel loses thickness at a steady random rate whenever its coating has failed. Each coat has a
 * life of its own, and repainting brings no steel back.
 */
public final class SteelCorrosion {
  /** Frangopol and Han, Table 4. */
  public static final Distribution RATE_MM_PER_YEAR = new Distribution.Exponential(0, 0.067);

  /** Frangopol and Han, Table 4. */
  public static final Distribution COATING_LIFE_YEARS =
      Distribution.Lognormal.withMoments(15.4, 0.344 * 15.4);

  /** A709-50CR's rate over carbon steel's: the bounds in note n of their Table 4. */
  public static final Distribution RESISTANT_RATIO = new Distribution.Uniform(0.0011, 0.0534);

  /** Coats after these reuse the lives of the first. */
  private static final int COATS = 12;

  /** The rate, the ratio, and then each coat's life. */
  private final double[][] plain;

  /** The same, with the rate widened. */
  private final double[][] widened;

  private final double[] weights = QuasiRandom.weights(0);

  public SteelCorrosion(
      Distribution rateMmPerYear, Distribution coatingLifeYears, Distribution resistantRatio) {
    List<Distribution> variables = new ArrayList<>(List.of(rateMmPerYear, resistantRatio));
    variables.addAll(Collections.nCopies(COATS, coatingLifeYears));
    plain = QuasiRandom.of(variables);
    widened = QuasiRandom.widened(variables, 0);
  }

  /** The depth lost from one exposed face. */
  double[] lossesMm(GirderCondition condition) {
    return lossesMm(condition, plain);
  }

  private static double[] lossesMm(GirderCondition condition, double[][] samples) {
    double[] losses = new double[QuasiRandom.SAMPLES];
    if (condition.steel() == GirderSteel.A709_50CR) {
      Arrays.setAll(losses, i -> Math.max(0, samples[0][i] * samples[1][i]) * condition.ageYears());
      return losses;
    }
    List<Integer> repaints = condition.repaintAges();
    int paintedAt = 0;
    for (int coat = 0; coat <= repaints.size(); coat++) {
      int until = coat < repaints.size() ? repaints.get(coat) : condition.ageYears();
      double[] lives = samples[2 + coat % COATS];
      for (int i = 0; i < losses.length; i++) {
        double bareYears = Math.max(0, until - paintedAt - Math.max(0, lives[i]));
        losses[i] += Math.max(0, samples[0][i]) * bareYears;
      }
      paintedAt = until;
    }
    return losses;
  }

  WeightedDamages weightedLossesMm(GirderCondition condition) {
    return new WeightedDamages(lossesMm(condition, widened), weights);
  }
}
