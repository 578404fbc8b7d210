package io.spanwatch.dashboards.reports.assessment;

import static io.spanwatch.dashboards.reports.StudyReport.column;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.CoursePoint;
import io.spanwatch.assessment.Forecast;
import io.spanwatch.assessment.Inspected;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.inspection.CrackDepths;
import io.spanwatch.inspection.Observation;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The part of a report that says what inspections have found, and which are worth their price. */
record InspectionPart(Bridge bridge, Assessment assessment, Supplier<Forecast> forecast) {
  private static final int SECTIONS_IN_A_SUMMARY = 12;
  private static final int SECTIONS_DRAWN = 4;
  private static final double LEAST_DEPTH_DRAWN_MM = 0.03;

  void addTo(StudyReport report) {
    List<SectionResult> sections =
        assessment.sections().stream()
            .filter(one -> one.inspected() != null || one.nextInspectionYear() != null)
            .sorted(
                Comparator.comparing((SectionResult one) -> !one.hasCrack())
                    .thenComparing(one -> one.inspected() == null)
                    .thenComparing(SectionResult.WORST_FIRST))
            .toList();
    if (sections.isEmpty()) {
      return;
    }
    report.table("Inspections", table(sections), SECTIONS_IN_A_SUMMARY);
    Forecast leading = forecast.get();
    for (SectionResult one : sections.subList(0, Math.min(SECTIONS_DRAWN, sections.size()))) {
      int index = bridge.indexOfSection(one.id());
      List<CoursePoint> course = leading.courseOf(index);
      if (course.stream().anyMatch(point -> point.observation() != null)) {
        report.page().chart(probability(one.id(), course));
      }
      report.page().chart(depth(one.id(), bridge.sections().get(index).criticalDepthMm(), course));
    }
    if (sections.size() > SECTIONS_DRAWN) {
      report.page().note("The first " + Words.count(SECTIONS_DRAWN, "section") + " are drawn.");
    }
  }

  private Table table(List<SectionResult> sections) {
    Table table =
        new Table()
            .text("Section", "Finding")
            .number("Probability", "Uninspected")
            .text("Next inspection")
            .number("Expected saving");
    for (SectionResult one : sections) {
      Integer year = one.nextInspectionCalendarYear();
      table
          .row(
              one.id(),
              finding(one.inspected()),
              Numbers.probability(one.probability()),
              Numbers.probability(one.probabilityUninspected()),
              year == null ? "none" : year + ", " + one.nextInspectionMethod(),
              Numbers.money(
                  Objects.requireNonNullElse(one.inspectionSaving(), Double.NaN),
                  bridge.costs().currency()))
          .markIf(one.hasCrack());
    }
    return table;
  }

  private String finding(@Nullable Inspected inspected) {
    if (inspected == null) {
      return Numbers.NONE;
    }
    Observation one = inspected.leading();
    return bridge.units().glossed(one.date() + ", " + one.inWords());
  }

  private Chart probability(String section, List<CoursePoint> course) {
    double limit = bridge.fatigue().repairProbability();
    double least = limit * 1e-6;
    List<CoursePoint> seen = course.stream().filter(one -> one.observation() != null).toList();
    return overTheYears(
            "Probability of fatigue failure at " + section + ", by what was known then",
            Axis.log("Probability").from(least).to(1))
        .line("With its inspections", years(course), column(course, CoursePoint::probability))
        .line(
            "With no inspection",
            years(course),
            column(course, CoursePoint::probabilityUninspected))
        .points("Inspection", years(seen), column(seen, one -> Math.max(least, one.probability())))
        .threshold("Repair threshold " + Numbers.compact(limit), limit);
  }

  private Chart depth(String section, double criticalMm, List<CoursePoint> course) {
    List<CoursePoint> known = course.stream().filter(one -> one.depth() != null).toList();
    List<CoursePoint> measured =
        course.stream().filter(one -> !Double.isNaN(measuredMm(one))).toList();
    Chart chart =
        overTheYears(
                "Likely depth of a crack at " + section,
                Axis.log(bridge.units().heading("Depth", Measure.DEPTH))
                    .from(shown(LEAST_DEPTH_DRAWN_MM)))
            .line("Median", years(course), depths(course, CrackDepths.Depth::medianMm))
            .band(
                "Nine times in ten",
                years(known),
                depths(known, CrackDepths.Depth::lowMm),
                depths(known, CrackDepths.Depth::highMm))
            .threshold(
                "Critical depth " + bridge.units().show(criticalMm, Measure.DEPTH, Numbers::brief),
                shown(criticalMm));
    return measured.isEmpty()
        ? chart
        : chart.points(
            "Measured", years(measured), column(measured, one -> shown(measuredMm(one))));
  }

  private Chart overTheYears(String title, Axis up) {
    double opening = AssessmentCharts.yearOf(bridge.opened());
    Axis years =
        Axis.years("Calendar year").from(opening).to(opening + assessment.forecast().size());
    return new Chart(title, years, up).event("Assessed", opening + assessment.ageYears());
  }

  private double[] years(List<CoursePoint> points) {
    return column(points, one -> AssessmentCharts.yearOf(bridge.opened()) + one.ageYears());
  }

  private double[] depths(List<CoursePoint> points, ToDoubleFunction<CrackDepths.Depth> depthMm) {
    return column(
        points,
        one -> one.depth() == null ? Double.NaN : shown(depthMm.applyAsDouble(one.depth())));
  }

  private double shown(double depthMm) {
    return bridge.units().of(depthMm, Measure.DEPTH);
  }

  private static double measuredMm(CoursePoint point) {
    Observation seen = point.observation();
    return seen == null ? Double.NaN : Objects.requireNonNullElse(seen.depthMm(), Double.NaN);
  }
}
