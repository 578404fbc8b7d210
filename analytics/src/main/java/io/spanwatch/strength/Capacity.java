package io.spanwatch.strength;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.RandomVector;
import io.spanwatch.reliability.StandardNormal;
import java.util.Arrays;

/**
 * The chance that a section in one condition fails under a known traffic effect. FORM gives the
 * index at effects a fixed ratio apart, and a cubic joins them. None of this depends on the
 * traffic, so it is remembered while the fit changes from day to day.
 */
final class Capacity {
  /** In the logarithm of the effect. */
  private static final double STEP = 0.25;

  /** The first effect is e^-12 of the mean resistance, and the last is e^4 of it. */
  private static final int NODES = 65;

  private static final double FIRST = -12;

  private static final Cache<Condition, Capacity> KNOWN = Caches.ofSize(30_000);

  private record Condition(
      Distribution resistance, Distribution dead, double lost, double modelCov) {}

  private final Condition condition;
  private final double[] betas = new double[NODES];

  private Capacity(Condition condition) {
    this.condition = condition;
    Arrays.fill(betas, Double.NaN);
  }

  /** For the margin: resistance - lost - dead - model factor · effect. */
  static Capacity of(Distribution resistance, Distribution dead, double lost, double modelCov) {
    return KNOWN.get(new Condition(resistance, dead, lost, modelCov), Capacity::new);
  }

  synchronized double failureProbability(double effect) {
    double place = (Math.log(effect / condition.resistance.mean()) - FIRST) / STEP;
    place = Math.max(1, Math.min(NODES - 3, place));
    int node = (int) place;
    double t = place - node;
    double beta =
        t * (t - 1) * ((t + 1) * betaAt(node + 2) - (t - 2) * betaAt(node - 1)) / 6
            + (t + 1) * (t - 2) * ((t - 1) * betaAt(node) - t * betaAt(node + 1)) / 2;
    return StandardNormal.cdf(-beta);
  }

  private double betaAt(int node) {
    if (Double.isNaN(betas[node])) {
      double effect = condition.resistance.mean() * Math.exp(FIRST + STEP * node);
      RandomVector variables =
          RandomVector.independent(
              condition.resistance,
              condition.dead,
              Distribution.Lognormal.withMoments(1, condition.modelCov));
      betas[node] =
          Form.designPoint(variables, x -> x[0] - condition.lost - x[1] - x[2] * effect).beta();
    }
    return betas[node];
  }
}
