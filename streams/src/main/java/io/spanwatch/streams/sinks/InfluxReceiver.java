package io.spanwatch.streams.sinks;

import com.influxdb.client.domain.WritePrecision;
import com.influxdb.client.write.Point;
import io.micrometer.core.instrument.Counter;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Writes assessments, daily history and sensors' statistics to InfluxDB. A point that InfluxDB
 * rejects is counted and skipped, so that it does not block the others.
 */
final class InfluxReceiver implements Receiver {
  private static final int POINTS_IN_A_WRITE = 5_000;

  private final InfluxWriter writer;
  private final Topics topics;
  private final Counter failures;
  private final AtomicLong refusedPoints = new AtomicLong();

  InfluxReceiver(ServiceSettings.Influx settings, Topics topics, Counter failures) {
    this.writer = new InfluxWriter(settings);
    this.topics = topics;
    this.failures = failures;
  }

  @Override
  public void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException {
    Map<List<Object>, ConsumerRecord<String, byte[]>> lastOfEachMinute = new LinkedHashMap<>();
    for (ConsumerRecord<String, byte[]> record : records) {
      lastOfEachMinute.put(
          List.of(record.topic(), String.valueOf(record.key()), minuteOf(record)), record);
    }
    List<Point> points = new ArrayList<>();
    lastOfEachMinute.values().forEach(record -> points.addAll(pointsOf(record)));
    for (int from = 0; from < points.size(); from += POINTS_IN_A_WRITE) {
      writeAllThatIsTaken(points.subList(from, Math.min(points.size(), from + POINTS_IN_A_WRITE)));
    }
  }

  @Override
  public Optional<String> refusal() {
    long refused = refusedPoints.get();
    return refused == 0
        ? Optional.empty()
        : Optional.of(
            "it has refused "
                + Words.count(refused, "point")
                + " since the start; check its retention and its field types");
  }

  @Override
  public void close() {
    writer.close();
  }

  private List<Point> pointsOf(ConsumerRecord<String, byte[]> record) {
    try {
      byte[] value = record.value() == null ? new byte[0] : record.value();
      if (record.topic().equals(topics.sensorCounts())) {
        return SensorPoints.of(String.valueOf(record.key()), value);
      }
      return record.topic().equals(topics.history())
          ? InfluxPoints.of(StoredJson.read(value, HistoryPoint.class))
          : InfluxPoints.of(StoredJson.read(value, Assessment.class), minuteOf(record));
    } catch (FormatException notOurs) {
      failures.increment();
      return List.of();
    }
  }

  /**
   * Writes a batch. If it is rejected, each half is written separately, until only the rejected
   * points are left out.
   */
  private void writeAllThatIsTaken(List<Point> points) throws NotTakenException {
    try {
      writer.write(points);
    } catch (NotTakenException e) {
      if (!e.blamesContent()) {
        throw e;
      }
      // If this valid point fails too, the server is at fault, and the whole batch is retried.
      writer.write(
          List.of(
              Point.measurement("spanwatch")
                  .addField("refusals", 1.0)
                  .time(Instant.now(), WritePrecision.S)));
      if (points.size() == 1) {
        failures.increment();
        refusedPoints.incrementAndGet();
      } else {
        writeAllThatIsTaken(points.subList(0, points.size() / 2));
        writeAllThatIsTaken(points.subList(points.size() / 2, points.size()));
      }
    }
  }

  private static Instant minuteOf(ConsumerRecord<String, byte[]> record) {
    return Instant.ofEpochMilli(record.timestamp()).truncatedTo(ChronoUnit.MINUTES);
  }
}
