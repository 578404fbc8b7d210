package io.spanwatch.dashboards.reports.study;

import static io.spanwatch.text.Numbers.compact;
import static io.spanwatch.text.Numbers.fixed;

import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Facts;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.study.maintenance.Outcome;
import io.spanwatch.study.maintenance.ProfileStudy.Result;
import io.spanwatch.text.Numbers;
import java.util.List;
import java.util.stream.Stream;

/** Scenarios on a reliability profile, for a terminal and as a page. */
public record MaintenanceReport(String name, Result result) {
  private static final int PROFILES_IN_A_CHART = 3;
  private static final int MOST_PROFILES = 30;

  public StudyReport report(String version) {
    StudyReport report =
        new StudyReport(name, "Maintenance on a reliability profile (Neves et al. 2004)", version);
    Page page = report.page();
    page.facts(
        new Facts()
            .add("Target β", compact(result.targetBeta()))
            .add("Horizon", compact(result.horizonYears()) + " years")
            .add("Discount rate", compact(100 * result.discountRate().perYear()) + " % a year"));
    report.paragraph(unmaintained());
    result.notes().forEach(report::note);
    page.heading("The plan");
    state(report, result.search().meetsTarget(), searchVerdict());
    page.chart(
        line(
            line(chart("Reliability with and without the plan"), "The plan", result.search()),
            "No maintenance",
            result.noMaintenance()));
    if (!result.search().actions().isEmpty()) {
      report.table("The plan's actions", actions(result.search()));
    }
    if (!result.scenarios().isEmpty()) {
      addScenarios(report);
    }
    return report;
  }

  private void addScenarios(StudyReport report) {
    report.table("The given scenarios", scenarios());
    state(report, result.best() != null, verdict());
    List<Outcome> drawn = result.scenarios().stream().limit(MOST_PROFILES).toList();
    for (int from = 0; from < drawn.size(); from += PROFILES_IN_A_CHART) {
      List<Outcome> some = drawn.subList(from, Math.min(drawn.size(), from + PROFILES_IN_A_CHART));
      Chart chart =
          chart("Reliability under " + String.join(", ", some.stream().map(Outcome::id).toList()));
      some.forEach(outcome -> line(chart, outcome.id(), outcome));
      report.page().chart(chart);
    }
  }

  private String unmaintained() {
    String target = "the target of " + fixed(result.targetBeta(), 2);
    Double year = result.yearAtTarget();
    if (year == null) {
      return "With no maintenance, beta stays above " + target + " to the horizon.";
    }
    return result.noMaintenance().profile().get(0).beta() < result.targetBeta()
        ? "Beta is already below " + target + "."
        : "With no maintenance, beta reaches " + target + " after " + fixed(year, 1) + " years.";
  }

  private String verdict() {
    return result.best() != null
        ? "The cheapest scenario that keeps the target is " + result.best() + "."
        : "No scenario meets the target. The nearest is " + result.nearest() + ".";
  }

  private String searchVerdict() {
    Outcome plan = result.search();
    if (!plan.meetsTarget()) {
      return "No plan meets the target. The nearest lets beta fall to %s and costs %s."
          .formatted(fixed(plan.minBeta(), 2), cost(plan.cost()));
    }
    return plan.actions().isEmpty()
        ? "No action is needed."
        : "The cheapest plan that the search found costs " + cost(plan.cost()) + " today.";
  }

  private Table scenarios() {
    Table table =
        new Table().text("Scenario").number("Actions", "Present cost", "Least beta").text("Target");
    for (Outcome one : result.scenarios()) {
      table
          .row(
              one.id(),
              Numbers.whole(one.actions().size()),
              cost(one.cost()),
              fixed(one.minBeta(), 2),
              one.meetsTarget() ? "kept" : "missed")
          .markIf(Stream.of(result.best(), result.nearest()).anyMatch(one.id()::equals));
    }
    return table;
  }

  private static Table actions(Outcome plan) {
    Table table =
        new Table()
            .number("Year", "Beta before", "Improvement", "Delay, years")
            .number("Slower by, /year", "Effect, years", "Cost", "Present cost");
    for (Outcome.Applied action : plan.actions()) {
      table.row(
          fixed(action.year(), 1),
          fixed(action.betaBefore(), 2),
          fixed(action.improvement(), 2),
          compact(action.delayYears()),
          compact(action.rateReductionPerYear()),
          compact(action.effectYears()),
          cost(action.cost()),
          cost(action.presentCost()));
    }
    return table;
  }

  private Chart chart(String title) {
    return new Chart(
            title,
            Axis.linear("Years from the start").from(0).to(result.horizonYears()),
            Axis.linear("Reliability index β"))
        .threshold("Target " + fixed(result.targetBeta(), 2), result.targetBeta());
  }

  private static Chart line(Chart chart, String name, Outcome outcome) {
    return chart.line(
        name,
        StudyReport.column(outcome.profile(), Outcome.Point::year),
        StudyReport.column(outcome.profile(), Outcome.Point::beta));
  }

  private static void state(StudyReport report, boolean good, String text) {
    if (good) {
      report.paragraph(text);
    } else {
      report.warning(text);
    }
  }

  private static String cost(double amount) {
    return fixed(amount, amount < 10_000 ? 1 : 0);
  }
}
