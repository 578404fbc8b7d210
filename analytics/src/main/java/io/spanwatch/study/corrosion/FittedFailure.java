package io.spanwatch.study.corrosion;

import java.util.List;

/**
 * As in Frangopol and Han, the resistance is fitted by a normal distribution and Eq. 15 is solved
 * by FORM. The girders share the loads, the model errors and the correlated part of the resistance,
 * which together make one variable.
 */
final class FittedFailure implements GirderFailure {
  private final GirderBridge bridge;
  private final List<CapacityCurve> curves;
  private final List<SharedDemand> demands;
  private final double[] weights = SharedDemand.weights(1);

  FittedFailure(GirderBridge bridge) {
    this.bridge = bridge;
    demands = bridge.loads().stream().map(SharedDemand::new).toList();
    curves =
        bridge.loads().stream()
            .map(loads -> new CapacityCurve(bridge.girder(), loads.mode()))
            .toList();
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public State in(GirderCondition condition) {
    double[] damages = bridge.girder().damages(condition);
    double[] failures = new double[weights.length];
    double lowestBeta = Double.POSITIVE_INFINITY;
    for (int mode = 0; mode < curves.size(); mode++) {
      CapacityCurve.Resistance resistance = curves.get(mode).resistance(damages);
      lowestBeta =
          Math.min(
              lowestBeta, bridge.loads().get(mode).designPoint(resistance.fittedNormal()).beta());
      demands.get(mode).addFailure(failures, 1, resistance, bridge.correlation());
    }
    return new State(failures, lowestBeta);
  }
}
