package io.spanwatch.study.formula;

import io.spanwatch.reliability.Sampling;
import io.spanwatch.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One problem for each point of a sweep, or a single problem. */
public record FormulaStudy(String name, List<Problem> problems, Sampling sampling)
    implements Study<FormulaStudy.Result> {

  /** A single problem fills {@code limitStates} and {@code system}; a sweep fills {@code sweep}. */
  public record Result(
      String name,
      long seed,
      List<Solution.Component> limitStates,
      Solution.@Nullable Whole system,
      List<Solution> sweep,
      List<String> warnings) {}

  /** Every point has the same seed, so that sampling noise does not roughen a curve. */
  @Override
  public Result run(DoubleConsumer progress) {
    List<Solution> solutions = new ArrayList<>();
    for (Problem problem : problems) {
      solutions.add(problem.solve(sampling));
      progress.accept((double) solutions.size() / problems.size());
    }
    List<String> warnings = solutions.stream().flatMap(s -> s.warnings().stream()).toList();
    Solution first = solutions.get(0);
    return first.parameters().isEmpty()
        ? new Result(
            name, sampling.seed(), first.limitStates(), first.system(), List.of(), warnings)
        : new Result(name, sampling.seed(), List.of(), null, solutions, warnings);
  }
}
