package io.spanwatch.fleet;

import io.spanwatch.assessment.Reliability;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.reliability.StandardNormal;
import java.util.Arrays;
import java.util.List;

/** The risk from overload and other hazards. It ranks a bridge, and no fatigue repair lowers it. */
final class OtherHazards {
  private OtherHazards() {}

  /**
   * At present value. Past the end of the bridge's lifetime, its last year's index holds.
   *
   * @param closureCost what the users bear after an overload, beside the check's own cost
   */
  static double risk(
      Bridge bridge,
      Reliability reliability,
      int firstServiceYear,
      LifeCycle life,
      double closureCost) {
    double risk = 0;
    for (int check = 0; check < reliability.limitStates().size(); check++) {
      List<Float> betas = reliability.limitStates().get(check).betaByYear();
      double[] probabilities = new double[life.horizonYears()];
      Arrays.setAll(
          probabilities,
          year ->
              StandardNormal.cdf(-betas.get(Math.min(betas.size(), firstServiceYear + year) - 1)));
      risk +=
          life.risk(
              probabilities,
              Math.max(0, bridge.risks().checks().get(check).failureCost() + closureCost));
    }
    double annualLoss =
        reliability.hazards().stream().mapToDouble(HazardLoss::expectedAnnualLoss).sum();
    for (int year = 0; year < life.horizonYears(); year++) {
      risk += life.present(annualLoss, year);
    }
    return risk;
  }
}
