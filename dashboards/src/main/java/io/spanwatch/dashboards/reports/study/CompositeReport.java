package io.spanwatch.dashboards.reports.study;

import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.study.composite.Check;
import io.spanwatch.study.composite.CompositeResult;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of steel-concrete design alternatives over their life. */
public final class CompositeReport {
  /** Stations that carry next to nothing have indices that would flatten the rest of a chart. */
  private static final double HIGHEST_BETA_DRAWN = 20;

  private final CompositeResult result;
  private final StudyReport report;
  private final int lifetime;

  /** The years that are tabulated: the paper's, and the last. */
  private final int[] years;

  private CompositeReport(CompositeResult result, String version) {
    this.result = result;
    report =
        new StudyReport(
            result.name(),
            "Design alternatives after Venanzi et al. (2019), degradation " + result.degradation(),
            version);
    lifetime = result.alternatives().get(0).expectedCostByYear().size() - 1;
    years = IntStream.of(0, 30, 60, lifetime).filter(year -> year <= lifetime).distinct().toArray();
  }

  public static StudyReport of(CompositeResult result, String version) {
    CompositeReport writer = new CompositeReport(result, version);
    writer.costs();
    writer.indices();
    if (!result.sweep().isEmpty()) {
      writer.sweep();
    }
    result.alternatives().forEach(writer::stations);
    return writer.report;
  }

  private void costs() {
    Table table = new Table().text("Alternative").number("Initial", "Expected repairs", "Total");
    Chart chart =
        new Chart(
            "Expected total cost", Axis.years("Lifetime (years)"), Axis.linear(result.currency()));
    for (CompositeResult.Outcome outcome : result.alternatives()) {
      double total = outcome.expectedCostByYear().get(lifetime);
      table.row(
          outcome.id(),
          money(outcome.initialCost()),
          money(total - outcome.initialCost()),
          money(total));
      chart.line(
          outcome.id(), allYears(), StudyReport.column(outcome.expectedCostByYear(), cost -> cost));
    }
    report.table("Cost over " + lifetime + " years", table);
    if (result.alternatives().size() > 1) {
      report.paragraph(crossings(result.crossings()));
    }
    result.crossings().forEach(crossing -> chart.event("Year " + crossing.year(), crossing.year()));
    report.page().chart(chart);
  }

  private void indices() {
    Table table = new Table().text("Alternative", "Limit state").number("Weakest when new (m)");
    Arrays.stream(years).forEach(year -> table.number("Year " + year));
    List<Chart> charts = new ArrayList<>();
    for (CompositeResult.Outcome outcome : result.alternatives()) {
      Chart chart =
          new Chart("Lowest index of " + outcome.id(), Axis.years("Year"), Axis.linear("Beta"));
      for (CompositeResult.Limit limit : outcome.limitStates()) {
        List<String> cells =
            new ArrayList<>(
                List.of(
                    outcome.id(),
                    limit.id().toString(),
                    Numbers.fixed(limit.lowestXMByYear().get(0), 2)));
        Arrays.stream(years)
            .forEach(year -> cells.add(StudyReport.beta(limit.lowestBetaByYear().get(year))));
        table.row(cells);
        chart.line(limit.id().toString(), allYears(), drawn(limit.lowestBetaByYear().stream()));
      }
      charts.add(chart);
    }
    report.table("Lowest index", table);
    charts.forEach(report.page()::chart);
  }

  private void sweep() {
    int year = years[Math.min(1, years.length - 1)];
    Table table = new Table().text("Model", "Alternative");
    Arrays.stream(Check.values()).forEach(check -> table.number(check.toString()));
    table.number("Lifetime repairs");
    Table places = new Table().text("Model", "Cheapest", "Changes of place");
    for (CompositeResult.Variant variant : result.sweep()) {
      for (CompositeResult.Outcome outcome : variant.alternatives()) {
        List<String> cells = new ArrayList<>(List.of(variant.degradation(), outcome.id()));
        for (Check check : Check.values()) {
          cells.add(
              outcome.limitStates().stream()
                  .filter(limit -> limit.id() == check)
                  .map(limit -> StudyReport.beta(limit.lowestBetaByYear().get(year)))
                  .findFirst()
                  .orElse(Numbers.NONE));
        }
        cells.add(money(outcome.expectedCostByYear().get(lifetime) - outcome.initialCost()));
        table.row(cells);
      }
      CompositeResult.Outcome cheapest =
          Collections.min(
              variant.alternatives(),
              Comparator.comparing(o -> o.expectedCostByYear().get(lifetime)));
      places.row(variant.degradation(), cheapest.id(), crossings(variant.crossings()));
    }
    report.table("Degradation models: lowest index in year " + year, table);
    if (result.alternatives().size() > 1) {
      report.table("Degradation models: cost over " + lifetime + " years", places);
    }
  }

  private void stations(CompositeResult.Outcome outcome) {
    Page page = report.page().heading("Stations of " + outcome.id());
    page.note("Indices above " + Numbers.whole(HIGHEST_BETA_DRAWN) + " are drawn at that value.");
    for (CompositeResult.Limit limit : outcome.limitStates()) {
      Axis across =
          Axis.linear(limit.id().isDeck() ? "Across the deck (m)" : "Along the bridge (m)");
      Chart chart = new Chart(outcome.id() + ": " + limit.id(), across, Axis.linear("Beta"));
      for (int year : years) {
        chart.line(
            "Year " + year,
            StudyReport.column(limit.stations(), CompositeResult.Place::xM),
            drawn(limit.stations().stream().map(place -> place.betaByYear().get(year))));
      }
      page.chart(chart);
    }
  }

  private static String crossings(List<CompositeResult.Crossing> crossings) {
    if (crossings.isEmpty()) {
      return "The alternatives do not change places.";
    }
    return crossings.stream()
        .map(
            c ->
                "From a lifetime of "
                    + c.year()
                    + " years, "
                    + c.cheaper()
                    + " is cheaper than "
                    + c.dearer()
                    + ".")
        .collect(Collectors.joining(" "));
  }

  private static double[] drawn(Stream<Double> betas) {
    return betas.mapToDouble(beta -> Math.min(HIGHEST_BETA_DRAWN, beta)).toArray();
  }

  private double[] allYears() {
    return IntStream.rangeClosed(0, lifetime).asDoubleStream().toArray();
  }

  private String money(double amount) {
    return Numbers.money(amount, result.currency());
  }
}
