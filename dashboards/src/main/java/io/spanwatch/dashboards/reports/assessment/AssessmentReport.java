package io.spanwatch.dashboards.reports.assessment;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Forecast;
import io.spanwatch.assessment.LifeCycleCost;
import io.spanwatch.assessment.Outlook;
import io.spanwatch.assessment.RestsOn;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.assessment.TrafficSummary;
import io.spanwatch.assessment.Verdict;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One bridge's assessment told once, for a terminal and as a printable report.
 *
 * @param bridge with any what-if applied
 * @param forecast the assessment's leading one, for the sections that are drawn
 * @param log the repairs and inspections that count
 * @param sources where the records came from
 * @param warnings what the reader must know that the assessment does not say
 */
public record AssessmentReport(
    Bridge bridge,
    Assessment assessment,
    Supplier<Forecast> forecast,
    TrafficDetail traffic,
    List<FieldEntry> log,
    List<String> sources,
    List<String> warnings) {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm XXX", Locale.ROOT);

  private static final int SECTIONS_IN_A_SUMMARY = 12;

  public StudyReport tell(String version) {
    StudyReport report =
        new StudyReport(
            bridge.name(), "Fatigue assessment as of " + time(bridge, assessment.asOf()), version);
    report.paragraph(verdict());
    Optional.ofNullable(assessment.verdict().inspectionAdvice()).ifPresent(report::paragraph);
    Optional.ofNullable(assessment.verdict().uncertainty()).ifPresent(report::paragraph);
    report.paragraph(trafficSeen());
    List<String> notes = new ArrayList<>(warnings);
    if (assessment.simulated()) {
      notes.add(0, "The traffic is simulated. These figures describe no real bridge.");
    }
    assessment
        .dataQuality()
        .findings()
        .forEach(
            finding ->
                notes.add(
                    (finding.corrected() ? "Corrected (" : "Doubtful (")
                        + finding.kind()
                        + "). "
                        + finding.message()));
    if (assessment.dataQuality().omittedFindings() > 0) {
      notes.add(
          "Not listed: "
              + Words.count(assessment.dataQuality().omittedFindings(), "earlier finding")
              + ".");
    }
    notes.addAll(assessment.notes());
    report.notes(notes.stream().map(bridge.units()::glossed).toList());
    report.table("Results", leadingFigures());
    AssessmentCharts charts = new AssessmentCharts(bridge, assessment, log);
    report
        .page()
        .figure(
            "Elevation, with each section's probability of fatigue failure",
            new ElevationFigure(bridge, assessment).element())
        .chart(charts.probability())
        .chart(charts.cost())
        .subheading("Life-cycle cost, discounted to the opening")
        .table(costParts())
        .chart(charts.hazard())
        .chart(charts.damage());
    report.table("Sections, the worst first", sections(), SECTIONS_IN_A_SUMMARY);
    new InspectionPart(bridge, assessment, forecast).addTo(report);
    ReliabilityPart.addTo(report, bridge, assessment);
    SensorReport.addTo(report, assessment, bridge.units());
    new DataCoverage(bridge, assessment.traffic(), traffic, sources).addTo(report.page());
    new BridgeInputs(bridge, log).addTo(report.page());
    return report;
  }

  static String time(Bridge bridge, @Nullable Instant instant) {
    return instant == null
        ? Numbers.NONE
        : MINUTE.format(instant.atZone(bridge.zone())).replace("Z", "UTC");
  }

  private String verdict() {
    SectionResult worst = assessment.worstSection();
    return Words.format(
        "%s\nAs of %s, at an age of %.1f years, the worst section is %s at %s.\nIts probability of fatigue failure is %s, against a repair threshold of %s.%s",
        assessment.verdict().headline(),
        time(bridge, assessment.asOf()),
        assessment.ageYears(),
        worst.id(),
        bridge.units().show(worst.xM(), Measure.LENGTH, Numbers::compact),
        Numbers.probability(worst.probability()),
        Numbers.compact(bridge.fatigue().repairProbability()),
        assessment.differsFromDesign() || !assessment.dataQuality().findings().isEmpty()
            ? " The data are " + assessment.dataQuality().status() + "."
            : "");
  }

  private String trafficSeen() {
    TrafficSummary seen = assessment.traffic();
    return Words.format(
        "Counted: %s in %s. Left out: %s and %s.",
        Words.count(seen.vehicles(), "vehicle"),
        Words.count(seen.monitoredHours(), "monitored hour"),
        Words.count(seen.duplicates(), "repeat"),
        Words.count(seen.rejected(), "rejected row"));
  }

  private Table leadingFigures() {
    Table table =
        new Table()
            .text("Rests on")
            .number(
                "Vehicles a year",
                "Worst probability",
                "Next repair",
                "Remaining cost",
                "Expected total",
                "Normalized");
    if (assessment.differsFromDesign()) {
      addFigures(
              table,
              assessment.verdict(),
              assessment.traffic().vehiclesPerYear(),
              assessment.lifeCycleCost())
          .markIf(true);
    }
    Outlook design = assessment.design();
    return addFigures(table, design.verdict(), design.vehiclesPerYear(), design.lifeCycleCost());
  }

  private static Table addFigures(
      Table table, Verdict verdict, double vehicles, LifeCycleCost cost) {
    return table.row(
        verdict.restsOn().label(),
        Numbers.whole(vehicles),
        Numbers.probability(verdict.worstProbability()),
        nextRepair(verdict.repairDue(), verdict.nextRepairCalendarYear()),
        Numbers.money(cost.expectedRemaining(), cost.currency()),
        Numbers.money(cost.expectedTotal(), cost.currency()),
        Numbers.fixed(cost.normalized(), 3));
  }

  private static String nextRepair(boolean due, @Nullable Integer calendarYear) {
    return due ? "due now" : Objects.toString(calendarYear, "none");
  }

  /** The heading of the column beside the design's, which is empty until something is measured. */
  static String leadingLabel(Assessment assessment) {
    return (assessment.differsFromDesign()
            ? assessment.verdict().restsOn()
            : RestsOn.MEASURED_TRAFFIC)
        .label();
  }

  private Table costParts() {
    Table table = new Table().text("Part").number(leadingLabel(assessment), "Design traffic");
    costRow(table, "Initial", cost -> cost.parts().initial());
    costRow(table, "Maintenance", cost -> cost.parts().maintenance());
    costRow(table, "Inspection", cost -> cost.parts().inspection());
    costRow(table, "Repair", cost -> cost.parts().repair());
    costRow(table, "Failure", cost -> cost.parts().failure());
    costRow(table, "Expected total", LifeCycleCost::expectedTotal);
    return table.markIf(true);
  }

  private void costRow(Table table, String name, ToDoubleFunction<LifeCycleCost> amount) {
    double measured =
        assessment.differsFromDesign()
            ? amount.applyAsDouble(assessment.lifeCycleCost())
            : Double.NaN;
    double design = amount.applyAsDouble(assessment.design().lifeCycleCost());
    String currency = bridge.costs().currency();
    table.row(name, Numbers.money(measured, currency), Numbers.money(design, currency));
  }

  private Table sections() {
    Table table =
        new Table()
            .text("Section")
            .number(bridge.units().heading("x", Measure.LENGTH))
            .number("Damage", "Per year", "Probability", "By weight bin", "Next repair")
            .number("Design probability", "Design repair");
    for (SectionResult section :
        assessment.sections().stream().sorted(SectionResult.WORST_FIRST).toList()) {
      SectionResult design =
          assessment.design().sections().get(assessment.sections().indexOf(section));
      table
          .row(
              section.id(),
              Numbers.compact(bridge.units().of(section.xM(), Measure.LENGTH)),
              Numbers.significant(section.damage(), 3),
              Numbers.significant(section.annualDamage(), 3),
              Numbers.probability(section.probability()),
              Numbers.probability(section.probabilityBinned()),
              nextRepair(section.repairDue(), section.nextRepairCalendarYear()),
              Numbers.probability(design.probability()),
              nextRepair(design.repairDue(), design.nextRepairCalendarYear()))
          .markIf(section.repairDue() || section.id().equals(assessment.verdict().worstSection()));
    }
    return table;
  }
}
