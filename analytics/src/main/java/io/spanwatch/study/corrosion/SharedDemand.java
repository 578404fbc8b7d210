package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.StandardNormal;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What all girders face together in one mode, as a rising function of one standard normal variable
 * at fixed nodes: Eq. 15's loads over its model error, plus the shortfall of resistance they share.
 */
final class SharedDemand {
  private static final int NODES = 440;
  private static final double STEP = 0.05;

  private static final int MEDIAN_NODE = 140;
  private static final double RATIO = 1.01;

  private final double[] loads = new double[NODES];

  /** The load's quantile at β is the certain resistance that has the index β. */
  SharedDemand(GirderLoads girderLoads) {
    double nominal = girderLoads.live() * girderLoads.distributionFactor();
    DoubleUnaryOperator beta = r -> girderLoads.designPoint(new Distribution.Normal(r, 0)).beta();
    double resistance = nominal;
    while (beta.applyAsDouble(resistance) > -5 && resistance > nominal / 100) {
      resistance /= 1.1;
    }
    double lowBeta = beta.applyAsDouble(resistance);
    for (int node = 0; node < NODES; resistance *= RATIO) {
      // The model error is normal, so no resistance has an index above 16.7.
      double highBeta = beta.applyAsDouble(resistance * RATIO);
      for (; node < NODES && score(node) <= highBeta; node++) {
        double share = Math.max(0, (score(node) - lowBeta) / (highBeta - lowBeta));
        loads[node] = resistance * Math.pow(RATIO, share);
      }
      lowBeta = highBeta;
    }
  }

  private static double score(int node) {
    return (node - MEDIAN_NODE) * STEP;
  }

  /**
   * Adds one mode, in series, to a girder's chance of failing at every {@code stride}-th node. The
   * part of its resistance that is not shared is the girder's own.
   */
  void addFailure(
      double[] failures,
      int stride,
      CapacityCurve.Resistance resistance,
      GirderCorrelation correlation) {
    double sharedVariance =
        correlation.strength() * resistance.strengthVariance()
            + correlation.corrosion() * resistance.corrosionVariance();
    double variance = resistance.strengthVariance() + resistance.corrosionVariance();
    double ownSd = Math.sqrt(Math.max(0, variance - sharedVariance));
    double before = withShortfall(0, Math.sqrt(sharedVariance));
    for (int i = 1; i < failures.length; i++) {
      double demand = withShortfall(i * stride, Math.sqrt(sharedVariance));
      // A narrower own part than the nodes' spacing could not be integrated.
      double sd = Math.max(ownSd + 1e-9, 0.6 * (demand - before));
      failures[i] += StandardNormal.cdf((demand - resistance.mean()) / sd) * (1 - failures[i]);
      before = demand;
    }
  }

  /** The chance that each {@code stride}-th node stands for. */
  static double[] weights(int stride) {
    return IntStream.range(0, NODES / stride)
        .mapToDouble(i -> stride * STEP * StandardNormal.density(score(i * stride)))
        .toArray();
  }

  /** FORM's quantile of the load plus a normal shortfall: the sum's extreme on a circle. */
  private double withShortfall(int node, double sd) {
    int reach = Math.abs(node - MEDIAN_NODE);
    int sign = node < MEDIAN_NODE ? -1 : 1;
    double extreme = Double.NEGATIVE_INFINITY;
    for (int k = 0; k <= reach; k++) {
      double shortfall = sd * STEP * Math.sqrt(reach * reach - k * k);
      extreme = Math.max(extreme, sign * loads[MEDIAN_NODE + sign * k] + shortfall);
    }
    return sign * extreme;
  }
}
