package io.spanwatch.study.composite;

/**
 * Wind, the curve and temperature. Each may act in either direction.
 *
 * @param leverM the height of the wind and the centrifugal force above the girders' shear centre
 * @param radiusM infinite on a straight bridge
 * @param gradientC the difference in temperature from the top of the deck to the underside
 */
public record SideActions(double windKnPerM, double leverM, double radiusM, double gradientC) {
  static final double EXPANSION_PER_C = 1.2e-5;

  /** The centrifugal force over the tandems' weight (EN 1991-2, 4.4.2). */
  double centrifugalRatio() {
    return radiusM > 1_500 ? 0 : Math.min(0.2, 40 / radiusM);
  }
}
