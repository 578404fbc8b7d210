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
import io.spanwatch.streams.sensors.SensorRecord;
import io.spanwatch.text.Words;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes assessments, daily history and sensors' statistics to InfluxDB, and deletes what they no
 * longer hold. A point that InfluxDB rejects is counted and skipped, so that it blocks no other.
 */
final class InfluxReceiver implements Receiver {
  private static final Logger LOG = LoggerFactory.getLogger(InfluxReceiver.class);
  private static final int POINTS_IN_A_WRITE = 5_000;
  private static final Pattern DAY_KEY = Pattern.compile("([^/]+)/(\\d{4}-\\d\\d-\\d\\d)");

  private final InfluxWriter writer;
  private final InfluxEraser eraser;
  private final StalePoints stale;
  private final Topics topics;
  private final Counter failures;
  private final AtomicLong refusedPoints = new AtomicLong();
  private final AtomicLong expiredPoints = new AtomicLong();

  InfluxReceiver(ServiceSettings.Influx settings, Topics topics, Counter failures) {
    this.writer = new InfluxWriter(settings);
    this.eraser = new InfluxEraser(settings);
    this.stale = new StalePoints(eraser);
    this.topics = topics;
    this.failures = failures;
  }

  @Override
  public OptionalLong resume() {
    stale.forget();
    return OptionalLong.empty();
  }

  @Override
  public void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException {
    Map<String, NavigableSet<LocalDate>> emptiedDays = new HashMap<>();
    List<Point> points = new ArrayList<>();
    try {
      for (ConsumerRecord<String, byte[]> record : latestOf(records)) {
        Matcher day = DAY_KEY.matcher(String.valueOf(record.key()));
        try {
          if (record.value() == null && record.topic().equals(topics.history()) && day.matches()) {
            emptiedDays
                .computeIfAbsent(day.group(1), bridge -> new TreeSet<>())
                .add(LocalDate.parse(day.group(2)));
          } else {
            take(record, points);
          }
        } catch (FormatException | DateTimeException notOurs) {
          failures.increment();
        }
      }
      flush(points);
    } catch (NotTakenException e) {
      stale.forget();
      throw e;
    }
    for (Map.Entry<String, NavigableSet<LocalDate>> bridge : emptiedDays.entrySet()) {
      stale.clearDays(bridge.getKey(), bridge.getValue());
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (refusedPoints.get() > 0) {
      notes.add(
          "it has refused "
              + Words.count(refusedPoints.get(), "point")
              + " since the start; check its field types and limits");
    }
    if (expiredPoints.get() > 0) {
      notes.add(
          "it has dropped "
              + Words.count(expiredPoints.get(), "point")
              + " older than its retention since the start; the page still has that history");
    }
    eraser.note().ifPresent(notes::add);
    return notes;
  }

  @Override
  public void close() {
    writer.close();
  }

  /** Keeps the last record of each day of history, and of each other key and minute, in order. */
  private Collection<ConsumerRecord<String, byte[]>> latestOf(
      List<ConsumerRecord<String, byte[]>> records) {
    Map<List<Object>, ConsumerRecord<String, byte[]>> latest = new LinkedHashMap<>();
    for (ConsumerRecord<String, byte[]> record : records) {
      Instant minute = record.topic().equals(topics.history()) ? Instant.EPOCH : minuteOf(record);
      List<Object> key = List.of(record.topic(), String.valueOf(record.key()), minute);
      latest.remove(key);
      latest.put(key, record);
    }
    return latest.values();
  }

  /** Adds a record's points to those that wait to be written. */
  private void take(ConsumerRecord<String, byte[]> record, List<Point> waiting)
      throws NotTakenException {
    byte[] value = record.value() == null ? new byte[0] : record.value();
    if (record.topic().equals(topics.sensorCounts())) {
      String bridge = String.valueOf(record.key()).split("/", 2)[0];
      SensorRecord counts = SensorRecord.decode(value);
      if (counts instanceof SensorRecord.Minutes standing && standing.erases()) {
        flush(waiting);
        eraser.delete(SensorPoints.hourOf(bridge, standing));
      }
      waiting.addAll(SensorPoints.of(bridge, counts));
    } else if (record.topic().equals(topics.history())) {
      HistoryPoint day = StoredJson.read(value, HistoryPoint.class);
      if (stale.changesSections(day)) {
        flush(waiting);
        stale.clearFor(day);
      }
      waiting.addAll(InfluxPoints.of(day));
    } else {
      Assessment assessment = StoredJson.read(value, Assessment.class);
      List<Point> points = InfluxPoints.of(assessment, minuteOf(record));
      stale.clearFor(assessment, minuteOf(record), points);
      waiting.addAll(points);
      flush(waiting);
    }
  }

  private void flush(List<Point> waiting) throws NotTakenException {
    for (int from = 0; from < waiting.size(); from += POINTS_IN_A_WRITE) {
      writeAllThatIsTaken(
          waiting.subList(from, Math.min(waiting.size(), from + POINTS_IN_A_WRITE)));
    }
    waiting.clear();
  }

  /**
   * Writes a batch. A partial write has stored all that it can, and is not repeated. If the batch
   * is rejected whole, each half is written separately, until only the rejected points are left
   * out.
   */
  private void writeAllThatIsTaken(List<Point> points) throws NotTakenException {
    try {
      count(writer.write(points));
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
        count(new InfluxWriter.Dropped(1, false));
      } else {
        writeAllThatIsTaken(points.subList(0, points.size() / 2));
        writeAllThatIsTaken(points.subList(points.size() / 2, points.size()));
      }
    }
  }

  private void count(InfluxWriter.Dropped dropped) {
    if (!dropped.beyondRetention()) {
      failures.increment(dropped.points());
      refusedPoints.addAndGet(dropped.points());
    } else if (expiredPoints.getAndAdd(dropped.points()) == 0) {
      LOG.warn(
          "InfluxDB drops the points that are older than its retention; they are not sent again");
    }
  }

  private static Instant minuteOf(ConsumerRecord<String, byte[]> record) {
    return Instant.ofEpochMilli(record.timestamp()).truncatedTo(ChronoUnit.MINUTES);
  }
}
