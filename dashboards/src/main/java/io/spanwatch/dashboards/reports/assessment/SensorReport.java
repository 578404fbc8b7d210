package io.spanwatch.dashboards.reports.assessment;

import io.spanwatch.assessment.Adjustment;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.sensors.Comparison;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Units;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sensors' part of a summary or a report. */
final class SensorReport {
  private static final int MOST_SPECTRA = 6;

  private SensorReport() {}

  /** Adds nothing for a bridge with no sensors. */
  static void addTo(StudyReport report, Assessment assessment, Units units) {
    if (assessment.sensors().isEmpty()) {
      return;
    }
    report.table("Sensors", table(assessment));
    Page page = report.page();
    page.note(
            "Cycles are counted by rainflow, with the open residue as half cycles. The yearly rate leaves out the time in which"
                + " a gauge was at fault. Gauge / model is the ratio of damage-equivalent stress ranges, with its standard error.")
        .table(statistics(assessment, units));
    if (!assessment.adjustments().isEmpty()) {
      page.subheading("Sections that rest on a gauge").table(adjustments(assessment));
    }
    List<SensorResult> gauges =
        assessment.sensors().stream()
            .filter(sensor -> !sensor.spectrum().isEmpty())
            .sorted(
                Comparator.comparingDouble(
                    sensor -> -Objects.requireNonNullElse(sensor.measuredDamage(), 0.0)))
            .limit(MOST_SPECTRA)
            .toList();
    if (!gauges.isEmpty()) {
      Chart chart =
          new Chart(
              "Measured spectra of the most damaged gauges",
              Axis.linear(units.heading("Stress range", Measure.STRESS)).from(0),
              Axis.log("Cycles of at least this range"));
      gauges.forEach(gauge -> addSpectrum(chart, gauge, units));
      page.chart(chart);
    }
  }

  private static Table table(Assessment assessment) {
    Table table =
        new Table()
            .text("Sensor", "At")
            .number(
                "Samples", "Missing", "Repeats", "Cycles", "Damage", "Per year", "Gauge / model");
    for (SensorResult sensor : assessment.sensors()) {
      Double cycles = sensor.cycles();
      table.row(
          sensor.id(),
          Objects.requireNonNullElse(sensor.section(), "(" + sensor.kind() + ")"),
          Numbers.whole((double) sensor.samples()),
          Numbers.whole((double) sensor.missing()),
          Numbers.whole((double) sensor.duplicates()),
          cycles == null ? Numbers.NONE : Numbers.fixed(cycles, 1),
          figure(sensor.measuredDamage()),
          figure(sensor.annualDamage()),
          ratio(sensor.comparison()));
    }
    return table;
  }

  private static Table statistics(Assessment assessment, Units units) {
    Table table =
        new Table()
            .text("Sensor", "Unit")
            .number("Minimum", "Mean", "Maximum", "Recorded (h)", "Sound (h)")
            .text("Faults");
    for (SensorResult sensor : assessment.sensors()) {
      SensorResult.Statistics all = sensor.statistics();
      // Other channels than strain gauges keep the unit in which they were logged.
      boolean stress = sensor.unit().equals(Measure.STRESS.symbol(Units.METRIC));
      double scale = stress ? units.of(1, Measure.STRESS) : 1;
      table.row(
          sensor.id(),
          stress ? Measure.STRESS.symbol(units) : sensor.unit(),
          figure(all == null ? null : scale * all.min()),
          figure(all == null ? null : scale * all.mean()),
          figure(all == null ? null : scale * all.max()),
          Numbers.fixed(sensor.recordedHours(), 1),
          Numbers.fixed(sensor.soundHours(), 1),
          sensor.faults().isEmpty()
              ? "none"
              : sensor.faults().stream()
                  .map(fault -> fault.kind().toString())
                  .collect(Collectors.joining(", ")));
    }
    return table;
  }

  private static Table adjustments(Assessment assessment) {
    Table table = new Table().text("Section", "Gauge", "Use").number("Factor on the stresses");
    for (Adjustment adjustment : assessment.adjustments()) {
      Double factor = adjustment.stressFactor();
      table.row(
          adjustment.section(),
          adjustment.sensor(),
          factor == null ? "damage from the gauge alone" : "corrects the model",
          factor == null ? Numbers.NONE : Numbers.fixed(factor, 3));
    }
    return table;
  }

  private static void addSpectrum(Chart chart, SensorResult gauge, Units units) {
    List<SensorResult.RangeClass> classes = gauge.spectrum();
    double[] exceeding = new double[classes.size()];
    for (int i = classes.size() - 1; i >= 0; i--) {
      exceeding[i] = classes.get(i).cycles() + (i + 1 < exceeding.length ? exceeding[i + 1] : 0);
    }
    chart.line(
        gauge.id(),
        classes.stream().mapToDouble(one -> units.of(one.fromMpa(), Measure.STRESS)).toArray(),
        exceeding);
  }

  private static String figure(@Nullable Double value) {
    return value == null ? Numbers.NONE : Numbers.significant(value, 3);
  }

  private static String ratio(@Nullable Comparison comparison) {
    if (comparison == null) {
      return Numbers.NONE;
    }
    Double error = comparison.standardError();
    return Numbers.fixed(comparison.ratio(), 3)
        + (error == null ? "" : " +/- " + Numbers.fixed(Math.ceil(1_000 * error) / 1_000, 3))
        + " ("
        + comparison.hours()
        + " h)";
  }
}
