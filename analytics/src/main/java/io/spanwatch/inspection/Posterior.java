package io.spanwatch.inspection;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Bayes' rule on the damage at which a section fails. The prior probability of failure is the
 * distribution of that damage, so each cell's prior share is a difference of two of its values, and
 * the far tail keeps its accuracy.
 */
final class Posterior {
  private static final double NO_DAMAGE = 1e-12;

  private final DoubleUnaryOperator prior;
  private final double unitDamage;
  private final Likelihood likelihood;

  /** Both are at the start of each cell. The second is the prior times the likelihood, summed. */
  private final double[] priorBelow;

  private final double[] jointBelow;
  private final double chance;

  Posterior(DoubleUnaryOperator prior, CrackGrowth growth, List<Outcome> outcomes) {
    this.prior = prior;
    double largest = NO_DAMAGE;
    for (Outcome one : outcomes) {
      largest = Math.max(largest, one.damage());
    }
    unitDamage = largest;
    likelihood = Likelihood.of(growth, outcomes, unitDamage);
    int last = likelihood.edges.length;
    priorBelow = new double[last + 1];
    jointBelow = new double[last + 1];
    for (int cell = 0; cell < last; cell++) {
      priorBelow[cell + 1] =
          Math.max(priorBelow[cell], prior.applyAsDouble(unitDamage * likelihood.edges[cell]));
      jointBelow[cell + 1] = joint(cell, priorBelow[cell + 1]);
    }
    chance = joint(last, 1);
  }

  /** Of the findings, before they were made. */
  double chance() {
    return chance;
  }

  /** That the section has failed by a damage, given the findings. */
  double probability(double damage) {
    int found = Arrays.binarySearch(likelihood.edges, damage / unitDamage);
    double joint = joint(found < 0 ? -found - 1 : found, prior.applyAsDouble(damage));
    return joint < chance ? joint / chance : 1;
  }

  /** The share that has moved to the longest lives, which had no more than this prior chance. */
  double shareOfLongest(double priorChance) {
    for (int cell = 0; cell < priorBelow.length; cell++) {
      if (1 - priorBelow[cell] <= priorChance) {
        return 1 - jointBelow[cell] / chance;
      }
    }
    return 0;
  }

  private double joint(int cell, double priorSoFar) {
    return jointBelow[cell] + likelihood.values[cell] * Math.max(0, priorSoFar - priorBelow[cell]);
  }
}
