package io.spanwatch.dashboards.reports.assessment;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.ForecastYear;
import io.spanwatch.assessment.Interval;
import io.spanwatch.assessment.RestsOn;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.assessment.WeightExceedance;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The charts of an assessment's report, each with measured traffic beside design traffic. */
record AssessmentCharts(Bridge bridge, Assessment assessment, List<FieldEntry> log) {
  Chart probability() {
    double limit = bridge.fatigue().repairProbability();
    Chart chart =
        lifetime(
                "Probability of fatigue failure of the worst section, at the end of each year",
                Axis.log("Probability").from(limit * 1e-6).to(1),
                ForecastYear::probability)
            .threshold("Repair threshold " + Numbers.compact(limit), limit);
    List<ForecastYear> years =
        assessment.forecast().stream().filter(year -> year.probabilityInterval() != null).toList();
    List<Interval> ends =
        years.stream().map(ForecastYear::probabilityInterval).filter(Objects::nonNull).toList();
    return years.isEmpty()
        ? chart
        : chart.band(
            "Nine times in ten",
            values(years, year -> yearOf(bridge.opened()) + year.year()),
            values(ends, end -> Math.max(end.low(), limit * 1e-7)),
            values(ends, end -> Math.max(end.high(), limit * 1e-7)));
  }

  Chart cost() {
    return lifetime(
        "Expected cost up to each year, discounted to the opening",
        Axis.linear("Cost (million " + bridge.costs().currency() + ")").from(0),
        year -> year.expectedTotal() / 1e6);
  }

  Chart hazard() {
    return beside(
        new Chart(
            "Hazard curve: vehicles a year with at least this weight",
            Axis.linear(bridge.units().heading("Gross vehicle weight", Measure.FORCE)),
            Axis.log("Exceedances a year")),
        assessment.verdict().restsOn() == RestsOn.MEASURED_TRAFFIC
            ? assessment.hazardCurve()
            : List.of(),
        assessment.design().hazardCurve(),
        point -> bridge.units().of(point.gvwKn(), Measure.FORCE),
        WeightExceedance::annualExceedances);
  }

  Chart damage() {
    Chart chart =
        new Chart(
            "Damage along the girder, since the opening or the last repair",
            Axis.linear(bridge.units().heading("Position along the girder", Measure.LENGTH))
                .from(0)
                .to(bridge.units().of(bridge.beam().lengthM(), Measure.LENGTH)),
            Axis.linear("Miner's sum").from(0));
    Comparator<SectionResult> along = Comparator.comparingDouble(SectionResult::xM);
    List<SectionResult> leading = assessment.sections().stream().sorted(along).toList();
    List<SectionResult> design = assessment.design().sections().stream().sorted(along).toList();
    double[] positions =
        values(leading, section -> bridge.units().of(section.xM(), Measure.LENGTH));
    if (assessment.differsFromDesign()) {
      chart.points(
          assessment.verdict().restsOn().label(),
          positions,
          values(leading, SectionResult::damage));
    }
    return chart.points("Design traffic", positions, values(design, SectionResult::damage));
  }

  private Chart lifetime(String title, Axis up, ToDoubleFunction<ForecastYear> value) {
    double opening = yearOf(bridge.opened());
    ToDoubleFunction<ForecastYear> end = year -> opening + year.year();
    Axis years =
        Axis.years("Calendar year").from(opening).to(opening + assessment.forecast().size());
    Chart chart =
        beside(
            new Chart(title, years, up),
            assessment.forecast(),
            assessment.design().forecast(),
            end,
            value);
    List<ForecastYear> repairs =
        assessment.forecast().stream().filter(year -> year.forecastRepairs() > 0).toList();
    if (!repairs.isEmpty()) {
      chart.points("Forecast repair", values(repairs, end), values(repairs, value));
    }
    log.stream()
        .filter(entry -> entry.kind() == FieldEntry.Kind.REPAIR)
        .map(FieldEntry::date)
        .distinct()
        .forEach(date -> chart.event("Repair", yearOf(date)));
    return chart.event("Assessed", opening + assessment.ageYears());
  }

  private <T> Chart beside(
      Chart chart, List<T> leading, List<T> design, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    if (assessment.differsFromDesign() && !leading.isEmpty()) {
      chart.line(assessment.verdict().restsOn().label(), values(leading, x), values(leading, y));
    }
    return chart.line("Design traffic", values(design, x), values(design, y));
  }

  private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  static double yearOf(LocalDate date) {
    return date.getYear() + (date.getDayOfYear() - 1.0) / date.lengthOfYear();
  }
}
