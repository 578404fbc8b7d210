package io.spanwatch.study.composite;

import java.util.List;

/**
 * What a {@link CompositeStudy} found. Every list by year starts at year 0.
 *
 * @param sweep the same under other degradation models, without the stations
 */
public record CompositeResult(
    String name,
    String currency,
    String degradation,
    List<Outcome> alternatives,
    List<Crossing> crossings,
    List<Variant> sweep) {

  /**
   * One alternative.
   *
   * @param expectedCostByYear Eq. 18, for a lifetime that ends in each year
   */
  public record Outcome(
      String id, double initialCost, List<Double> expectedCostByYear, List<Limit> limitStates) {}

  /** One limit state: its lowest index in each year, where that is, and every station's index. */
  public record Limit(
      Check id, List<Double> lowestBetaByYear, List<Double> lowestXMByYear, List<Place> stations) {}

  /** Measured across the deck for its limit states, and along the bridge for the girders'. */
  public record Place(double xM, List<Double> betaByYear) {}

  /** The first lifetime for which one alternative has become cheaper than another. */
  public record Crossing(int year, String cheaper, String dearer) {}

  /** The alternatives under one degradation model. */
  public record Variant(String degradation, List<Outcome> alternatives, List<Crossing> crossings) {}
}
