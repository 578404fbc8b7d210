package io.spanwatch.hazard;

import io.spanwatch.checks.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One hazard at a bridge, such as earthquake or scour.
 *
 * @param intensity what the curve's levels measure, with their unit
 * @param states from the lightest to the worst
 */
public record Hazard(String id, String intensity, IntensityCurve curve, List<DamageState> states) {
  /** The cost is the whole cost of ending up in this state. */
  public record DamageState(String id, Fragility fragility, double cost) {}

  public Hazard {
    Require.that(!states.isEmpty(), "a hazard needs a damage state");
    for (int i = 1; i < states.size(); i++) {
      Require.that(
          states.get(i).fragility().median() >= states.get(i - 1).fragility().median(),
          "list the damage states from the lightest: '"
              + states.get(i).id()
              + "' has a lower median than the one before");
    }
    states = List.copyOf(states);
  }

  /**
   * A state is paid for only in a year in which no worse one is reached, so that successive states
   * are not added twice. Events arrive as a Poisson process: P = 1 - exp(-rate).
   */
  public HazardLoss loss() {
    List<HazardLoss.State> losses = new ArrayList<>();
    double worse = 0;
    double total = 0;
    for (int i = states.size() - 1; i >= 0; i--) {
      DamageState state = states.get(i);
      double rate = curve.rateOf(reaching(i));
      double probability = -Math.expm1(-rate);
      double loss = (probability - worse) * state.cost();
      losses.add(0, new HazardLoss.State(state.id(), rate, probability, state.cost(), loss));
      worse = probability;
      total += loss;
    }
    return new HazardLoss(id, total, losses, warnings(losses));
  }

  /** Where two fragilities cross, reaching the worse state still means reaching the lighter. */
  private DoubleUnaryOperator reaching(int state) {
    return level -> {
      double probability = 0;
      for (DamageState other : states.subList(state, states.size())) {
        probability = Math.max(probability, other.fragility().probabilityAt(level));
      }
      return probability;
    };
  }

  private List<String> warnings(List<HazardLoss.State> losses) {
    List<String> warnings = new ArrayList<>();
    int last = curve.levels().size() - 1;
    for (int i = 0; i < states.size(); i++) {
      double tolerated = 0.05 * losses.get(i).annualRate();
      double first = reaching(i).applyAsDouble(curve.levels().get(0));
      double past = 1 - reaching(i).applyAsDouble(curve.levels().get(last));
      boolean startsLate = first * curve.annualRates().get(0) > tolerated;
      if (startsLate || past * curve.annualRates().get(last) > tolerated) {
        warnings.add(
            "hazard "
                + id
                + ": the rate of '"
                + states.get(i).id()
                + "' may be understated; extend the curve to "
                + (startsLate ? "lower" : "higher")
                + " levels");
      }
    }
    return warnings;
  }
}
