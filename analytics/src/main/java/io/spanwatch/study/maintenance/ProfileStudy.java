package io.spanwatch.study.maintenance;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Compares scenarios on one reliability profile, and searches for a cheaper plan.
 *
 * @param notes what the reader of the result should know about the input
 */
public record ProfileStudy(
    MaintenanceProblem problem, List<Scenario> scenarios, PlanSearch search, List<String> notes)
    implements Study<ProfileStudy.Result> {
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
      DiscountRate discountRate,
      @Nullable Double yearAtTarget,
      @Nullable String best,
      @Nullable String nearest,
      List<Outcome> scenarios,
      Outcome search,
      Outcome noMaintenance,
      List<String> notes) {}

  @Override
  public Result run(DoubleConsumer progress) {
    List<String> said = new ArrayList<>(notes);
    if (problem.costs().discountRate().perYear() < 0) {
      said.add(
          "At a negative discount rate early work costs less. The search puts work off for as"
              + " long as it can, so a cheaper plan may exist.");
    }
    List<Outcome> outcomes = scenarios.stream().map(problem::follow).toList();
    Optional<Outcome> first = outcomes.stream().min(Outcome.PREFERENCE);
    Outcome untouched = problem.follow(new Scenario("no maintenance", List.of()));
    Outcome found = search.best(problem);
    progress.accept(1);
    return new Result(
        problem.targetBeta(),
        problem.horizonYears(),
        problem.costs().discountRate(),
        untouched.meetsTarget() ? null : problem.yearAtTarget(),
        first.filter(Outcome::meetsTarget).map(Outcome::id).orElse(null),
        first.filter(one -> !one.meetsTarget()).map(Outcome::id).orElse(null),
        outcomes,
        found,
        untouched,
        said);
  }
}
