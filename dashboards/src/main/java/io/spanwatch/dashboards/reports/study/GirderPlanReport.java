package io.spanwatch.dashboards.reports.study;

import static io.spanwatch.text.Numbers.fixed;
import static io.spanwatch.text.Numbers.whole;

import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.optimisation.Front;
import io.spanwatch.study.corrosion.GirderSteel;
import io.spanwatch.study.corrosion.ResistanceMethod;
import io.spanwatch.study.maintenance.GirderPlan;
import io.spanwatch.study.maintenance.GirderRules;
import io.spanwatch.study.maintenance.GirderStudy.Alternative;
import io.spanwatch.study.maintenance.GirderStudy.Objective;
import io.spanwatch.study.maintenance.GirderStudy.Result;
import io.spanwatch.study.maintenance.GirderStudy.SteelFront;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plans for repainting and replacing girders, for a terminal and as a page. */
public record GirderPlanReport(String name, Result result) {

  public StudyReport report(String version) {
    StudyReport report =
        new StudyReport(
            name, "Repainting and girder replacement (Frangopol and Han 2022)", version);
    Page page = report.page();
    GirderRules rules = result.rules();
    page.paragraph(
        ("Girders are replaced up to %s times, from year %s to year %s, at least %s years apart and"
                + " %s years after they were repainted. No girder's annual index may fall below %s."
                + " Costs and risks are present values, and costs include the building.")
            .formatted(
                rules.mostReplacements(),
                rules.earliestYear(),
                rules.latestYear(),
                rules.leastIntervalYears(),
                rules.leastYearsAfterRepaint(),
                fixed(rules.leastGirderBeta(), 1)));
    for (SteelFront front : result.fronts()) {
      if (!front.meetsTarget()) {
        String missed = front.plans().get(0).keepsRules() ? "the target" : "the least girder index";
        report.warning(
            "No plan in " + label(front) + " meets " + missed + ". The nearest is shown.");
      }
    }
    if (result.resistance() == ResistanceMethod.NORMAL_FIT) {
      report.warning(ResistanceMethod.FIT_CAUTION);
    }
    page.heading("The fronts").chart(frontChart());
    if (result.target() != null) {
      report.table(target(), chosenTable());
    }
    page.heading("Reliability").chart(profileChart());
    report.table("With no replacement", alternativesTable());
    for (SteelFront front : result.fronts()) {
      report.table("Replacing in " + label(front), frontTable(front, 12), frontTable(front, 5));
    }
    return report;
  }

  private String target() {
    Double target = result.target();
    double value = target == null ? Double.NaN : target;
    return result.objective() == Objective.RISK
        ? "The cheapest plans for a risk of at most " + Numbers.money(value, result.currency())
        : "The cheapest plans for a lifetime index of at least " + fixed(value, 2);
  }

  private Chart frontChart() {
    boolean risk = result.objective() == Objective.RISK;
    Chart chart =
        new Chart(
            risk ? "Cost against risk" : "Cost against lifetime reliability",
            Axis.linear("Life-cycle cost, " + result.currency()),
            risk
                ? Axis.log("Life-cycle risk, " + result.currency())
                : Axis.linear("Lifetime reliability index β"));
    result.fronts().forEach(front -> plot(chart, label(front), front.plans()));
    plot(chart, "No replacement", result.alternatives().stream().map(Alternative::plan).toList());
    return result.target() == null ? chart : chart.threshold("Target", result.target());
  }

  private void plot(Chart chart, String label, List<GirderPlan> plans) {
    boolean risk = result.objective() == Objective.RISK;
    chart.points(
        label,
        StudyReport.column(plans, GirderPlan::cost),
        StudyReport.column(plans, risk ? GirderPlan::risk : GirderPlan::lifetimeBeta));
  }

  private Chart profileChart() {
    Alternative untouched = result.alternatives().get(0);
    int years = untouched.plan().annualBeta().size();
    Chart chart =
        new Chart(
            result.target() == null ? "The safest plan in each steel" : "The plans for the target",
            Axis.years("Years from opening").from(0).to(years),
            Axis.linear("The system's annual index β"));
    for (SteelFront front : result.fronts()) {
      GirderPlan safest = front.plans().get(front.plans().size() - 1);
      draw(chart, label(front), front.chosen() == null ? safest : front.chosen());
    }
    draw(chart, untouched.name(), untouched.plan());
    return chart;
  }

  private static void draw(Chart chart, String label, GirderPlan plan) {
    chart.line(
        label,
        IntStream.rangeClosed(1, plan.annualBeta().size()).asDoubleStream().toArray(),
        plan.annualBeta().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private Table chosenTable() {
    Table table = figures(new Table().text("Steel")).text("Replacements (year)", "Target");
    for (SteelFront front : result.fronts()) {
      GirderPlan plan = front.chosen();
      if (plan != null) {
        table.row(
            row(
                List.of(label(front)),
                plan,
                replacements(plan),
                front.meetsTarget() ? "met" : "missed"));
      }
    }
    return table;
  }

  private Table frontTable(SteelFront front, int most) {
    Table table = figures(new Table()).text("Replacements (year)");
    Front.thinned(
            front.plans(),
            most,
            GirderPlan::cost,
            result.objective() == Objective.RISK
                ? GirderPlan::risk
                : GirderPlan::lifetimeProbability)
        .forEach(plan -> table.row(row(List.of(), plan, replacements(plan))));
    return table;
  }

  private Table alternativesTable() {
    Table table = figures(new Table().text("Strategy")).text("Rules");
    for (Alternative one : result.alternatives()) {
      table.row(row(List.of(one.name()), one.plan(), one.plan().keepsRules() ? "kept" : "broken"));
    }
    return table;
  }

  private Table figures(Table table) {
    return table.number(
        "Cost, " + result.currency(),
        "Risk, " + result.currency(),
        "Lifetime beta",
        "Least girder beta");
  }

  private static List<String> row(List<String> before, GirderPlan plan, String... after) {
    List<String> cells = new ArrayList<>(before);
    cells.add(whole(plan.cost()));
    cells.add(plan.risk() < 100 ? Numbers.significant(plan.risk(), 3) : whole(plan.risk()));
    cells.add(fixed(plan.lifetimeBeta(), 2));
    cells.add(fixed(plan.leastGirderBeta(), 2));
    cells.addAll(List.of(after));
    return cells;
  }

  private static String replacements(GirderPlan plan) {
    return plan.replacements().isEmpty()
        ? "none"
        : plan.replacements().stream()
            .map(job -> job.scheme() + " (" + job.year() + ")")
            .collect(Collectors.joining(", "));
  }

  private static String label(SteelFront front) {
    return front.steel() == GirderSteel.CARBON
        ? "carbon steel"
        : front.steel() + " +" + Numbers.percent(front.premium(), 1);
  }
}
