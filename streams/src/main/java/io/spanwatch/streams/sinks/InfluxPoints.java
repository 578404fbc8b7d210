package io.spanwatch.streams.sinks;

import com.influxdb.client.domain.WritePrecision;
import com.influxdb.client.write.Point;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.ForecastYear;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.assessment.LifeCycleCost;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.assessment.TrafficSummary;
import io.spanwatch.assessment.WeightExceedance;
import io.spanwatch.text.Numbers;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Converts assessments and their history to InfluxDB points.
 *
 * <p>A point overwrites one with the same series and timestamp, so writes are idempotent. Every
 * number is a double, because InfluxDB rejects mixed types in one field. Every field is always
 * written, because an omitted field would retain its old value.
 */
final class InfluxPoints {
  /** InfluxDB cannot store a timestamp after April 2262. */
  private static final int LAST_YEAR = 2261;

  private InfluxPoints() {}

  /**
   * The points carry the minute in which the assessment was published, so the latest point is
   * always the current result.
   */
  static List<Point> of(Assessment assessment, Instant minute) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < assessment.sections().size(); i++) {
      points.add(section(assessment, i, minute));
    }
    LifeCycleCost cost = assessment.lifeCycleCost();
    points.add(
        point("life_cycle_cost", assessment.bridge(), minute)
            .addField("currency", cost.currency())
            .addField("data_quality", assessment.dataQuality().status().toString())
            .addField("expected_total", cost.expectedTotal())
            .addField("normalized", cost.normalized())
            .addField("expected_remaining", cost.expectedRemaining())
            .addField(
                "design_expected_total", assessment.design().lifeCycleCost().expectedTotal()));
    TrafficSummary traffic = assessment.traffic();
    points.add(
        point("traffic", assessment.bridge(), minute)
            .addField("source", traffic.source().toString())
            .addField("as_of", assessment.asOf().toString())
            .addField("provisional", assessment.provisional())
            .addField("data_quality", assessment.dataQuality().status().toString())
            .addField(
                "findings",
                (double) assessment.dataQuality().findings().size()
                    + assessment.dataQuality().omittedFindings())
            .addField("simulated", assessment.simulated())
            .addField("vehicles", (double) traffic.vehicles())
            .addField("duplicates", (double) traffic.duplicates())
            .addField("rejected", (double) traffic.rejected())
            .addField("monitored_hours", (double) traffic.monitoredHours())
            .addField("vehicles_per_year", traffic.vehiclesPerYear()));
    points.addAll(hazardCurve(assessment, minute));
    points.addAll(forecast(assessment));
    points.addAll(ReliabilityPoints.of(assessment, minute));
    points.addAll(SensorPoints.of(assessment, minute));
    return points;
  }

  /** The points carry the start of the UTC day that they describe, in event time. */
  static List<Point> of(HistoryPoint day) {
    Instant start = startOf(day.day());
    List<Point> points = new ArrayList<>();
    points.add(
        point("bridge_history", day.bridge(), start)
            .addField("provisional", day.provisional())
            .addField("data_quality", day.dataQuality().toString())
            .addField("vehicles", (double) day.vehicles())
            .addField("vehicles_per_year", day.vehiclesPerYear())
            .addField("damage", day.damage())
            .addField("probability", day.probability())
            .addField("expected_total", day.expectedTotal())
            .addField("expected_remaining", day.expectedRemaining()));
    for (int i = 0; i < day.sectionIds().size(); i++) {
      points.add(
          point("section_history", day.bridge(), start)
              .addTag("section", tag(day.sectionIds().get(i)))
              .addField("damage", day.sectionDamage().get(i))
              .addField("annual_damage", day.sectionAnnualDamage().get(i))
              .addField("probability", day.sectionProbability().get(i)));
    }
    return points;
  }

  static Point point(String measurement, String bridge, Instant time) {
    return Point.measurement(measurement).addTag("bridge", bridge).time(time, WritePrecision.S);
  }

  /** Returns the last day of the calendar year, or nothing if InfluxDB cannot store that date. */
  static Optional<Instant> endOf(ForecastYear year) {
    return Optional.of(LocalDate.of(year.calendarYear(), 12, 31))
        .filter(day -> day.getYear() <= LAST_YEAR)
        .map(InfluxPoints::startOf);
  }

  static Instant startOf(LocalDate day) {
    return day.atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  /**
   * Replaces a backslash at the end of a tag or before a separator with a similar character, since
   * the line protocol cannot escape it there. The result is the value that InfluxDB stores, line
   * breaks included.
   */
  static String tag(String text) {
    return text.replaceAll("\\\\(?=[ ,=]|$)", "⧵")
        .replace("\n", "\\n")
        .replace("\r", "\\r")
        .replace("\t", "\\t");
  }

  private static Point section(Assessment assessment, int index, Instant minute) {
    SectionResult section = assessment.sections().get(index);
    SectionResult design = assessment.design().sections().get(index);
    return point("section", assessment.bridge(), minute)
        .addTag("section", tag(section.id()))
        .addField("x_m", section.xM())
        .addField("data_quality", assessment.dataQuality().status().toString())
        .addField("measured_damage", section.measuredDamage())
        .addField("annual_damage", section.annualDamage())
        .addField("damage", section.damage())
        .addField("probability", section.probability())
        .addField("probability_binned", section.probabilityBinned())
        .addField(
            "next_repair_calendar_year",
            (double) Objects.requireNonNullElse(section.nextRepairCalendarYear(), 0))
        .addField("design_damage", design.damage())
        .addField("design_probability", design.probability());
  }

  private static List<Point> hazardCurve(Assessment assessment, Instant minute) {
    List<WeightExceedance> leading = assessment.hazardCurve();
    List<WeightExceedance> design = assessment.design().hazardCurve();
    List<WeightExceedance> longer = leading.size() > design.size() ? leading : design;
    List<Point> points = new ArrayList<>();
    for (int bin = 0; bin < longer.size(); bin++) {
      points.add(
          point("hazard_curve", assessment.bridge(), minute)
              .addTag("gvw_kn", Numbers.plain(longer.get(bin).gvwKn()))
              .addField("weight_kn", longer.get(bin).gvwKn())
              .addField(
                  "annual_exceedances",
                  bin < leading.size() ? leading.get(bin).annualExceedances() : 0.0)
              .addField(
                  "design_annual_exceedances",
                  bin < design.size() ? design.get(bin).annualExceedances() : 0.0));
    }
    return points;
  }

  /**
   * The points carry the last day of each calendar year, so every assessment overwrites the
   * previous forecast.
   */
  private static List<Point> forecast(Assessment assessment) {
    List<Point> points = new ArrayList<>();
    for (ForecastYear year : assessment.forecast()) {
      ForecastYear design = assessment.design().forecast().get(year.year() - 1);
      Optional<Instant> end = endOf(year);
      if (end.isPresent()) {
        points.add(
            point("forecast", assessment.bridge(), end.get())
                .addField("damage", year.damage())
                .addField("probability", year.probability())
                .addField("repairs", (double) year.repairs())
                .addField("cost_to_date", year.expectedTotal())
                .addField("design_probability", design.probability())
                .addField("design_cost_to_date", design.expectedTotal()));
      }
    }
    return points;
  }
}
