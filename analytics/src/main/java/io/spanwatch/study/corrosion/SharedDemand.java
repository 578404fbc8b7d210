package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import java.util.function.DoubleUnaryOperator;

/**
 * What all girders face together in one mode, as a rising function of one standard normal variable
 * at fixed nodes: Eq. 15's loads over its model error, plus the shortfall of resistance they share.
 */
final class SharedDemand {
  static final int NODES = 440;
  static final double STEP = 0.05;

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

  static double score(int node) {
    return (node - MEDIAN_NODE) * STEP;
  }

  /** FORM's quantile of the load plus a normal shortfall: the sum's extreme on a circle. */
  double[] withShortfall(double sd) {
    double[] demands = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      int reach = Math.abs(node - MEDIAN_NODE);
      int sign = node < MEDIAN_NODE ? -1 : 1;
      double extreme = Double.NEGATIVE_INFINITY;
      for (int k = 0; k <= reach; k++) {
        double shortfall = sd * STEP * Math.sqrt(reach * reach - k * k);
        extreme = Math.max(extreme, sign * loads[MEDIAN_NODE + sign * k] + shortfall);
      }
      demands[node] = sign * extreme;
    }
    return demands;
  }
}
