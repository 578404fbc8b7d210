package io.spanwatch.ingest.study.formula;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.NearestName;
import io.spanwatch.ingest.strength.Distributions;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.reliability.AdjacentSystem;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.LimitState;
import io.spanwatch.reliability.Sampling;
import io.spanwatch.study.formula.FormulaStudy;
import io.spanwatch.study.formula.Problem;
import io.spanwatch.study.formula.parser.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Reads a study whose limit states are typed as formulas. Every point of a sweep is checked. */
public final class FormulaStudyReader {
  private static final int MOST_VARIABLES = 200;
  private static final int MOST_LIMIT_STATES = 200;

  private enum Arrangement {
    SERIES,
    PARALLEL
  }

  private final YamlNode root;
  private final List<String> variables;
  private final List<String> parameters = new ArrayList<>();
  private final Map<String, Formula> formulas = new LinkedHashMap<>();
  private final Correlations correlations;

  private FormulaStudyReader(YamlNode root) {
    this.root = root;
    List<String> names = new ArrayList<>();
    addNames(counted(root.get("variables"), MOST_VARIABLES), names);
    variables = List.copyOf(names);
    addNames(root.block("sweep"), names);
    addNames(root.block("parameters"), names);
    parameters.addAll(names.subList(variables.size(), names.size()));
    counted(root.get("limit_states"), MOST_LIMIT_STATES)
        .entries()
        .forEach((id, node) -> formulas.put(id, limitState(node, names)));
    correlations = new Correlations(root, variables);
  }

  public static FormulaStudy read(YamlNode root, String name) {
    root.allow(
        "model",
        "name",
        "variables",
        "parameters",
        "sweep",
        "limit_states",
        "correlations",
        "system",
        "sampling");
    FormulaStudyReader reader = new FormulaStudyReader(root);
    List<Problem> problems = new ArrayList<>();
    for (Map<String, Double> point : points(root.block("sweep"))) {
      try {
        problems.add(reader.problem(point));
      } catch (InputException e) {
        throw point.isEmpty()
            ? e
            : new InputException(e.getMessage() + " (at " + Problem.describe(point) + ")", e);
      }
    }
    return new FormulaStudy(name, problems, sampling(root.block("sampling")));
  }

  private Problem problem(Map<String, Double> swept) {
    double[] values = new double[parameters.size()];
    for (int i = 0; i < values.length; i++) {
      Double fromSweep = swept.get(parameters.get(i));
      values[i] =
          fromSweep != null
              ? fromSweep
              : number(root.get("parameters").get(parameters.get(i)), i, values);
    }
    ToDoubleFunction<YamlNode> number = node -> number(node, values.length, values);
    List<Distribution> marginals =
        root.get("variables").entries().values().stream()
            .map(node -> Distributions.read(node, number))
            .toList();
    Map<String, LimitState> limitStates = new LinkedHashMap<>();
    formulas.forEach((id, formula) -> limitStates.put(id, bound(formula, values)));
    AdjacentSystem system = root.find("system").map(this::system).orElse(null);
    return new Problem(swept, variables, correlations.join(marginals, number), limitStates, system);
  }

  private static LimitState bound(Formula formula, double[] parameterValues) {
    if (parameterValues.length == 0) {
      return formula::value;
    }
    return x -> {
      double[] all = Arrays.copyOf(x, x.length + parameterValues.length);
      System.arraycopy(parameterValues, 0, all, x.length, parameterValues.length);
      return formula.value(all);
    };
  }

  /** A number, or a formula of the first {@code known} parameters. */
  private double number(YamlNode node, int known, double[] values) {
    if (node.isNumber()) {
      return node.number();
    }
    double value = formula(node, parameters.subList(0, known)).value(values);
    return node.checked(() -> Require.finite("the value", value));
  }

  private Formula limitState(YamlNode node, List<String> names) {
    Formula formula = formula(node, names);
    if (variables.stream().noneMatch(formula::uses)) {
      throw node.error("the formula uses none of the random variables");
    }
    return formula;
  }

  private static Formula formula(YamlNode node, List<String> names) {
    return node.checked(() -> Formula.parse(node.text(), names, NearestName::to));
  }

  private AdjacentSystem system(YamlNode node) {
    int members = formulas.size();
    if (node.isMapping()) {
      return new AdjacentSystem(members, node.allow("adjacent").get("adjacent").whole(1, members));
    }
    return new AdjacentSystem(
        members, node.choice(Arrangement.class) == Arrangement.SERIES ? 1 : members);
  }

  /** All combinations, with the first parameter changing slowest. */
  private static List<Map<String, Double>> points(YamlNode sweep) {
    List<Map<String, Double>> points = List.of(Map.of());
    for (Map.Entry<String, YamlNode> axis : sweep.entries().entrySet()) {
      List<Double> values = Ranges.read(axis.getValue());
      Ranges.limit(axis.getValue(), (double) points.size() * values.size());
      List<Map<String, Double>> longer = new ArrayList<>();
      for (Map<String, Double> point : points) {
        for (double value : values) {
          Map<String, Double> next = new LinkedHashMap<>(point);
          next.put(axis.getKey(), value);
          longer.add(next);
        }
      }
      points = longer;
    }
    return points;
  }

  private static Sampling sampling(YamlNode node) {
    node.allow("seed", "target_cov", "max_samples");
    Sampling usual = Sampling.DEFAULT;
    return node.checked(
        () ->
            new Sampling(
                node.find("seed")
                    .map(n -> (long) n.whole(0, Integer.MAX_VALUE))
                    .orElse(usual.seed()),
                node.find("target_cov").map(YamlNode::number).orElse(usual.targetCov()),
                node.find("max_samples")
                    .map(n -> n.whole(1, Integer.MAX_VALUE))
                    .orElse(usual.maxSamples())));
  }

  private static YamlNode counted(YamlNode node, int most) {
    if (node.entries().isEmpty() || node.entries().size() > most) {
      throw node.error("expected from 1 to " + most + " entries, not " + node.entries().size());
    }
    return node;
  }

  private static void addNames(YamlNode block, List<String> names) {
    for (Map.Entry<String, YamlNode> entry : block.entries().entrySet()) {
      if (!Formula.isName(entry.getKey())) {
        throw entry.getValue().error("a name holds letters, digits and '_', and no digit first");
      }
      if (names.contains(entry.getKey())) {
        throw entry.getValue().error("this name already stands for a variable or a parameter");
      }
      names.add(entry.getKey());
    }
  }
}
