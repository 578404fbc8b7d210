package io.spanwatch.study.corrosion;

import io.spanwatch.checks.Require;

/**
 * How alike the girders of one bridge are (Frangopol and Han, Eq. 1).
 *
 * @param strength between their steel strengths, and between their concrete strengths
 * @param corrosion between their coating lives, and between their corrosion rates
 */
public record GirderCorrelation(double strength, double corrosion) {
  public static final GirderCorrelation CASE_I = new GirderCorrelation(0.9, 0.9);
  public static final GirderCorrelation CASE_II = new GirderCorrelation(0.1, 0.1);
  public static final GirderCorrelation CASE_III = new GirderCorrelation(0.9, 0.1);

  public GirderCorrelation {
    Require.between("the correlation of strength", strength, 0, 1);
    Require.between("the correlation of corrosion", corrosion, 0, 1);
  }
}
