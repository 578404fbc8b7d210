package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Eq. 15 is solved at each damage, and averaged over the damage's own distribution. The girders
 * share two variables: the demand, and the correlated part of their damages' normal scores.
 */
final class UnfittedFailure implements GirderFailure {
  /** The scatter of the damage smooths the integrand, so fewer nodes of the demand are enough. */
  private static final int DEMAND_STRIDE = 4;

  private static final double LEAST_SCORE = -5;
  private static final double MOST_SCORE = 7;

  private final GirderBridge bridge;
  private final List<CapacityCurve> curves;
  private final double[] demandWeights = SharedDemand.weights(DEMAND_STRIDE);
  private final double[] corrosionScores;
  private final double[] weights;

  /** For each mode, the probability at each damage. */
  private final List<double[]> modeFailures = new ArrayList<>();

  /** For each damage, the probability of any mode at each node of the demand. */
  private final double[][] failures;

  UnfittedFailure(GirderBridge bridge) {
    this.bridge = bridge;
    curves =
        bridge.loads().stream()
            .map(loads -> new CapacityCurve(bridge.girder(), loads.mode()))
            .toList();
    failures = new double[curves.get(0).byDamage().size()][demandWeights.length];
    for (int mode = 0; mode < curves.size(); mode++) {
      GirderLoads loads = bridge.loads().get(mode);
      SharedDemand demand = new SharedDemand(loads);
      List<CapacityCurve.Resistance> resistances = curves.get(mode).byDamage();
      modeFailures.add(
          resistances.stream()
              .mapToDouble(one -> StandardNormal.cdf(-loads.designPoint(one.fittedNormal()).beta()))
              .toArray());
      for (int damage = 0; damage < failures.length; damage++) {
        demand.addFailure(
            failures[damage], DEMAND_STRIDE, resistances.get(damage), bridge.correlation());
      }
    }
    // The nodes are no farther apart than the part of the score that is a girder's own.
    double rho = bridge.correlation().corrosion();
    double step = Math.max(0.1, Math.min(1, Math.sqrt((1 - rho) / rho)));
    corrosionScores =
        DoubleStream.iterate(LEAST_SCORE, z -> z <= MOST_SCORE, z -> z + step).toArray();
    weights =
        Arrays.stream(corrosionScores)
            .flatMap(
                z ->
                    Arrays.stream(demandWeights)
                        .map(weight -> weight * step * StandardNormal.density(z)))
            .toArray();
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public State in(GirderCondition condition) {
    double[] chances = curves.get(0).chances(bridge.girder().weightedDamages(condition));
    double worst = 0;
    for (double[] byDamage : modeFailures) {
      worst =
          Math.max(
              worst,
              IntStream.range(0, chances.length).mapToDouble(i -> chances[i] * byDamage[i]).sum());
    }
    return new State(byNode(chances), StandardNormal.index(worst));
  }

  /** Goes from the largest damage down, so that the chances in the tail keep their digits. */
  private double[] byNode(double[] chances) {
    double rho = bridge.correlation().corrosion();
    double ownSd = Math.sqrt(1 - rho) + 1e-9;
    double[] byNode = new double[weights.length];
    double[] worseGivenShared = new double[corrosionScores.length];
    double reached = 0;
    for (int damage = chances.length - 1; damage >= 0; damage--) {
      if (chances[damage] > 0) {
        reached += chances[damage];
        double score = StandardNormal.index(reached);
        for (int shared = 0; shared < corrosionScores.length; shared++) {
          double given =
              StandardNormal.cdf((Math.sqrt(rho) * corrosionScores[shared] - score) / ownSd);
          double chance = given - worseGivenShared[shared];
          worseGivenShared[shared] = given;
          for (int demand = 0; demand < demandWeights.length; demand++) {
            byNode[shared * demandWeights.length + demand] += chance * failures[damage][demand];
          }
        }
      }
    }
    return byNode;
  }
}
