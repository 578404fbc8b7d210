package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Lookahead;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.NotationSurvey;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.text.TimeCells;
import io.spanwatch.ingest.text.TimePart;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads samples from a delimited text or a workbook, among them TOA5 files and catman's export. */
final class SampleTable {
  private static final int ROWS_LOOKED_AT = 100;
  private static final Pattern START =
      Pattern.compile("(?i)#?\\s*start(?:[ _]time)?\\s*[:=]?\\s*(\\d{4}-.*)");

  /** The columns that share a time. */
  private record Series(TimeColumn time, SampleClock clock, SampleRows rows) {
    boolean hasNothingIn(Row row) {
      return row.isBlank(time.cells().first())
          && rows.columns().stream().allMatch(column -> row.isBlank(column.cell()));
    }
  }

  private final Source source;
  private final SampleOptions options;
  private final HeaderSearch.Found found;
  private final SampleSink sink;
  private final Set<List<String>> titles = new HashSet<>();
  private List<Series> series = List.of();
  private SampleHeader header;
  private String format = "table";
  private @Nullable String statedStart;
  private List<Object> preambleSaid = List.of();
  private Notation notation = Notation.DETECTED;

  SampleTable(Source source, SampleOptions options, HeaderSearch.Found found, SampleSink sink) {
    this.source = source;
    this.options = options;
    this.found = found;
    this.sink = sink;
    header = new SampleHeader(found.names(), options);
  }

  /** The columns that could be sensors': those that hold numbers, and no time. */
  static List<String> channelsUnder(HeaderSearch.Found found) {
    List<String> names = found.names();
    try (Lookahead table = new Lookahead(found.place().opener().get())) {
      table.skip(found.rowsAboveValues());
      table.underHeaderOf(names.size());
      List<Row> rows = table.peek(ROWS_LOOKED_AT);
      List<Integer> none = List.of();
      TimeSearch search =
          new TimeSearch(
              names,
              new Preamble(List.of(), 0, rows, none, false).units(),
              rows,
              Set.of(),
              Notation.DETECTED);
      List<Integer> time =
          search.recognised(false).or(search::likeliest).map(TimeCells::all).orElse(none);
      return IntStream.range(0, names.size())
          .filter(
              cell ->
                  !time.contains(cell) && !names.get(cell).isEmpty() && search.holdsSamples(cell))
          .mapToObj(names::get)
          .toList();
    }
  }

  void read() {
    try (Lookahead table = new Lookahead(found.place().opener().get())) {
      List<Row> above = table.peek(found.place().titles());
      for (Row title : above) {
        titles.add(title.texts());
        takeTitle(title);
      }
      table.skip(found.rowsAboveValues());
      begin(table, header, above);
      while (table.next()) {
        take(table);
      }
      end();
    }
  }

  private void take(Lookahead table) {
    Row row = table.row();
    int width = header.names().size();
    for (Series one : series) {
      boolean stepped = one.time.stepUs() > 0;
      if (stepped && !row.startsLikeNumber(0) && isHeading(table)) {
        return;
      }
      if (series.size() > 1 && one.hasNothingIn(row)) {
        continue;
      }
      long timeUs = one.clock.read(row);
      if (timeUs != SampleRows.NO_TIME) {
        if (one.rows.fits(table, width, width)) {
          one.rows.add(table, timeUs, one.clock.isCoarse(), notation.decimalMark());
        }
      } else if (isHeading(table)) {
        return;
      } else {
        one.rows.rejectRow(table, "time", one.clock.fault());
      }
    }
  }

  /**
   * Remarks, and the titles and headers of files that were joined, whose columns may have moved.
   */
  private boolean isHeading(Lookahead table) {
    Row row = table.row();
    Optional<SampleHeader> next = HeaderSearch.headerIn(row, options);
    if (next.isPresent()) {
      begin(table, next.get(), List.of());
      return true;
    }
    return takeTitle(row) || HeaderSearch.isRemark(row) || titles.contains(row.texts());
  }

