package io.spanwatch.study.composite;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.reliability.NotConvergedException;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Venanzi et al.'s procedure: each limit state at every station and year, and the repair cost. */
public record CompositeStudy(
    String name,
    List<Alternative> alternatives,
    DegradationCase degradation,
    List<DegradationCase> sweep,
    int years,
    double deckEveryM,
    double girderEveryM,
    Costs costs)
    implements Study<CompositeResult> {

  /** How repairs are priced. */
  public record Costs(String currency, DiscountRate discountRate, RepairBasis basis) {}

  @Override
  public CompositeResult run(DoubleConsumer progress) {
    double steps = alternatives.size() * (1.0 + sweep.size());
    AtomicInteger done = new AtomicInteger();
    Runnable stepDone = () -> progress.accept(done.incrementAndGet() / steps);
    List<List<Checkpoint>> checkpoints =
        alternatives.stream().map(one -> one.checkpoints(deckEveryM, girderEveryM)).toList();
    CompositeResult.Variant main = variant(checkpoints, degradation, Detail.STATIONS, stepDone);
    return new CompositeResult(
        name,
        costs.currency(),
        degradation.id(),
        main.alternatives(),
        main.crossings(),
        sweep.stream()
            .map(corrosion -> variant(checkpoints, corrosion, Detail.LOWEST, stepDone))
            .toList());
  }

  private enum Detail {
    STATIONS,
    LOWEST
  }

  private CompositeResult.Variant variant(
      List<List<Checkpoint>> checkpoints,
      DegradationCase corrosion,
      Detail detail,
      Runnable stepDone) {
    List<CompositeResult.Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < alternatives.size(); i++) {
      outcomes.add(outcome(alternatives.get(i), checkpoints.get(i), corrosion, detail));
      stepDone.run();
    }
    return new CompositeResult.Variant(corrosion.id(), outcomes, crossings(outcomes));
  }

  private CompositeResult.Outcome outcome(
      Alternative alternative,
      List<Checkpoint> checkpoints,
      DegradationCase corrosion,
      Detail detail) {
    Map<Check, List<CompositeResult.Place>> places = new EnumMap<>(Check.class);
    for (Checkpoint point : checkpoints) {
      List<Double> betas =
          NotConvergedException.naming(
              () -> alternative.id() + ", " + point.check() + " at " + (float) point.xM() + " m",
              () ->
                  IntStream.rangeClosed(0, years)
                      .mapToObj(year -> point.beta(corrosion, year))
                      .toList());
      places
          .computeIfAbsent(point.check(), check -> new ArrayList<>())
          .add(new CompositeResult.Place(Math.rint(point.xM() * 1e3) / 1e3, betas));
    }
    double initial = alternative.deckCost() + alternative.girderCost();
    List<Double> totals = new ArrayList<>(List.of(initial));
    for (int year = 1; year <= years; year++) {
      double repairs = 0;
      for (Map.Entry<Check, List<CompositeResult.Place>> entry : places.entrySet()) {
        repairs += expectedRepairs(alternative, entry.getKey(), entry.getValue(), year);
      }
      totals.add(totals.get(year - 1) + repairs * costs.discountRate().atEndOfYear(year));
    }
    List<CompositeResult.Limit> limits = new ArrayList<>();
    places.forEach((check, own) -> limits.add(limit(check, own, detail)));
    return new CompositeResult.Outcome(alternative.id(), initial, totals, limits);
  }

  /**
   * Eqs. 2 and 17. The member is cut into reference lengths, and each counts once, at its weakest
   * station. Summing over the stations themselves would make a finer mesh cost more.
   */
  private double expectedRepairs(
      Alternative alternative, Check check, List<CompositeResult.Place> places, int year) {
    double lengthM =
        check.isDeck() ? alternative.deck().widthM() : alternative.girders().beam().lengthM();
    int parts = (int) Math.max(1, Math.round(lengthM / check.referenceM));
    double[] lowest = new double[parts];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    for (CompositeResult.Place place : places) {
      int part = Math.min(parts - 1, (int) (place.xM() / lengthM * parts));
      lowest[part] = Math.min(lowest[part], place.betaByYear().get(year));
    }
    double built = check.isDeck() ? alternative.deckCost() : alternative.girderCost();
    double each =
        check.repairRatio * built / (costs.basis() == RepairBasis.WHOLE_MEMBER ? 1 : parts);
    return each * Arrays.stream(lowest).map(beta -> StandardNormal.cdf(-beta)).sum();
  }

  private CompositeResult.Limit limit(
      Check check, List<CompositeResult.Place> places, Detail detail) {
    List<Double> betas = new ArrayList<>();
    List<Double> positions = new ArrayList<>();
    for (int year = 0; year <= years; year++) {
      int now = year;
      CompositeResult.Place weakest =
          Collections.min(places, Comparator.comparing(place -> place.betaByYear().get(now)));
      betas.add(weakest.betaByYear().get(year));
      positions.add(weakest.xM());
    }
    return new CompositeResult.Limit(
        check, betas, positions, detail == Detail.STATIONS ? places : List.of());
  }

  private List<CompositeResult.Crossing> crossings(List<CompositeResult.Outcome> outcomes) {
    List<CompositeResult.Crossing> crossings = new ArrayList<>();
    for (int year = 1; year <= years; year++) {
      for (CompositeResult.Outcome one : outcomes) {
        for (CompositeResult.Outcome other : outcomes) {
          List<Double> mine = one.expectedCostByYear();
          List<Double> theirs = other.expectedCostByYear();
          if (mine.get(year) < theirs.get(year) && mine.get(year - 1) >= theirs.get(year - 1)) {
            crossings.add(new CompositeResult.Crossing(year, one.id(), other.id()));
          }
        }
      }
    }
    return crossings;
  }
}
