package io.spanwatch.study.maintenance;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Compares scenarios on one reliability profile, and searches for a cheaper plan.
 *
 * @param notes what the reader of the result should know about the input
 */
public record ProfileStudy(
    MaintenanceProblem structure, List<Scenario> scenarios, PlanSearch search, List<String> notes) {
  /**
   * The answer.
   *
   * @param yearAtTarget when the index reaches the target with no maintenance, if it does
   * @param best the cheapest scenario that keeps the target, if any does
   * @param nearest where none does, the scenario with the highest least index
   * @param search the cheapest plan found or, if it misses the target, the nearest
   */
  public record Result(
      double targetBeta,
      double horizonYears,
      double discountRate,
      @Nullable Double yearAtTarget,
      @Nullable String best,
      @Nullable String nearest,
      List<Outcome> scenarios,
      Outcome search,
      Outcome noMaintenance,
      List<String> notes) {}

  public Result run() {
    List<Outcome> outcomes = scenarios.stream().map(structure::follow).toList();
    Optional<Outcome> first = outcomes.stream().min(Outcome.PREFERENCE);
    Outcome untouched = structure.follow(new Scenario("no maintenance", List.of()));
    return new Result(
        structure.targetBeta(),
        structure.horizonYears(),
        structure.costs().discountRate(),
        untouched.meetsTarget() ? null : structure.yearAtTarget(),
        first.filter(Outcome::meetsTarget).map(Outcome::id).orElse(null),
        first.filter(one -> !one.meetsTarget()).map(Outcome::id).orElse(null),
        outcomes,
        search.best(structure),
        untouched,
        notes);
  }
}
