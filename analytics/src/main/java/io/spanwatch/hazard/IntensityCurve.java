package io.spanwatch.hazard;

import io.spanwatch.checks.Require;
import io.spanwatch.text.Numbers;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A hazard curve: how often in a year each level of intensity is exceeded. It is a straight line
 * between its points on logarithmic axes, except on its last stretch down to a rate of 0.
 */
public record IntensityCurve(List<Double> levels, List<Double> annualRates) {
  private static final GaussIntegrator LEGENDRE = new GaussIntegratorFactory().legendre(8, 0, 1);

  public IntensityCurve {
    Require.that(levels.size() == annualRates.size(), "each level needs one annual rate");
    Require.between("the number of levels", levels.size(), 2, 10_000);
    for (int i = 0; i < levels.size(); i++) {
      checkPoint(levels, annualRates, i);
    }
    levels = List.copyOf(levels);
    annualRates = List.copyOf(annualRates);
  }

  /** Checks one point against the one before it, so that a reader can name its line. */
  public static void checkPoint(List<Double> levels, List<Double> annualRates, int i) {
    String level = Numbers.plain(Require.positive("a level", levels.get(i)));
    Require.nonNegative("the annual rate at " + level, annualRates.get(i));
    if (i > 0) {
      String before = Numbers.plain(levels.get(i - 1));
      Require.that(
          levels.get(i) > levels.get(i - 1),
          "levels must rise, but " + level + " follows " + before);
      Require.that(
          annualRates.get(i) <= annualRates.get(i - 1),
          "the hazard curve rises from "
              + Numbers.plain(annualRates.get(i - 1))
              + " at "
              + before
              + " to "
              + Numbers.plain(annualRates.get(i))
              + " at "
              + level
              + "; a higher level cannot be exceeded more often");
    }
  }

  /**
   * ∫ F |dλ|: the yearly rate of an outcome whose probability at each level is F. Events past the
   * last level count as that level, and events below the first are left out.
   */
  public double rateOf(DoubleUnaryOperator probabilityAtLevel) {
    int last = levels.size() - 1;
    double rate = annualRates.get(last) * probabilityAtLevel.applyAsDouble(levels.get(last));
    for (int i = 0; i < last && annualRates.get(i) > 0; i++) {
      double fromLevel = levels.get(i);
      double fromRate = annualRates.get(i);
      double logWidth = Math.log(levels.get(i + 1) / fromLevel);
      double logFall = Math.log(fromRate / annualRates.get(i + 1));
      boolean toZero = annualRates.get(i + 1) == 0;
      int parts = 1 + (int) Math.min(2_000, Math.max(logWidth / 0.02, toZero ? 0 : logFall));
      for (int part = 0; part < parts; part++) {
        int start = part;
        rate +=
            LEGENDRE.integrate(
                inPart -> {
                  double t = (start + inPart) / parts;
                  double density = toZero ? fromRate : fromRate * logFall * Math.exp(-logFall * t);
                  return density
                      / parts
                      * probabilityAtLevel.applyAsDouble(fromLevel * Math.exp(logWidth * t));
                });
      }
    }
    return rate;
  }
}
