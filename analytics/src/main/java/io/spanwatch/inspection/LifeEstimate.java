package io.spanwatch.inspection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A section's probability of failure at any damage, given its inspections since its last repair.
 */
public final class LifeEstimate {
  /**
   * A further inspection that finds nothing.
   *
   * @param probability of failure after that, by the damage
   */
  public record NothingFound(double chance, DoubleUnaryOperator probability) {}

  private final CrackModel model;
  private final List<Observation> observations;
  private final Conclusion conclusion;
  private final @Nullable Posterior posterior;

  LifeEstimate(
      CrackModel model,
      List<Observation> observations,
      Conclusion conclusion,
      @Nullable Posterior posterior) {
    this.model = model;
    this.observations = observations;
    this.conclusion = conclusion;
    this.posterior = posterior;
  }

  public double probability(double damage) {
    if (posterior != null) {
      double least = conclusion == Conclusion.UNLIKELY_CRACK ? model.repairProbability() : 0;
      return Math.max(least, posterior.probability(damage));
    }
    return conclusion.meansFailure() ? 1 : model.prior().at(damage);
  }

  public List<Observation> observations() {
    return observations;
  }

  public Conclusion conclusion() {
    return conclusion;
  }

  /** A later inspection that finds nothing does not take a crack back. */
  public boolean isCracked() {
    return observations.stream().anyMatch(Observation::foundCrack);
  }

  /** Whether a further inspection could put off the repair. */
  public boolean mayGainFromInspection() {
    return conclusion == Conclusion.UPDATED && !isCracked();
  }

  /** The same where the damage at each inspection is multiplied by a factor. */
  public LifeEstimate withDamageTimes(double factor) {
    if (posterior == null || factor == 1) {
      return this;
    }
    List<Observation> scaled =
        observations.stream().map(one -> one.atDamage(factor * one.damage())).toList();
    return new LifeEstimate(model, scaled, conclusion, model.update(model.outcomes(scaled)));
  }

  /** With the earlier inspections, which saw the same initial flaw. */
  public NothingFound ifNothingFound(InspectionMethod method, double damage) {
    if (posterior == null) {
      return roughlyIfNothingFound(method, damage);
    }
    List<Outcome> outcomes = new ArrayList<>(model.outcomes(observations));
    outcomes.add(new Outcome(Outcome.Kind.NOTHING, method, 0, damage));
    Posterior after = model.update(outcomes);
    return new NothingFound(Math.min(1, after.chance() / posterior.chance()), after::probability);
  }

  /**
   * The same in microseconds, for comparing many years. It forgets what earlier inspections said of
   * the initial flaw, and so is exact only where there were none.
   */
  public NothingFound roughlyIfNothingFound(InspectionMethod method, double damage) {
    Posterior after =
        model.update(
            this::probability, List.of(new Outcome(Outcome.Kind.NOTHING, method, 0, damage)));
    return new NothingFound(Math.min(1, after.chance()), after::probability);
  }
}
