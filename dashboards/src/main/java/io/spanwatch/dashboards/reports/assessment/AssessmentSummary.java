package io.spanwatch.dashboards.reports.assessment;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.LifeCycleCost;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.assessment.TrafficSummary;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** An assessment as a screenful of text. */
public final class AssessmentSummary {
  private static final int SECTIONS_SHOWN = 12;

  private AssessmentSummary() {}

  public static String of(Assessment assessment) {
    StringBuilder text = new StringBuilder();
    text.append(
        String.format(
            Locale.ROOT,
            "%s%s, as of %s (%.1f years old)%n",
            assessment.name(),
            assessment.simulated() ? " (simulated traffic)" : "",
            assessment.asOf(),
            assessment.ageYears()));
    text.append(traffic(assessment.traffic()))
        .append("\n\n")
        .append(sections(assessment).stripTrailing());
    if (assessment.sections().size() > SECTIONS_SHOWN) {
      text.append("\nThese are the most damaged of ")
          .append(assessment.sections().size())
          .append(" sections; --json gives all.");
    }
    if (!assessment.sensors().isEmpty()) {
      text.append("\n\n").append(SensorReport.table(assessment).plain().stripTrailing());
    }
    text.append("\n\n").append(costs(assessment)).append(ReliabilityPart.summary(assessment));
    assessment.notes().forEach(note -> text.append("\nNote: ").append(note));
    return text.toString();
  }

  private static boolean isMeasured(Assessment assessment) {
    return assessment.traffic().source() == TrafficSummary.Source.MEASURED;
  }

  private static String traffic(TrafficSummary traffic) {
    String perYear = Numbers.whole(traffic.vehiclesPerYear()) + " a year";
    if (traffic.source() == TrafficSummary.Source.DESIGN) {
      return "Design traffic: " + perYear;
    }
    return String.format(
        Locale.ROOT,
        "Measured traffic: %,d vehicles in %,d monitored hours, or %s. Repeats: %,d. Rejected: %,d.",
        traffic.vehicles(),
        traffic.monitoredHours(),
        perYear,
        traffic.duplicates(),
        traffic.rejected());
  }

  private static String sections(Assessment assessment) {
    List<SectionResult> sections = assessment.sections();
    Table table =
        new Table()
            .text("Section")
            .number(
                "x (m)", "Damage", "Per year", "Probability", "Next repair", "By design traffic");
    Comparator<Integer> byDamage =
        Comparator.comparing(
            sections::get,
            Comparator.comparingDouble(SectionResult::damage)
                .thenComparingDouble(SectionResult::annualDamage));
    for (int i :
        IntStream.range(0, sections.size())
            .boxed()
            .sorted(byDamage.reversed())
            .limit(SECTIONS_SHOWN)
            .toList()) {
      SectionResult section = sections.get(i);
      table.row(
          section.id(),
          Numbers.compact(section.xM()),
          Numbers.significant(section.damage(), 3),
          Numbers.significant(section.annualDamage(), 3),
          Numbers.probability(section.probability()),
          nextRepair(section),
          nextRepair(assessment.design().sections().get(i)));
    }
    return table.plain();
  }

  private static String nextRepair(SectionResult section) {
    return section.nextRepairYear() == null
        ? "none"
        : section.nextRepairCalendarYear() + " (year " + section.nextRepairYear() + ")";
  }

  private static String costs(Assessment assessment) {
    Table table =
        new Table().text("Life-cycle cost").number("Expected total", "Normalized", "Remaining");
    if (isMeasured(assessment)) {
      costRow(table, "Measured traffic", assessment.lifeCycleCost());
    }
    costRow(table, "Design traffic", assessment.design().lifeCycleCost());
    return table.plain();
  }

  private static void costRow(Table table, String name, LifeCycleCost cost) {
    table.row(
        name,
        Numbers.money(cost.expectedTotal(), cost.currency()),
        Numbers.fixed(cost.normalized(), 3),
        Numbers.money(cost.expectedRemaining(), cost.currency()));
  }
}
