package io.spanwatch.inspection;

import io.spanwatch.fatigue.FailureProbability;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Ties a section's crack to its Miner's sum, so that an inspection is evidence about its life.
 *
 * @param prior the probability with no inspection
 * @param repairProbability the least that a section with an unlikely crack is given
 */
public record CrackModel(
    FailureProbability prior,
    double criticalDepthMm,
    List<InspectionMethod> methods,
    double repairProbability) {
  public static final double USUAL_CRITICAL_DEPTH_MM = 20;

  /** Below this chance of any crack, one can only be put down to a freak initial flaw. */
  private static final double LEAST_CHANCE_OF_A_CRACK = 1e-3;

  private static final double LEAST_CHANCE_OF_A_DEPTH = 1e-7;

  /**
   * A finding with less chance than this, good or bad, is taken to show that the model is wrong.
   */
  private static final double UNLIKELY = 1e-4;

  /** Takes the observations since the last repair, the earliest first. */
  public LifeEstimate given(List<Observation> observations) {
    if (observations.isEmpty()) {
      return new LifeEstimate(this, observations, Conclusion.UPDATED, null);
    }
    List<Outcome> outcomes = outcomes(observations);
    if (outcomes.stream().anyMatch(one -> one.depthMm() >= criticalDepthMm)) {
      return new LifeEstimate(this, observations, Conclusion.FAILED, null);
    }
    Posterior posterior = update(outcomes);
    double depthChance = posterior.chance() < Double.MIN_NORMAL ? 0 : chanceOfCracks(outcomes);
    if (depthChance < LEAST_CHANCE_OF_A_DEPTH) {
      return new LifeEstimate(this, observations, Conclusion.WORSE_THAN_MODEL, null);
    }
    if (depthChance < UNLIKELY) {
      return new LifeEstimate(this, observations, Conclusion.UNLIKELY_CRACK, posterior);
    }
    return posterior.shareOfLongest(UNLIKELY) > 0.5
        ? new LifeEstimate(this, observations, Conclusion.BETTER_THAN_MODEL, null)
        : new LifeEstimate(this, observations, Conclusion.UPDATED, posterior);
  }

  /**
   * The least chance that the model gave to a crack as deep as one that was then measured. It is 0
   * where a crack was found before any could have grown.
   */
  private double chanceOfCracks(List<Outcome> outcomes) {
    double least = 1;
    for (int i = 0; i < outcomes.size(); i++) {
      Outcome one = outcomes.get(i);
      if (one.kind() == Outcome.Kind.CRACK) {
        Outcome any = new Outcome(Outcome.Kind.AS_DEEP, one.method(), 0, one.damage());
        if (chanceAfter(List.of(), any) < LEAST_CHANCE_OF_A_CRACK) {
          return 0;
        }
        if (one.depthMm() > 0) {
          Outcome asDeep =
              new Outcome(Outcome.Kind.AS_DEEP, one.method(), one.depthMm(), one.damage());
          least = Math.min(least, chanceAfter(outcomes.subList(0, i), asDeep));
        }
      }
    }
    return least;
  }

  private double chanceAfter(List<Outcome> earlier, Outcome next) {
    List<Outcome> all = new ArrayList<>(earlier);
    all.add(next);
    return update(all).chance() / (earlier.isEmpty() ? 1 : update(earlier).chance());
  }

  Posterior update(List<Outcome> outcomes) {
    return update(prior::at, outcomes);
  }

  Posterior update(DoubleUnaryOperator from, List<Outcome> outcomes) {
    return new Posterior(from, growth(), outcomes);
  }

  CrackGrowth growth() {
    return CrackGrowth.upTo(criticalDepthMm);
  }

  List<Outcome> outcomes(List<Observation> observations) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Observation one : observations) {
      Double depthMm = one.depthMm();
      outcomes.add(
          new Outcome(
              one.foundCrack() ? Outcome.Kind.CRACK : Outcome.Kind.NOTHING,
              method(one.method()),
              depthMm == null ? 0 : depthMm,
              one.damage()));
    }
    return outcomes;
  }

  /** One that has left the bridge file is taken as visual, which points to the deepest crack. */
  private InspectionMethod method(String name) {
    for (InspectionMethod method : methods) {
      if (method.name().equals(name)) {
        return method;
      }
    }
    return InspectionMethod.STANDARD.get(0);
  }
}
