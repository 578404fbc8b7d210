package io.spanwatch.streams.sinks;

import com.influxdb.client.write.Point;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.HistoryPoint;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Deletes the points that a newer result does not overwrite. Grafana shows the last point of every
 * series, so a weight bin or a section that has gone would else keep its old value for good.
 *
 * <p>InfluxDB is asked once for each bridge which series it holds, and later results are compared
 * in memory. A call that fails is safe to repeat.
 */
final class StalePoints {
  /** A measurement with several series for a bridge, and a field that all its points have. */
  private record Measurement(String name, String field, List<String> tags) {
    Map<String, String> seriesOf(Point point) {
      Map<String, String> own = new HashMap<>(point.getTags());
      own.keySet().retainAll(tags);
      return own;
    }
  }

  private static final Measurement SENSOR = new Measurement("sensor", "samples", List.of("sensor"));
  private static final Measurement RELIABILITY =
      new Measurement("reliability", "beta", List.of("section", "limit_state"));
  private static final List<Measurement> CURRENT =
      List.of(
          new Measurement("section", "damage", List.of("section")),
          new Measurement("hazard_curve", "weight_kn", List.of("gvw_kn")),
          new Measurement("hazard_cost", "expected_total", List.of("hazard")),
          SENSOR,
          RELIABILITY);

  private final InfluxEraser eraser;
  private final Map<List<String>, Set<Map<String, String>>> seriesWritten = new HashMap<>();
  private final Map<String, List<Instant>> forecastsWritten = new HashMap<>();
  private final Map<String, List<String>> historySections = new HashMap<>();
  private final Map<List<String>, Set<String>> sensorFields = new HashMap<>();

  StalePoints(InfluxEraser eraser) {
    this.eraser = eraser;
  }

  /** Call this when another instance may have written in the meantime. */
  void forget() {
    seriesWritten.clear();
    forecastsWritten.clear();
    historySections.clear();
    sensorFields.clear();
  }

  /** Call this before the points of an assessment are written, and after all earlier ones are. */
  void clearFor(Assessment assessment, Instant minute, List<Point> points)
      throws NotTakenException {
    String bridge = assessment.bridge();
    Map<String, List<Point>> byMeasurement =
        points.stream()
            .filter(point -> point.getTags().size() > 1)
            .collect(Collectors.groupingBy(StalePoints::measurementOf));
    for (Measurement kind : CURRENT) {
      Set<Map<String, String>> current =
          byMeasurement.getOrDefault(kind.name, List.of()).stream()
              .map(kind::seriesOf)
              .collect(Collectors.toSet());
      // Later points are spared, since an old assessment may be read again.
      InfluxSelection past =
          InfluxSelection.of(kind.name, bridge, InfluxSelection.EARLIEST, minute.plusSeconds(60));
      Set<Map<String, String>> written = seriesWritten.get(List.of(bridge, kind.name));
      List<Map<String, String>> gone =
          without(written == null ? eraser.series(past, kind.field, kind.tags) : written, current);
      eraser.delete(past.only(gone));
      if (kind.equals(RELIABILITY)) {
        eraser.delete(always("reliability_forecast", bridge).only(gone));
      }
      seriesWritten.put(List.of(bridge, kind.name), current);
    }
    clearOtherYears(assessment);
    for (Point sensor : byMeasurement.getOrDefault(SENSOR.name, List.of())) {
      clearLostFields(bridge, minute, sensor);
    }
  }

  boolean changesSections(HistoryPoint day) {
    return !day.sectionIds().equals(historySections.get(day.bridge()));
  }

  /** Deletes the history of the sections that the bridge no longer has. */
  void clearFor(HistoryPoint day) throws NotTakenException {
    InfluxSelection all = always("section_history", day.bridge());
    Set<Map<String, String>> current =
        day.sectionIds().stream()
            .map(id -> Map.of("section", InfluxPoints.tag(id)))
            .collect(Collectors.toSet());
    eraser.delete(all.only(without(eraser.series(all, "damage", List.of("section")), current)));
    historySections.put(day.bridge(), day.sectionIds());
  }

  /** Deletes a bridge's history on these days, with one request for each unbroken run of them. */
  void clearDays(String bridge, NavigableSet<LocalDate> days) throws NotTakenException {
    for (LocalDate first = days.first(); first != null; ) {
      LocalDate end = first;
      while (days.contains(end)) {
        end = end.plusDays(1);
      }
      for (String measurement : List.of("bridge_history", "section_history")) {
        eraser.delete(
            InfluxSelection.of(
                measurement, bridge, InfluxPoints.startOf(first), InfluxPoints.startOf(end)));
      }
      first = days.higher(end);
    }
  }

  private void clearOtherYears(Assessment assessment) throws NotTakenException {
    List<Instant> ends =
        assessment.forecast().stream().flatMap(year -> InfluxPoints.endOf(year).stream()).toList();
    String bridge = assessment.bridge();
    if (ends.isEmpty() || ends.equals(forecastsWritten.get(bridge))) {
      return;
    }
    Instant after = ends.get(ends.size() - 1).plusSeconds(1);
    for (String measurement : List.of("forecast", "reliability_forecast")) {
      for (InfluxSelection outside :
          List.of(
              InfluxSelection.of(measurement, bridge, InfluxSelection.EARLIEST, ends.get(0)),
              InfluxSelection.of(measurement, bridge, after, InfluxSelection.LATEST))) {
        if (!eraser
            .series(outside, measurement.equals("forecast") ? "damage" : "beta", List.of())
            .isEmpty()) {
          eraser.delete(outside);
        }
      }
    }
    forecastsWritten.put(bridge, ends);
  }

  /** A point that overwrites one of the same minute would inherit the fields that it lacks. */
  private void clearLostFields(String bridge, Instant minute, Point sensor)
      throws NotTakenException {
    Set<String> fields = new HashSet<>(sensor.getFields().keySet());
    fields.removeIf(field -> sensor.getFields().get(field) == null);
    List<String> key = List.of(bridge, SENSOR.seriesOf(sensor).toString());
    if (!fields.containsAll(sensorFields.getOrDefault(key, Set.of()))) {
      eraser.delete(
          InfluxSelection.of(SENSOR.name, bridge, minute, minute.plusSeconds(60))
              .only(List.of(SENSOR.seriesOf(sensor))));
    }
    sensorFields.put(key, fields);
  }

  /** The client's points have no getter for it. */
  private static String measurementOf(Point point) {
    return point.toLineProtocol().split(",", 2)[0];
  }

  private static List<Map<String, String>> without(
      Set<Map<String, String>> all, Set<Map<String, String>> kept) {
    return all.stream().filter(series -> !kept.contains(series)).toList();
  }

  private static InfluxSelection always(String measurement, String bridge) {
    return InfluxSelection.of(
        measurement, bridge, InfluxSelection.EARLIEST, InfluxSelection.LATEST);
  }
}
