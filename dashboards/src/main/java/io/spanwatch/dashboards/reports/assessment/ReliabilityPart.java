package io.spanwatch.dashboards.reports.assessment;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Reliability;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.DamageStates;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Units;
import io.spanwatch.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An assessment's part on overload and other hazards. It is empty for a bridge that has neither.
 */
final class ReliabilityPart {
  private static final int ROWS_IN_A_SUMMARY = 8;
  private static final int MOST_CHARTS = 6;

  private ReliabilityPart() {}

  static void addTo(StudyReport report, Bridge bridge, Assessment assessment) {
    Page page = report.page();
    Reliability reliability = assessment.reliability();
    if (reliability == null) {
      return;
    }
    if (!reliability.limitStates().isEmpty()) {
      report.table("Strength", indices(weakestFirst(reliability).toList()), ROWS_IN_A_SUMMARY);
      page.paragraph(
              "The reliability index beta is for one year, ending in "
                  + reliability.calendarYear()
                  + ". Measured loads rest on "
                  + reliability.days()
                  + " well-monitored days; "
                  + reliability.daysLeftOut()
                  + " others count only where they make the load heavier."
                  + " A kind of vehicle that has not come in that time is not in the fit. The design load is "
                  + reliability.designLoad()
                  + ".")
          .table(loads(weakestFirst(reliability).toList(), bridge.units()));
      for (Reliability.Index index : weakestFirst(reliability).limit(MOST_CHARTS).toList()) {
        page.subheading("Section " + index.section() + " in " + index.limitState())
            .chart(chart(reliability, index));
        Reliability.Governing governing = index.governing();
        if (governing != null) {
          new GoverningPart(bridge, index, governing).addTo(page);
        }
      }
    }
    report.table("Cost by hazard", costs(assessment, reliability));
    page.paragraph(
        "These are the expected repairs, strengthening and failures over the lifetime, discounted to the opening.");
    for (HazardLoss hazard : reliability.hazards()) {
      page.subheading("Damage states of " + hazard.id())
          .table(DamageStates.table(hazard.damageStates(), assessment.lifeCycleCost().currency()));
    }
  }

  static Measure measure(Reliability.Index index) {
    return index.unit().equals(Measure.FORCE.symbol(Units.METRIC)) ? Measure.FORCE : Measure.MOMENT;
  }

  private static Stream<Reliability.Index> weakestFirst(Reliability reliability) {
    return reliability.limitStates().stream().sorted(Reliability.Index.WEAKEST_FIRST);
  }

  private static Table indices(List<Reliability.Index> indices) {
    Table table =
        new Table()
            .text("Section", "Limit state")
            .number("Beta, measured", "Beta, design", "Target", "Below target from")
            .text("Strengthening");
    for (Reliability.Index index : indices) {
      table
          .row(
              index.section(),
              index.limitState().toString(),
              index.yearlyMaximum() == null ? Numbers.NONE : StudyReport.beta(index.beta()),
              StudyReport.beta(index.designBeta()),
              Numbers.compact(index.targetBeta()),
              index.fallsShort() ? "now" : Objects.toString(index.belowTargetFrom(), "none"),
              yearsOf(index.strengthening()))
          .markIf(index.fallsShort());
    }
    return table;
  }

  private static String yearsOf(Reliability.@Nullable Work work) {
    return work == null
        ? "not described"
        : work.calendarYears().isEmpty()
            ? "none"
            : Words.some(work.calendarYears().stream().map(String::valueOf).toList());
  }

  private static Table loads(List<Reliability.Index> indices, Units units) {
    Table table =
        new Table()
            .text("Section", "Limit state", "Unit")
            .number("Largest seen", "Yearly maximum", "Its deviation", "Design effect");
    for (Reliability.Index index : indices) {
      Reliability.Maximum maximum =
          Objects.requireNonNullElse(
              index.yearlyMaximum(),
              new Reliability.Maximum(Double.NaN, Double.NaN, Double.NaN, null, Map.of()));
      table.row(
          index.section(),
          index.limitState().toString(),
          measure(index).symbol(units),
          Numbers.whole(units.of(maximum.largestSeen(), measure(index))),
          Numbers.whole(units.of(maximum.mean(), measure(index))),
          Numbers.whole(units.of(maximum.sd(), measure(index))),
          Numbers.whole(units.of(index.designEffect(), measure(index))));
    }
    return table;
  }

  private static Chart chart(Reliability reliability, Reliability.Index index) {
    int first = reliability.calendarYear() - reliability.year() + 1;
    double[] years =
        IntStream.range(first, first + index.betaByYear().size()).asDoubleStream().toArray();
    Chart chart = new Chart("Index over the lifetime", Axis.years("Year"), Axis.linear("Beta"));
    if (index.yearlyMaximum() != null) {
      chart.line("Measured traffic", years, StudyReport.column(index.betaByYear(), beta -> beta));
    }
    Reliability.Work work = index.strengthening();
    if (work != null && !work.calendarYears().isEmpty()) {
      chart.line(
          "With the forecast strengthening",
          years,
          StudyReport.column(work.betaByYear(), beta -> beta));
    }
    return chart
        .line("Design load", years, StudyReport.column(index.designBetaByYear(), beta -> beta))
        .threshold("Target", index.targetBeta())
        .event("Now", reliability.calendarYear());
  }

  private static Table costs(Assessment assessment, Reliability reliability) {
    String currency = assessment.lifeCycleCost().currency();
    boolean measured = assessment.differsFromDesign();
    Table table =
        new Table()
            .text("Hazard")
            .number(AssessmentReport.leadingLabel(assessment), "Design traffic");
    for (Reliability.HazardCost cost : reliability.costByHazard()) {
      table.row(
          cost.id(),
          measured ? Numbers.money(cost.expectedTotal(), currency) : Numbers.NONE,
          Numbers.money(cost.designExpectedTotal(), currency));
    }
    return table;
  }
}
