package io.spanwatch.study.corrosion;

import io.spanwatch.reliability.Distribution;
import java.util.List;

/** A girder whose capacity depends on random strengths and on one random measure of damage. */
public sealed interface Girder permits SteelGirder, PrestressedGirder {
  /** The variables that {@link #capacity} takes, in its order. */
  List<Distribution> strengths();

  double capacity(FailureMode mode, double[] strengths, double damage);

  /** Damage past this takes no more capacity away. */
  double largestDamage();

  /** Equally likely values of the damage. The same random numbers serve every condition. */
  double[] damages(GirderCondition condition);

  /** The same with weights, so that corrosion too fast for any of those is there as well. */
  WeightedDamages weightedDamages(GirderCondition condition);
}
