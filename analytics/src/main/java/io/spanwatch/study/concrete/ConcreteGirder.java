package io.spanwatch.study.concrete;

import io.spanwatch.loads.Axles;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.LimitState;
import io.spanwatch.reliability.RandomVector;
import io.spanwatch.strength.DesignLoad;
import io.spanwatch.structure.Effect;
import java.util.List;

/**
 * The simply supported reinforced-concrete girder of Shuaibu et al. (2023). The whole truck and a
 * lane load stand on one girder, and only the concrete is checked.
 *
 * @param depthMm the effective depth
 * @param deadKnPerM taken as certain
 */
public record ConcreteGirder(
    double spanM, double widthMm, double depthMm, double concreteMpa, double deadKnPerM) {

  /** Their six-axle truck of 780 kN. */
  public static final Axles TRUCK =
      Axles.of(
          new double[] {90, 120, 120, 150, 150, 150}, new double[] {3.2, 1.35, 6.85, 1.35, 1.35});

  /** The largest effect of the truck with the lane load of Eqs. 6 to 8, in kN or kNm. */
  public static double liveEffect(double spanM, Axles truck, Effect effect) {
    double laneKnPerM = 336 * Math.pow(spanM, -0.67) * 0.986 / 3.6;
    return DesignLoad.largestOnSimpleSpan(
        spanM, effect, line -> DesignLoad.envelope(line, List.of(truck), laneKnPerM));
  }

  /** Eq. 13: 0.138 fck (1 - fck / 250) - V / (b d). */
  public double shearBeta(double liveKn) {
    double deadKn = deadKnPerM * spanM / 2;
    return beta(x -> 0.138 * x[1] * (1 - x[1] / 250) * x[2] * x[3] / 1e3 - deadKn - x[0] * liveKn);
  }

  /** Eq. 19: 0.167 fck b d² - M. */
  public double flexureBeta(double liveKnm) {
    double deadKnm = deadKnPerM * spanM * spanM / 8;
    return beta(x -> 0.167 * x[1] * x[2] * x[3] * x[3] / 1e6 - deadKnm - x[0] * liveKnm);
  }

  /** The variables of their Table 1: the traffic factor, fck, b and d. */
  private double beta(LimitState limitState) {
    RandomVector variables =
        RandomVector.independent(
            Distribution.normalWithCov(1, 0.05),
            Distribution.Lognormal.withMoments(concreteMpa, 0.15 * concreteMpa),
            Distribution.normalWithCov(widthMm, 0.05),
            Distribution.normalWithCov(depthMm, 0.05));
    return Form.designPoint(variables, limitState).beta();
  }
}
