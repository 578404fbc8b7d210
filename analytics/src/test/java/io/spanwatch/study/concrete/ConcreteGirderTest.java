package io.spanwatch.study.concrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.structure.Effect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConcreteGirderTest {
  /** Shuaibu et al.'s Eqs. 9 to 11 place the axles by hand. */
  @ParameterizedTest
  @ValueSource(doubles = {10, 13, 19})
  void liveShearMatchesThePapersEquations(double l) {
    double axles =
        150 * (3 * l - 4.05)
            + 120 * (l < 11 ? l - 9.55 : 2 * l - 20.45)
            + 90 * Math.max(0, l - 14.1);
    double lane = 336 * Math.pow(l, -0.67) * 0.986 / 3.6;
    assertThat(ConcreteGirder.liveEffect(l, ConcreteGirder.TRUCK, Effect.SHEAR))
        .isCloseTo(axles / l + lane * l / 2, within(1e-6));
  }

  @Test
  void liveMomentOnTenMetresIsThatOfTheTridemAtMidspan() {
    // 150 · (2.5 + 2 · 1.825) = 922.5, and 19.675 kN/m · 12.5.
    assertThat(ConcreteGirder.liveEffect(10, ConcreteGirder.TRUCK, Effect.MOMENT))
        .isCloseTo(922.5 + 245.94, within(0.02));
  }

  /** From scipy's SLSQP, minimising the distance to Eqs. 13 and 19 with these live effects. */
  @ParameterizedTest
  @CsvSource({
    "10, 1000, 493, 1168, 4.7527, 0.9840",
    "19, 1000, 674, 2672, 2.1634, -4.2722",
    "13, 1300, 562, 1609, 5.3327, 1.7213"
  })
  void indicesMatchASeparateOptimiser(
      double spanM, double depthMm, double kn, double knm, double shear, double flexure) {
    ConcreteGirder girder = new ConcreteGirder(spanM, 400, depthMm, 30, 38);
    assertThat(girder.shearBeta(kn)).isCloseTo(shear, within(1e-3));
    assertThat(girder.flexureBeta(knm)).isCloseTo(flexure, within(1e-3));
  }
}
