package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.DateOrder;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.LocalClock;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.ingest.text.TimePart;
import io.spanwatch.sensors.SampleBlock;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the sensors in one file say of how it is written. A setting of one holds for them all. */
final class FileSettings {
  static final String WHERE = "on the sensor in the bridge file";

  private final String source;
  private final List<Sensor> sensors;
  private final SampleOptions options;
  private final SampleSink sink;

  FileSettings(String source, List<Sensor> sensors, SampleOptions options, SampleSink sink) {
    this.source = source;
    this.sensors = sensors;
    this.options = options;
    this.sink = sink;
  }

  /** How one sensor's files are decoded and split. */
  static Notation splitting(Sensor sensor) {
    Sensor.Mapping mapping = sensor.logging().mapping();
    String encoding = mapping.encoding();
    return new Notation(
        encoding == null ? null : Charset.forName(encoding),
        mapping.delimiter(),
        DecimalMark.UNKNOWN,
        DateOrder.UNKNOWN,
        null);
  }

  Notation notation() {
    Boolean comma = shared("decimal_mark", Sensor.Logging::decimalComma);
    Boolean dayFirst = shared("date_order", Sensor.Logging::dayFirst);
    return new Notation(
        null,
        null,
        comma == null ? DecimalMark.UNKNOWN : comma ? DecimalMark.COMMA : DecimalMark.POINT,
        dayFirst == null
            ? DateOrder.UNKNOWN
            : dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST,
        shared("date_pattern", logging -> logging.mapping().datePattern()));
  }

  @Nullable ZoneId zone() {
    return shared("timezone", Sensor.Logging::timezone);
  }

  /** The names of the columns that hold the time; empty leaves them to the file. */
  Map<TimePart, String> timeColumns() {
    Map<String, String> names =
        shared(
            "time_column",
            logging ->
                logging.mapping().timeColumns().isEmpty() ? null : logging.mapping().timeColumns());
    Map<TimePart, String> parts = new EnumMap<>(TimePart.class);
    for (TimePart part : TimePart.values()) {
      Optional.ofNullable(names == null ? null : names.get(part.toString()))
          .ifPresent(name -> parts.put(part, name));
    }
    return parts;
  }

  Optional<CountUnit> timeUnit() {
    return Optional.ofNullable(shared("time_unit", logging -> logging.mapping().timeUnit()))
        .flatMap(CountUnit::named);
  }

  /** The microseconds between two samples of a file that has no times. */
  Optional<Double> stepUs() {
    return Optional.ofNullable(shared("rate_hz", logging -> logging.mapping().rateHz()))
        .map(rateHz -> 1e6 / rateHz);
  }

  boolean givesStart() {
    return givenStart() != null;
  }

  /** When a count was 0: as the file states, or else the request, or else the sensors. */
  long startUs(@Nullable Instant stated) {
    // A logger whose clock was never set starts in 1904 or 1970.
    if (stated != null && stated.getEpochSecond() > 86_400) {
      return SampleBlock.microsOf(stated);
    }
    Instant given = givenStart();
    if (given == null) {
      throw new UnknownStart(source);
    }
    sink.countedFromGivenStart();
    return SampleBlock.microsOf(given);
  }

  /** A start that a logger's header gives by its wall clock; null where it cannot be read. */
  @Nullable Instant instantOf(String text) {
    TimeParser parser = new TimeParser(Notation.DETECTED);
    Notation given = notation();
    if (!parser.parse(Row.of(0, List.of(text)), 0)) {
      parser = new TimeParser(given);
      if (!parser.parse(Row.of(0, List.of(text)), 0)) {
        return null;
      }
    }
    ZoneId zone = zone();
    if (zone == null && !parser.hasOffset()) {
      if (givesStart()) {
        return null;
      }
      throw new InputException(source + ": " + needsZone(text));
    }
    long epochMs =
        zone == null || parser.hasOffset()
            ? parser.epochMs()
            : new LocalClock(zone).toEpochMs(parser.localMs());
    return Instant.ofEpochMilli(epochMs).plusNanos(parser.nanoOfMilli());
  }

  static String needsZone(String time) {
    return RowTimes.quoted(time) + " has no offset; set 'timezone:' in the bridge file or " + WHERE;
  }

  InputException error(String cause) {
    return new InputException(source + ": " + cause);
  }

  InputException error(long line, String cause) {
    return InputException.at(source, line, cause);
  }

  private @Nullable Instant givenStart() {
    return options.start() != null ? options.start() : shared("start", Sensor.Logging::start);
  }

  private <T> @Nullable T shared(String key, Function<Sensor.Logging, @Nullable T> setting) {
    List<T> values =
        sensors.stream()
            .map(sensor -> setting.apply(sensor.logging()))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (values.size() > 1) {
      throw error(
          "the sensors of one file share its settings, and these differ in '"
              + key
              + "': "
              + values);
    }
    return values.isEmpty() ? null : values.get(0);
  }
}
