package io.spanwatch.study.formula;

import io.spanwatch.reliability.AdjacentSystem;
import io.spanwatch.reliability.DesignPoint;
import io.spanwatch.reliability.Estimate;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.ImportanceSampling;
import io.spanwatch.reliability.LimitState;
import io.spanwatch.reliability.NotConvergedException;
import io.spanwatch.reliability.RandomVector;
import io.spanwatch.reliability.Sampling;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Limit states over one set of named random variables.
 *
 * @param parameters the values of the swept parameters that led to it
 * @param limitStates by id, in the order of the system's members
 */
public record Problem(
    Map<String, Double> parameters,
    List<String> names,
    RandomVector variables,
    Map<String, LimitState> limitStates,
    @Nullable AdjacentSystem system) {

  /** FORM is said to disagree with sampling when their probabilities differ by this factor. */
  private static final double DISAGREEMENT = 1.25;

  /** Runs FORM and importance sampling on each limit state, then on the system. */
  public Solution solve(Sampling sampling) {
    List<Solution.Component> components = new ArrayList<>();
    List<List<DesignPoint>> points = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    limitStates.forEach(
        (id, limitState) -> {
          Supplier<String> place = () -> place("limit state " + id);
          List<DesignPoint> own =
              NotConvergedException.naming(place, () -> Form.designPoints(variables, limitState));
          Estimate estimate =
              NotConvergedException.naming(
                  place, () -> ImportanceSampling.estimate(variables, limitState, own, sampling));
          points.add(own);
          components.add(component(id, limitState, own, estimate));
          disagreement(own, estimate).ifPresent(text -> warnings.add(place.get() + ": " + text));
          doubts(estimate, sampling).forEach(text -> warnings.add(place.get() + ": " + text));
        });
    Solution.Whole whole = null;
    if (system != null) {
      AdjacentSystem row = system;
      List<LimitState> members = List.copyOf(limitStates.values());
      Estimate estimate =
          NotConvergedException.naming(
              () -> place("system"), () -> row.estimate(variables, members, points, sampling));
      doubts(estimate, sampling).forEach(text -> warnings.add(place("system") + ": " + text));
      double p = estimate.probability();
      whole =
          new Solution.Whole(
              row.members(),
              row.adjacent(),
              StandardNormal.index(p),
              p,
              estimate.standardError(),
              estimate.samples());
    }
    return new Solution(parameters, components, whole, warnings);
  }

  private Solution.Component component(
      String id, LimitState limitState, List<DesignPoint> points, Estimate estimate) {
    DesignPoint nearest = points.get(0);
    return new Solution.Component(
        id,
        nearest.beta(),
        StandardNormal.cdf(-nearest.beta()),
        estimate.probability(),
        estimate.standardError(),
        estimate.samples(),
        byName(variables.valuesAt(nearest.standard())),
        byName(variables.importance(limitState, nearest)),
        points.stream()
            .skip(1)
            .map(p -> new Solution.OtherPoint(p.beta(), byName(variables.valuesAt(p.standard()))))
            .toList());
  }

  private static Optional<String> disagreement(List<DesignPoint> points, Estimate estimate) {
    double form = StandardNormal.cdf(-points.get(0).beta());
    double sampled = estimate.probability();
    double gap = Math.abs(form - sampled);
    double rarest = Math.min(Math.min(form, sampled), 1 - Math.max(form, sampled));
    if (gap <= Math.max((DISAGREEMENT - 1) * rarest, 3 * estimate.standardError()) + 1e-15 * form
        || estimate.samples() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Words.format(
            "FORM (%.3g) and sampling (%.3g) disagree, because %s; rely on the sampled probability",
            form,
            sampled,
            points.size() > 1
                ? "there are " + points.size() + " design points"
                : "the limit surface is far from a plane"));
  }

  private static List<String> doubts(Estimate estimate, Sampling sampling) {
    List<String> doubts = new ArrayList<>();
    if (estimate.probability() < 1 && estimate.cov() > 2 * sampling.targetCov()) {
      doubts.add(
          Words.format(
              "the standard error is still %.0f %% after %d samples; raise sampling.max_samples",
              100 * estimate.cov(), estimate.samples()));
    }
    if (estimate.undefinedProbability() > 0.01 * estimate.probability()) {
      doubts.add(
          Words.format(
              "the formula has no value with probability %.2g, as with the root of a negative"
                  + " number; such samples took the outcome of the nearest that has one",
              estimate.undefinedProbability()));
    }
    return doubts;
  }

  private Map<String, Double> byName(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(names.get(i), values[i]);
    }
    return named;
  }

  private String place(String subject) {
    return parameters.isEmpty() ? subject : subject + " at " + describe(parameters);
  }

  /** As in {@code span_m = 13, t = 20}. */
  public static String describe(Map<String, Double> parameters) {
    return parameters.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Numbers.plain(entry.getValue()))
        .collect(Collectors.joining(", "));
  }
}
