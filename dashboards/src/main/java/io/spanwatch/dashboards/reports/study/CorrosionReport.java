package io.spanwatch.dashboards.reports.study;

import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.study.corrosion.CorrosionStudy;
import io.spanwatch.study.corrosion.GirderCorrelation;
import io.spanwatch.study.corrosion.ResistanceMethod;
import io.spanwatch.text.Numbers;
import java.util.List;
import java.util.Map;

/** The report of a corroding multi-girder bridge. */
public final class CorrosionReport {
  private static final Map<GirderCorrelation, String> CASES =
      Map.of(
          GirderCorrelation.CASE_I, "Case I",
          GirderCorrelation.CASE_II, "Case II",
          GirderCorrelation.CASE_III, "Case III");

  private CorrosionReport() {}

  public static StudyReport of(CorrosionStudy.Result result, String version) {
    StudyReport report =
        new StudyReport(
            result.name(), "Corroding girders, after Frangopol and Han (2022)", version);
    Table lifetime =
        new Table()
            .text("Correlation")
            .number("Adjacent girders", "Lowest annual beta", "Lifetime probability")
            .number("Lifetime beta", "Lifetime risk");
    for (CorrosionStudy.Variant variant : result.variants()) {
      lifetime.row(
          name(variant.correlation()),
          Integer.toString(variant.adjacent()),
          StudyReport.beta(variant.years().stream().mapToDouble(y -> y.beta()).min().orElseThrow()),
          Numbers.probability(variant.lifetimeProbability()),
          StudyReport.beta(variant.lifetimeBeta()),
          Numbers.money(variant.lifetimeRisk(), result.currency()));
    }
    List<CorrosionStudy.GirderYear> girder = result.weakestGirder();
    String fit = result.resistance() == ResistanceMethod.NORMAL_FIT ? "with" : "without";
    report.table(
        "The system over " + girder.size() + " years, " + fit + " the normal fit", lifetime);
    report.warnings(result.warnings());
    double[] years = StudyReport.column(girder, CorrosionStudy.GirderYear::year);
    StudyReport.grouped(result.variants(), CorrosionStudy.Variant::adjacent)
        .forEach((adjacent, variants) -> charts(report.page(), result, adjacent, variants));
    Table table = new Table().number("Year", "Beta with the normal fit", "Beta without it");
    for (CorrosionStudy.GirderYear row : girder) {
      if (row.year() == 1 || row.year() % 5 == 0 || row.year() == girder.size()) {
        table.row(
            Integer.toString(row.year()),
            StudyReport.beta(row.beta()),
            StudyReport.beta(row.betaUnfitted()));
      }
    }
    report.table("The weakest girder", table);
    report
        .page()
        .chart(
            new Chart("Annual index of the weakest girder", Axis.years("Year"), Axis.linear("Beta"))
                .line("Normal fit", years, StudyReport.column(girder, row -> row.beta()))
                .line("No fit", years, StudyReport.column(girder, row -> row.betaUnfitted())));
    return report;
  }

  private static void charts(
      Page page,
      CorrosionStudy.Result result,
      int adjacent,
      List<CorrosionStudy.Variant> variants) {
    Chart beta = new Chart("Annual index of the system", Axis.years("Year"), Axis.linear("Beta"));
    Chart risk =
        new Chart("Annual risk", Axis.years("Year"), Axis.log("Risk (" + result.currency() + ")"));
    for (CorrosionStudy.Variant variant : variants) {
      double[] years = StudyReport.column(variant.years(), row -> row.year());
      String name = name(variant.correlation());
      beta.line(name, years, StudyReport.column(variant.years(), row -> row.beta()));
      risk.line(name, years, StudyReport.column(variant.years(), row -> row.risk()));
    }
    String failure = adjacent == 1 ? "any one girder" : "any " + adjacent + " adjacent girders";
    page.heading("Failure of " + failure).chart(beta).chart(risk);
  }

  private static String name(GirderCorrelation correlation) {
    return CASES.getOrDefault(
        correlation,
        "strength "
            + Numbers.compact(correlation.strength())
            + ", corrosion "
            + Numbers.compact(correlation.corrosion()));
  }
}
