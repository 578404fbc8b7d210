package io.spanwatch.hazard;

import java.util.List;

/** What one hazard is expected to cost in a year. */
public record HazardLoss(
    String id, double expectedAnnualLoss, List<State> damageStates, List<String> warnings) {

  /** The rate and the probability are of reaching this state or a worse one. */
  public record State(
      String id,
      double annualRate,
      double annualProbability,
      double cost,
      double expectedAnnualLoss) {}
}
