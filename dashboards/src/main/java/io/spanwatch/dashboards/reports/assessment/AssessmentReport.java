package io.spanwatch.dashboards.reports.assessment;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.LifeCycleCost;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.assessment.TrafficSummary;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.text.Numbers;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One bridge's assessment as a printable report.
 *
 * @param bridge with any what-if applied
 * @param log the repairs and inspections that count
 * @param sources where the records came from
 * @param warnings what the reader must know that the assessment does not say
 */
public record AssessmentReport(
    Bridge bridge,
    Assessment assessment,
    TrafficDetail traffic,
    List<FieldEntry> log,
    List<String> sources,
    List<String> warnings) {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm XXX", Locale.ROOT);

  public Page page(String version) {
    Page page =
        new Page(
            bridge.name(), "Fatigue assessment as of " + time(bridge, assessment.asOf()), version);
    page.note(verdict());
    if (assessment.simulated()) {
      page.warning("The traffic is simulated. These figures describe no real bridge.");
    }
    warnings.forEach(page::warning);
    assessment.notes().forEach(page::warning);
    AssessmentCharts charts = new AssessmentCharts(bridge, assessment, log);
    page.heading("Results")
        .table(leadingFigures())
        .figure(
            "Elevation, with each section's probability of fatigue failure",
            new ElevationFigure(bridge, assessment).element())
        .chart(charts.probability())
        .chart(charts.cost())
        .subheading("Life-cycle cost, discounted to the opening")
        .table(costParts())
        .chart(charts.hazard())
        .chart(charts.damage())
        .subheading("Sections")
        .table(sections());
    ReliabilityPart.addTo(page, assessment);
    SensorReport.addTo(page, assessment);
    new DataCoverage(bridge, assessment.traffic(), traffic, sources).addTo(page);
    new BridgeInputs(bridge, log).addTo(page);
    return page;
  }

  static String time(Bridge bridge, @Nullable Instant instant) {
    return instant == null
        ? Numbers.NONE
        : MINUTE.format(instant.atZone(bridge.zone())).replace("Z", "UTC");
  }

  /** Whether the leading figures rest on vehicles or gauges, and so differ from the design's. */
  static boolean isMeasured(Assessment assessment) {
    return assessment.traffic().source() == TrafficSummary.Source.MEASURED
        || !assessment.adjustments().isEmpty();
  }

  private String verdict() {
    SectionResult worst = assessment.worstSection();
    List<SectionResult> due = assessment.sections().stream().filter(this::isDue).toList();
    Integer year = assessment.nextRepairCalendarYear();
    String state = "No section has reached the repair threshold";
    if (!due.isEmpty()) {
      state = "Fatigue repair is due now at " + named(due);
    } else if (year != null) {
      List<SectionResult> first =
          assessment.sections().stream()
              .filter(section -> year.equals(section.nextRepairCalendarYear()))
              .toList();
      state += ". Repair is forecast for " + year + ", at " + named(first);
    } else if (assessment.ageYears() < bridge.lifetimeYears()) {
      state += ", and none is forecast to by " + bridge.calendarYear(bridge.lifetimeYears());
    }
    return "%s. The most worn section is %s at %s m. Its probability of fatigue failure is %s, against a repair threshold of %s."
        .formatted(
            state,
            worst.id(),
            Numbers.compact(worst.xM()),
            Numbers.probability(worst.probability()),
            Numbers.compact(bridge.fatigue().repairProbability()));
  }

  private boolean isDue(SectionResult section) {
    return section.probability() >= bridge.fatigue().repairProbability();
  }

  private static String named(List<SectionResult> sections) {
    return sections.size() > 6
        ? sections.size() + " sections"
        : String.join(", ", sections.stream().map(SectionResult::id).toList());
  }

  private Table leadingFigures() {
    Table table =
        new Table()
            .text("Traffic")
            .number("Vehicles a year", "Worst probability", "Next repair", "Remaining cost");
    if (isMeasured(assessment)) {
      table.row(
          figures(
              "Measured",
              assessment.traffic().vehiclesPerYear(),
              assessment.sections(),
              assessment.lifeCycleCost()));
      table.markIf(true);
    }
    return table.row(
        figures(
            "Design",
            assessment.design().vehiclesPerYear(),
            assessment.design().sections(),
            assessment.design().lifeCycleCost()));
  }

  private List<String> figures(
      String name, double vehicles, List<SectionResult> sections, LifeCycleCost cost) {
    return List.of(
        name,
        Numbers.whole(vehicles),
        Numbers.probability(
            sections.stream().mapToDouble(SectionResult::probability).max().orElse(0)),
        nextRepair(sections),
        Numbers.money(cost.expectedRemaining(), cost.currency()));
  }

  private String nextRepair(List<SectionResult> sections) {
    return sections.stream().anyMatch(this::isDue)
        ? "due now"
        : sections.stream()
            .map(SectionResult::nextRepairCalendarYear)
            .filter(Objects::nonNull)
            .min(Integer::compare)
            .map(String::valueOf)
            .orElse("none");
  }

  private Table costParts() {
    Table table = new Table().text("Part").number("Measured", "Design traffic");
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
        isMeasured(assessment) ? amount.applyAsDouble(assessment.lifeCycleCost()) : Double.NaN;
    double design = amount.applyAsDouble(assessment.design().lifeCycleCost());
    String currency = bridge.costs().currency();
    table.row(name, Numbers.money(measured, currency), Numbers.money(design, currency));
  }

  private Table sections() {
    Table table =
        new Table()
            .text("Section")
            .number("x (m)", "Damage", "Per year", "Probability", "By weight bin", "Next repair")
            .number("Design probability", "Design repair");
    SectionResult worst = assessment.worstSection();
    for (int i = 0; i < assessment.sections().size(); i++) {
      SectionResult section = assessment.sections().get(i);
      SectionResult design = assessment.design().sections().get(i);
      table
          .row(
              section.id(),
              Numbers.compact(section.xM()),
              Numbers.significant(section.damage(), 3),
              Numbers.significant(section.annualDamage(), 3),
              Numbers.probability(section.probability()),
              Numbers.probability(section.probabilityBinned()),
              nextRepair(List.of(section)),
              Numbers.probability(design.probability()),
              nextRepair(List.of(design)))
          .markIf(section.equals(worst) || isDue(section));
    }
    return table;
  }
}
