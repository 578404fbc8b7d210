package io.spanwatch.study.formula;

import io.spanwatch.reliability.AdjacentSystem;
import io.spanwatch.reliability.DesignPoint;
import io.spanwatch.reliability.Estimate;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.ImportanceSampling;
import io.spanwatch.reliability.LimitState;
import io.spanwatch.reliability.NearestFailures;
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

  /** A failure this much nearer than FORM's point shows that it is no design point. */
  private static final double CLEARLY_NEARER = 0.02;

  /** An estimate and the points that it was sampled around, which FORM found unless it jumps. */
  private record Sampled(List<DesignPoint> points, Estimate estimate, boolean jumps) {}

  /** Runs FORM and importance sampling on each limit state, then on the system. */
  public Solution solve(Sampling sampling) {
    List<Solution.Component> components = new ArrayList<>();
    List<List<DesignPoint>> points = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    limitStates.forEach(
        (id, limitState) -> {
          Supplier<String> place = () -> place("limit state " + id);
          Sampled own = NotConvergedException.naming(place, () -> sample(limitState, sampling));
          Estimate estimate = own.estimate();
          points.add(own.points());
          if (own.jumps()) {
            components.add(sampledOnly(id, estimate));
            warnings.add(
                place.get()
                    + ": FORM finds no design point, as when the margin jumps, so beta is the index that matches the sampled probability");
          } else {
            components.add(component(id, limitState, own.points(), estimate));
            disagreement(own.points(), estimate)
                .ifPresent(text -> warnings.add(place.get() + ": " + text));
          }
          doubts(estimate, sampling).forEach(text -> warnings.add(place.get() + ": " + text));
        });
    Solution.Whole whole = null;
    if (system != null) {
      AdjacentSystem row = system;
      List<LimitState> members = List.copyOf(limitStates.values());
      boolean jumps = components.stream().anyMatch(one -> one.formProbability() == null);
      Estimate estimate =
          NotConvergedException.naming(
              () -> place("system"),
              () ->
                  jumps
                      ? row.estimateAcrossJumps(variables, members, sampling)
                      : row.estimate(variables, members, points, sampling));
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

  /** Beside a jump, FORM may stall, or settle on a smooth part and pass a nearer failure by. */
  private Sampled sample(LimitState limitState, Sampling sampling) {
    List<DesignPoint> points;
    try {
      points = Form.designPoints(variables, limitState);
    } catch (NotConvergedException noDesignPoint) {
      return acrossJump(limitState, Double.POSITIVE_INFINITY, sampling)
          .orElseThrow(() -> noDesignPoint);
    }
    Sampled smooth =
        new Sampled(
            points, ImportanceSampling.estimate(variables, limitState, points, sampling), false);
    return disagreement(points, smooth.estimate()).isEmpty()
        ? smooth
        : acrossJump(limitState, Math.abs(points.get(0).beta()) - CLEARLY_NEARER, sampling)
            .orElse(smooth);
  }

  /** Empty unless the margin changes sign within this distance of the medians. */
  private Optional<Sampled> acrossJump(LimitState limitState, double distance, Sampling sampling) {
    List<DesignPoint> nearest = NearestFailures.of(variables, limitState);
    return nearest.isEmpty() || Math.abs(nearest.get(0).beta()) >= distance
        ? Optional.empty()
        : Optional.of(
            new Sampled(
                nearest,
                ImportanceSampling.estimate(variables, limitState, nearest, sampling),
                true));
  }

  private static Solution.Component sampledOnly(String id, Estimate estimate) {
    return new Solution.Component(
        id,
        StandardNormal.index(estimate.probability()),
        null,
        estimate.probability(),
        estimate.standardError(),
        estimate.samples(),
        Map.of(),
        Map.of(),
        List.of());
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