  /** Returns whether the row says something that the reading needs. */
  private boolean takeTitle(Row row) {
    Matcher start = START.matcher(String.join(" ", row.texts()).strip());
    if (start.matches()) {
      statedStart = start.group(1);
    } else if (row.text(0).startsWith("TOA5")) {
      format = "toa5";
    } else if (row.text(0).startsWith("HBM_CATMAN")) {
      format = "catman";
    } else {
      return false;
    }
    return true;
  }

  /** Takes a header and the rows that go with it, or refuses them before any row is used. */
  private void begin(Lookahead table, SampleHeader next, List<Row> above) {
    long line = table.row().line();
    table.underHeaderOf(next.names().size());
    List<Row> rows =
        table.peek(ROWS_LOOKED_AT).stream()
            .takeWhile(row -> row.holdsNumbers() || !row.texts().equals(next.names()))
            .toList();
    Preamble preamble =
        new Preamble(above, next.names().size(), rows, next.cells(), format.equals("catman"));
    List<Object> said =
        Arrays.asList(
            next.names(), statedStart, preamble.start(next.cells().get(0)), preamble.units());
    if (!series.isEmpty()
        && said.subList(0, 3).equals(preambleSaid.subList(0, 3))
        && !format.equals("toa5")
        && (preamble.units().isEmpty() || said.equals(preambleSaid))) {
      // A header that is merely repeated keeps the units and the count of rows.
      table.skip(preamble.rows(series.get(0).time.cells().first()));
      return;
    }
    FileSettings settings = new FileSettings(source.name(), next.sensors(), options, sink);
    if (format.equals("toa5") && rows.size() > 1 && !rows.get(1).startsWithDigit(0)) {
      next.checkProcessing(rows.get(1));
    }
    next.checkUnits(preamble.units());
    next.requireUsable(cause -> settings.error(line, cause));
    TablePlan plan = new TablePlan(next, preamble, rows, start(settings), settings);
    if (series.isEmpty()) {
      notation = survey(plan, settings);
    }
    end();
    SampleClock before =
        series.size() == 1 && plan.columnsByTime().size() == 1 ? series.get(0).clock : null;
    header = next;
    preambleSaid = said;
    series =
        plan.columnsByTime().entrySet().stream()
            .map(
                group ->
                    new Series(
                        group.getKey(),
                        new SampleClock(group.getKey(), notation, settings, before),
                        new SampleRows(
                            source, options, group.getValue(), next.columns().size(), sink)))
            .toList();
    table.skip(plan.rowsBeforeValues());
  }

  private void end() {
    List<SampleLayout.Channel> channels = new ArrayList<>();
    Set<Integer> times = new HashSet<>();
    for (Series one : series) {
      one.rows.flush();
      one.rows
          .columns()
          .forEach(column -> channels.add(header.channel(column, one.clock.description())));
      times.addAll(one.time.cells().all());
    }
    if (!series.isEmpty()) {
      sink.understood(new SampleLayout(format, channels, header.unread(times)));
    }
  }

  private Notation survey(TablePlan plan, FileSettings settings) {
    Notation given = settings.notation();
    NotationSurvey survey = new NotationSurvey(given);
    RowTimes times = new RowTimes(given, FileSettings.WHERE);
    TimeCells time = plan.columnsByTime().keySet().iterator().next().cells();
    try (Lookahead table = new Lookahead(found.place().opener().get())) {
      table.skip(found.rowsAboveValues());
      table.underHeaderOf(header.names().size());
      table.skip(plan.rowsBeforeValues());
      while (!survey.isSettled() && table.next()) {
        Row row = table.row();
        times.survey(row, time, survey);
        survey.number(
            row,
            time.index(time.has(TimePart.SECOND) ? TimePart.SECOND : TimePart.TIMESTAMP),
            false);
        header.columns().forEach(column -> survey.number(row, column.cell(), false));
      }
    }
    return survey.result(source.name(), FileSettings.WHERE);
  }

  private @Nullable Instant start(FileSettings settings) {
    String stated = statedStart;
    return stated == null
        ? null
        : InputException.checking(
            source.name(),
            () ->
                IsoTimes.parse(
                    stated, Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC)));
  }
}
