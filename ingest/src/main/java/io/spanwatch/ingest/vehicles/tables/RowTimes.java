package io.spanwatch.ingest.vehicles.tables;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.NotationSurvey;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row's time from one cell, from a date and a time of day, or from a cell for each part.
 */
final class RowTimes {
  private static final int DAY_MS = 86_400_000;
  private static final List<Field> CLOCK = List.of(Field.HOUR, Field.MINUTE, Field.SECOND);

  private final TimeParser parser;
  private final DecimalMark mark;
  private final @Nullable String pattern;
  private final Row joined = new Row();

  RowTimes(Notation notation) {
    parser = new TimeParser(notation);
    mark = notation.decimalMark();
    pattern = notation.datePattern();
  }

  /** Shows the row's date to a survey. */
  void survey(Row row, Layout layout, NotationSurvey survey) {
    if (isSplit(layout)) {
      survey.date(join(row, layout), 0);
    } else {
      survey.date(row, layout.has(Field.YEAR) ? Layout.NONE : layout.timeCell());
    }
  }

  /** Returns whether the time was a spreadsheet's serial date. */
  boolean read(Row row, Layout layout, Draft into) {
    if (layout.has(Field.YEAR)) {
      readParts(row, layout);
    } else if (isSplit(layout)) {
      readCell(join(row, layout), 0);
    } else {
      readCell(row, layout.timeCell());
    }
    into.time(parser);
    into.hasOffset |= layout.isInUtc();
    boolean hundredths = layout.has(Field.HUNDREDTHS);
    int fraction = layout.index(hundredths ? Field.HUNDREDTHS : Field.MILLISECOND);
    if (!row.isBlank(fraction) && Math.floorMod(into.timeMs, 1000) == 0) {
      into.resolutionMs = hundredths ? 10 : 1;
      int ms = whole(row, fraction) * into.resolutionMs;
      if (ms < 0 || ms > 1000) {
        throw new RowFault(
            Reason.TIME, RowFault.quoted(row.text(fraction)) + " is no fraction of a second");
      }
      into.timeMs += ms;
      return false;
    }
    return parser.isSerial();
  }

  private static boolean isSplit(Layout layout) {
    return layout.has(Field.DATE) && (layout.has(Field.TIME) || layout.has(Field.HOUR));
  }

  private void readCell(Row row, int cell) {
    if (parser.parse(row, cell)) {
      return;
    }
    String text = RowFault.quoted(row.text(cell));
    if (row.isBlank(cell)) {
      throw new RowFault(Reason.TIME, "the time is missing");
    }
    if (parser.needsOrder()) {
      throw new RowFault(
          Reason.TIME,
          text + " could be day-first or month-first; set 'date_order:' " + TableMapping.WHERE);
    }
    throw new RowFault(
        Reason.TIME,
        text
            + " is no date and time; expected "
            + (pattern != null
                ? pattern
                : "one such as 2024-03-25 08:45:17, or a 'date_pattern:' " + TableMapping.WHERE));
  }

  private void readParts(Row row, Layout layout) {
    boolean minutes = layout.has(Field.MINUTE);
    boolean seconds = minutes && layout.has(Field.SECOND);
    double second = seconds ? mark.parse(row, layout.index(Field.SECOND)) : 0;
    int stepMs = minutes ? 60_000 : 3_600_000;
    if (seconds) {
      stepMs = second == Math.rint(second) ? 1000 : 1;
    }
    if (!(second >= 0 && second < 61)
        || !parser.of(
            whole(row, layout.index(Field.YEAR)),
            whole(row, layout.index(Field.MONTH)),
            whole(row, layout.index(Field.DAY)),
            whole(row, layout.index(Field.HOUR)),
            minutes ? whole(row, layout.index(Field.MINUTE)) : 0,
            (int) Math.round(second * 1000),
            stepMs)) {
      String parts =
          layout.cells().stream()
              .filter(cell -> cell.field().isTime())
              .map(cell -> row.text(cell.index()))
              .collect(Collectors.joining(" "));
      throw new RowFault(Reason.TIME, RowFault.quoted(parts) + " is no date and time");
    }
  }

  private int whole(Row row, int cell) {
    double value = mark.parse(row, cell);
    return value == Math.rint(value) && value < 1e6 ? (int) value : -1;
  }

  /** The date and the time of day as one cell. A workbook holds either as a count of days. */
  private Row join(Row row, Layout layout) {
    int dateCell = layout.index(Field.DATE);
    int timeCell = layout.index(Field.TIME);
    String date = row.text(dateCell);
    String time = row.text(timeCell);
    double days = row.isNumber(dateCell) ? mark.parse(row, dateCell) : Double.NaN;
    double share = row.isNumber(timeCell) ? mark.parse(row, timeCell) : Double.NaN;
    boolean serial = days >= 20_000 && days < 80_000 && days == Math.rint(days);
    if (timeCell == Layout.NONE) {
      time =
          CLOCK.stream()
              .filter(layout::has)
              .map(part -> row.text(layout.index(part)))
              .collect(Collectors.joining(":"));
    } else if (serial && share >= 0 && share <= 1) {
      joined.begin(row.line());
      joined.add(Double.toString(days + share), true);
      return joined;
    } else if (pattern == null && share >= 0 && share < 1) {
      time =
          LocalTime.ofNanoOfDay(Math.min(DAY_MS - 1, Math.round(share * DAY_MS)) * 1_000_000)
              .format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
    if (serial) {
      date = LocalDate.of(1899, 12, 30).plusDays((long) days).toString();
    }
    joined.begin(row.line());
    joined.add(date + " " + time, serial);
    return joined;
  }
}
