package io.spanwatch.study.composite;

import io.spanwatch.reliability.Distribution;

/**
 * The random strengths. All are normal, as in Venanzi et al., and keep their deviation with age.
 */
public record Materials(
    Distribution.Normal barYieldMpa,
    Distribution.Normal steelYieldMpa,
    Distribution.Normal concreteMpa) {

  /** Their Table 1. */
  public static final Materials VENANZI =
      new Materials(
          Distribution.normalWithCov(570, 0.052),
          Distribution.normalWithCov(381.26, 0.07),
          Distribution.normalWithCov(36.55, 0.18));

  static final double CONCRETE_KN_PER_M3 = 25;
  static final double STEEL_KN_PER_M3 = 78.5;
  static final double STEEL_MODULUS_MPA = 210_000;
}
