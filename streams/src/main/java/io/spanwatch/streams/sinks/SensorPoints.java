package io.spanwatch.streams.sinks;

import com.influxdb.client.write.Point;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.ledger.Hours;
import io.spanwatch.sensors.Comparison;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.streams.sensors.SensorRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Converts sensors' results and statistics to InfluxDB points. */
final class SensorPoints {
  private static final String MINUTES = "sensor_minute";

  private SensorPoints() {}

  /**
   * The points carry the minute in which the assessment was published. A figure that is not
   * available yet has no field.
   */
  static List<Point> of(Assessment assessment, Instant minute) {
    List<Point> points = new ArrayList<>();
    for (SensorResult sensor : assessment.sensors()) {
      Point point =
          InfluxPoints.point("sensor", assessment.bridge(), minute)
              .addTag("sensor", sensor.id())
              .addField("unit", sensor.unit())
              .addField("samples", (double) sensor.samples())
              .addField("missing", (double) sensor.missing())
              .addField("duplicates", (double) sensor.duplicates())
              .addField("recorded_hours", sensor.recordedHours())
              .addField("sound_hours", sensor.soundHours())
              .addField("cycles", sensor.cycles())
              .addField("measured_damage", sensor.measuredDamage())
              .addField("annual_damage", sensor.annualDamage());
      Comparison comparison = sensor.comparison();
      if (comparison != null) {
        point
            .addField("ratio", comparison.ratio())
            .addField("ratio_standard_error", comparison.standardError())
            .addField("ratio_hours", (double) comparison.hours());
      }
      points.add(point);
    }
    return points;
  }

  /** Returns a point for each minute of statistics in a record of the sensor counts topic. */
  static List<Point> of(String bridge, SensorRecord record) {
    List<MinuteStatistics> minutes = List.of();
    if (record instanceof SensorRecord.Minutes standing) {
      minutes = standing.minutes();
    } else if (record instanceof SensorRecord.Hour hour && hour.generation() == 0) {
      minutes = hour.counted().minutes();
    }
    return minutes.stream()
        .map(
            one ->
                InfluxPoints.point(MINUTES, bridge, one.minute())
                    .addTag("sensor", record.sensor())
                    .addField("samples", (double) one.samples())
                    .addField("min", one.min())
                    .addField("max", one.max())
                    .addField("mean", one.mean())
                    .addField("standard_deviation", one.standardDeviation()))
        .toList();
  }

  /** Selects the points that a sensor has in the record's hour. */
  static InfluxSelection hourOf(String bridge, SensorRecord.Minutes record) {
    return InfluxSelection.of(
            MINUTES, bridge, Hours.start(record.hour()), Hours.start(record.hour() + 1))
        .tagged("sensor", record.sensor());
  }
}
