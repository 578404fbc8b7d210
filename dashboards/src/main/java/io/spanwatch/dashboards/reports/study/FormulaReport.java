package io.spanwatch.dashboards.reports.study;

import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.study.formula.FormulaStudy;
import io.spanwatch.study.formula.Problem;
import io.spanwatch.study.formula.Solution;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The report of a study whose limit states are formulas. */
public final class FormulaReport {
  private static final int MOST_CHARTS = 24;
  private static final int MOST_LINES = 8;
  private static final int MOST_BARS = 12;

  private FormulaReport() {}

  public static StudyReport of(FormulaStudy.Result result, String version) {
    StudyReport report =
        new StudyReport(
            result.name(), "FORM and importance sampling, seed " + result.seed(), version);
    if (result.sweep().isEmpty()) {
      report.table("Reliability", indices(result));
      report.warnings(result.warnings());
      result.limitStates().stream()
          .filter(component -> !component.designPoint().isEmpty())
          .forEach(component -> designPoint(report, component));
    } else {
      sweepCharts(report.page(), result.sweep());
      report.table("Sweep", sweepTable(result.sweep()));
      report.warnings(result.warnings());
    }
    report
        .page()
        .note(
            "A limit state's beta is FORM's index, and its probability comes from importance"
                + " sampling. For a system, or with no design point, beta is the index that matches"
                + " the sampled probability.");
    return report;
  }

  private static Table indices(FormulaStudy.Result result) {
    Table table =
        new Table()
            .text("Limit state")
            .number("Beta", "FORM probability", "Sampled probability", "Standard error", "Samples");
    for (Solution.Component c : result.limitStates()) {
      table.row(
          c.id(),
          Numbers.fixed(c.beta(), 3),
          c.formProbability() == null ? Numbers.NONE : Numbers.probability(c.formProbability()),
          Numbers.probability(c.probability()),
          Numbers.significant(c.standardError(), 2),
          Numbers.whole(c.samples()));
    }
    Solution.Whole system = result.system();
    if (system != null) {
      table.row(
          name(system),
          Numbers.fixed(system.beta(), 3),
          Numbers.NONE,
          Numbers.probability(system.probability()),
          Numbers.significant(system.standardError(), 2),
          Numbers.whole(system.samples()));
    }
    return table;
  }

  private static String name(Solution.Whole system) {
    if (system.adjacent() == 1 || system.adjacent() == system.members()) {
      return system.adjacent() == 1 ? "series system" : "parallel system";
    }
    return "any " + system.adjacent() + " adjacent of " + system.members();
  }

  private static void designPoint(StudyReport report, Solution.Component component) {
    List<Map.Entry<String, Double>> ranked = new ArrayList<>(component.importance().entrySet());
    ranked.sort(Map.Entry.<String, Double>comparingByValue().reversed());
    Table table = new Table().text("Variable").number("Value", "Importance");
    for (Map.Entry<String, Double> entry : ranked) {
      double value = component.designPoint().getOrDefault(entry.getKey(), Double.NaN);
      table.row(
          entry.getKey(), Numbers.significant(value, 5), Numbers.percent(entry.getValue(), 1));
    }
    report.table("Design point of " + component.id(), table);
    if (!component.otherDesignPoints().isEmpty()) {
      report.paragraph(
          "Other design points lie at beta "
              + component.otherDesignPoints().stream()
                  .map(other -> Numbers.fixed(other.beta(), 3))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    List<Map.Entry<String, Double>> top = ranked.stream().limit(MOST_BARS).toList();
    Axis names = Axis.categories("Variable", top.stream().map(Map.Entry::getKey).toList());
    report
        .page()
        .chart(
            new Chart("Importance in " + component.id(), names, Axis.linear("Share (%)"))
                .bars("", StudyReport.column(top, entry -> 100 * entry.getValue())));
  }

  private static Table sweepTable(List<Solution> sweep) {
    Solution first = sweep.get(0);
    Table table = new Table().number(first.parameters().keySet().toArray(String[]::new));
    outcomes(first).forEach(outcome -> table.number(outcome.id + " beta", "probability"));
    for (Solution solution : sweep) {
      List<String> cells = new ArrayList<>();
      solution.parameters().values().forEach(value -> cells.add(Numbers.compact(value)));
      for (Outcome outcome : outcomes(solution)) {
        cells.add(Numbers.fixed(outcome.beta, 3));
        cells.add(Numbers.probability(outcome.probability));
      }
      table.row(cells);
    }
    return table;
  }

  /** The last swept parameter runs across, and each combination of the others has a line. */
  private static void sweepCharts(Page page, List<Solution> sweep) {
    List<String> swept = List.copyOf(sweep.get(0).parameters().keySet());
    String across = swept.get(swept.size() - 1);
    List<Map.Entry<String, List<Solution>>> lines =
        List.copyOf(StudyReport.grouped(sweep, solution -> others(solution, across)).entrySet());
    List<Outcome> outcomes = outcomes(sweep.get(0));
    int charts = 0;
    for (int i = 0; i < outcomes.size(); i++) {
      int index = i;
      for (int from = 0; from < lines.size() && charts++ < MOST_CHARTS; from += MOST_LINES) {
        String id = outcomes.get(i).id;
        Chart beta = new Chart("Index of " + id, Axis.linear(across), Axis.linear("Beta"));
        Chart risk =
            new Chart("Probability of " + id, Axis.linear(across), Axis.log("Probability"));
        for (var line : lines.subList(from, Math.min(lines.size(), from + MOST_LINES))) {
          ToDoubleFunction<Solution> x = s -> s.parameters().getOrDefault(across, Double.NaN);
          List<Solution> rows =
              line.getValue().stream().sorted(Comparator.comparingDouble(x)).toList();
          double[] xs = StudyReport.column(rows, x);
          beta.line(line.getKey(), xs, StudyReport.column(rows, s -> outcomes(s).get(index).beta));
          risk.line(
              line.getKey(), xs, StudyReport.column(rows, s -> outcomes(s).get(index).probability));
        }
        page.chart(beta).chart(risk);
      }
    }
    if (charts > MOST_CHARTS) {
      page.note("The sweep has more lines than are charted. The table holds them all.");
    }
  }

  private static String others(Solution solution, String across) {
    Map<String, Double> others = new LinkedHashMap<>(solution.parameters());
    others.remove(across);
    return Problem.describe(others);
  }

  private static List<Outcome> outcomes(Solution solution) {
    List<Outcome> outcomes = new ArrayList<>();
    solution
        .limitStates()
        .forEach(c -> outcomes.add(new Outcome(c.id(), c.beta(), c.probability())));
    Solution.Whole system = solution.system();
    if (system != null) {
      outcomes.add(new Outcome(name(system), system.beta(), system.probability()));
    }
    return outcomes;
  }

  private record Outcome(String id, double beta, double probability) {}
}
