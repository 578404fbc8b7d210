package io.spanwatch.dashboards.reports.study;

import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.DamageStates;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.study.hazard.HazardStudy;
import io.spanwatch.text.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The report of a study of earthquakes and other hazards. */
public final class HazardReport {
  private HazardReport() {}

  public static StudyReport of(HazardStudy.Result result, String version) {
    StudyReport report =
        new StudyReport(result.name(), "Expected losses from each hazard", version);
    String currency = result.currency();
    Table totals = new Table().text("Hazard").number("Each year", "Lifetime, discounted");
    for (HazardStudy.Entry hazard : result.hazards()) {
      totals.row(
          hazard.id(),
          Numbers.money(hazard.expectedAnnualLoss(), currency),
          Numbers.money(hazard.expectedTotal(), currency));
    }
    double yearly =
        result.hazards().stream().mapToDouble(HazardStudy.Entry::expectedAnnualLoss).sum();
    totals.row(
        "All", Numbers.money(yearly, currency), Numbers.money(result.expectedTotal(), currency));
    report.table("Expected loss over " + result.lifetimeYears() + " years", totals);
    report.warnings(result.warnings());
    for (HazardStudy.Entry hazard : result.hazards()) {
      report.table(
          "Damage states of " + hazard.id(), DamageStates.table(hazard.damageStates(), currency));
      charts(report.page(), hazard);
    }
    return report;
  }

  private static void charts(Page page, HazardStudy.Entry hazard) {
    double[] levels = StudyReport.column(hazard.curve().levels(), level -> level);
    page.chart(
        new Chart("Hazard curve", Axis.log(hazard.intensity()), Axis.log("Exceedances a year"))
            .line("", levels, StudyReport.column(hazard.curve().annualRates(), rate -> rate)));
    double ratio = levels[levels.length - 1] / levels[0];
    double[] fine =
        IntStream.rangeClosed(0, 120)
            .mapToDouble(i -> levels[0] * Math.pow(ratio, i / 120.0))
            .toArray();
    Chart chart =
        new Chart(
            "Fragilities", Axis.log(hazard.intensity()), Axis.linear("Probability").from(0).to(1));
    for (int i = 0; i < hazard.fragilities().size(); i++) {
      double[] probabilities =
          Arrays.stream(fine).map(hazard.fragilities().get(i)::probabilityAt).toArray();
      chart.line(hazard.damageStates().get(i).id(), fine, probabilities);
    }
    page.chart(chart);
  }
}
