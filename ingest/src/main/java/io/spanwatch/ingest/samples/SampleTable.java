package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.text.DateOrder;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.NotationSurvey;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.Table;
import io.spanwatch.ingest.text.Tables;
import io.spanwatch.ingest.text.TextHead;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads samples from a delimited text, a workbook or a Campbell TOA5 file. */
final class SampleTable {
  private static final int MOST_ROWS_ABOVE = 100;
  private static final Pattern START =
      Pattern.compile("(?i)#?\\s*start(?:[ _]time)?\\s*[:=]?\\s*(\\d{4}-.*)");

  private final Source source;
  private final SampleOptions options;
  private final Supplier<Table> opener;
  private final SampleHeader header;
  private final long headerLine;
  private final int rowsToHeader;
  private final boolean toa5;
  private final @Nullable String statedStart;

  private SampleTable(
      Source source,
      SampleOptions options,
      Supplier<Table> opener,
      Table table,
      SampleHeader header,
      List<String> above) {
    this.source = source;
    this.options = options;
    this.opener = opener;
    this.header = header;
    this.headerLine = table.row().line();
    this.rowsToHeader = above.size() + 1;
    this.toa5 = above.stream().anyMatch(line -> line.startsWith("TOA5"));
    this.statedStart =
        above.stream()
            .map(START::matcher)
            .filter(Matcher::matches)
            .map(start -> start.group(1))
            .findFirst()
            .orElse(null);
  }

  /** Empty where no row near the top names a sensor's column. */
  static Optional<SampleTable> find(Source source, SampleOptions options) {
    List<Supplier<Table>> openers = new ArrayList<>();
    if (Sources.isZip(source)) {
      openers.add(() -> Tables.open(source, Notation.DETECTED));
    } else {
      TextHead head = TextHead.of(source, Notation.DETECTED);
      head.delimiters()
          .forEach(delimiter -> openers.add(() -> Tables.open(source, head, delimiter)));
    }
    for (Supplier<Table> opener : openers) {
      try (Table table = opener.get()) {
        List<String> above = new ArrayList<>();
        while (above.size() < MOST_ROWS_ABOVE && table.next()) {
          Row row = table.row();
          boolean remark =
              row.text(0).startsWith("#")
                  && !SampleHeader.plain(row.text(0)).matches("#(t|time.*|date.*)");
          if (!row.startsWithDigit(0) && !remark && !row.text(0).equals("TOA5")) {
            SampleHeader header = new SampleHeader(row.texts(), options);
            if (!header.columns().isEmpty() && !header.listsVehicles()) {
              return Optional.of(new SampleTable(source, options, opener, table, header, above));
            }
          }
          above.add(String.join(" ", row.texts()).strip());
        }
      }
    }
    return Optional.empty();
  }

  void read(SampleSink sink) {
    Sensor first = header.columns().get(0).sensor();
    Notation notation = notation(first.logging());
    SampleClock clock =
        new SampleClock(source.name(), header.names().get(0), notation, zone(), start());
    try (Table table = afterHeader()) {
      SampleRows rows =
          new SampleRows(source, options, header, clock, notation.decimalMark(), sink);
      while (table.next()) {
        rows.take(table);
      }
      rows.finish();
      if (statedStart == null && clock.countsFromStart()) {
        sink.countedFromGivenStart();
      }
    }
  }

  private Table afterHeader() {
    Table table = opener.get();
    for (int i = 0; i < rowsToHeader; i++) {
      table.next();
    }
    return table;
  }

  /** Checks the rows under the header too, so that a file is refused before any row is used. */
  private Notation notation(Sensor.Logging logging) {
    Boolean comma = logging.decimalComma();
    Boolean dayFirst = logging.dayFirst();
    NotationSurvey survey =
        new NotationSurvey(
            new Notation(
                null,
                null,
                comma == null ? DecimalMark.UNKNOWN : comma ? DecimalMark.COMMA : DecimalMark.POINT,
                dayFirst == null
                    ? DateOrder.UNKNOWN
                    : dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST,
                null));
    try (Table table = afterHeader()) {
      for (int below = 0; !survey.isSettled() && table.next(); below++) {
        Row row = table.row();
        if (below == 0 && !row.startsWithDigit(0)) {
          header.checkUnits(row);
        } else if (below == 1 && toa5 && !row.startsWithDigit(0)) {
          header.checkProcessing(row);
        }
        survey.date(row, 0);
        survey.number(row, 0, false);
        header.columns().forEach(column -> survey.number(row, column.cell(), false));
      }
    }
    String fault = header.fault();
    if (fault != null) {
      throw InputException.at(source.name(), headerLine, fault);
    }
    return survey.result(source.name(), SampleClock.WHERE);
  }

  private @Nullable ZoneId zone() {
    return shared("timezone", Sensor.Logging::timezone);
  }

  private @Nullable Instant start() {
    String stated = statedStart;
    if (stated != null) {
      return InputException.checking(
          source.name(),
          () -> IsoTimes.parse(stated, Objects.requireNonNullElse(zone(), ZoneOffset.UTC)));
    }
    return options.start() != null ? options.start() : shared("start", Sensor.Logging::start);
  }

  private <T> @Nullable T shared(String key, Function<Sensor.Logging, @Nullable T> setting) {
    List<T> values =
        header.columns().stream()
            .map(column -> setting.apply(column.sensor().logging()))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (values.size() > 1) {
      throw InputException.at(
          source.name(),
          headerLine,
          "the sensors of one file share its clock, and these differ in '" + key + "': " + values);
    }
    return values.isEmpty() ? null : values.get(0);
  }
}
