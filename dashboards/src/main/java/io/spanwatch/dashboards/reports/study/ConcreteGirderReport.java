package io.spanwatch.dashboards.reports.study;

import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.study.concrete.ConcreteGirderStudy;
import io.spanwatch.text.Numbers;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The report of a sweep of reinforced-concrete girders. */
public final class ConcreteGirderReport {
  private static final int MOST_STRENGTHS_CHARTED = 10;

  private ConcreteGirderReport() {}

  public static StudyReport of(ConcreteGirderStudy.Result result, String version) {
    StudyReport report =
        new StudyReport(
            result.name(), "A reinforced-concrete girder, after Shuaibu et al. (2023)", version);
    var byStrength = StudyReport.grouped(result.sweep(), ConcreteGirderStudy.Row::concreteMpa);
    Table spans = new Table().number("Concrete (MPa)", "Depth (mm)", "Shear (m)", "Flexure (m)");
    byStrength.forEach(
        (mpa, rows) ->
            StudyReport.grouped(rows, ConcreteGirderStudy.Row::depthMm)
                .forEach(
                    (mm, own) ->
                        spans.row(
                            Numbers.compact(mpa),
                            Numbers.compact(mm),
                            longest(own, row -> row.shearBeta() >= result.targetBeta()),
                            longest(own, row -> row.flexureBeta() >= result.targetBeta()))));
    report.table(
        "The longest span tried that reaches beta " + Numbers.compact(result.targetBeta()), spans);
    byStrength.entrySet().stream()
        .limit(MOST_STRENGTHS_CHARTED)
        .forEach(
            entry ->
                report
                    .page()
                    .heading("Concrete of " + Numbers.compact(entry.getKey()) + " MPa")
                    .chart(chart("Flexure", entry.getValue(), row -> row.flexureBeta(), result))
                    .chart(chart("Shear", entry.getValue(), row -> row.shearBeta(), result)));
    Table all =
        new Table()
            .number(
                "Concrete (MPa)", "Depth (mm)", "Span (m)", "Live shear (kN)", "Live moment (kNm)")
            .number("Shear beta", "Flexure beta");
    for (ConcreteGirderStudy.Row row : result.sweep()) {
      all.row(
              Numbers.compact(row.concreteMpa()),
              Numbers.compact(row.depthMm()),
              Numbers.compact(row.spanM()),
              Numbers.whole(row.liveShearKn()),
              Numbers.whole(row.liveMomentKnm()),
              StudyReport.beta(row.shearBeta()),
              StudyReport.beta(row.flexureBeta()))
          .markIf(Math.min(row.shearBeta(), row.flexureBeta()) < result.targetBeta());
    }
    report.table("Every girder", all);
    return report;
  }

  private static String longest(
      List<ConcreteGirderStudy.Row> rows, Predicate<ConcreteGirderStudy.Row> holds) {
    return Numbers.compact(
        rows.stream().filter(holds).mapToDouble(row -> row.spanM()).max().orElse(Double.NaN));
  }

  private static Chart chart(
      String title,
      List<ConcreteGirderStudy.Row> rows,
      ToDoubleFunction<ConcreteGirderStudy.Row> beta,
      ConcreteGirderStudy.Result result) {
    Chart chart = new Chart(title, Axis.linear("Span (m)"), Axis.linear("Beta"));
    StudyReport.grouped(rows, ConcreteGirderStudy.Row::depthMm)
        .forEach(
            (mm, own) ->
                chart.line(
                    "d = " + Numbers.compact(mm) + " mm",
                    StudyReport.column(own, row -> row.spanM()),
                    StudyReport.column(own, beta)));
    return chart.threshold("Target", result.targetBeta());
  }
}
