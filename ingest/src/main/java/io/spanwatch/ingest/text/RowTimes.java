package io.spanwatch.ingest.text;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row's time from one cell, from a date and a time of day, or from a cell for each part.
 */
public final class RowTimes {
  private static final int DAY_MS = 86_400_000;
  private static final int LONGEST_QUOTE = 60;
  private static final List<TimePart> CLOCK =
      List.of(TimePart.HOUR, TimePart.MINUTE, TimePart.SECOND);
  private static final Pattern DIGITS = Pattern.compile("(\\d{1,9})([.,]\\d+)?");
  private static final Pattern CLOCK_OF_DIGITS = Pattern.compile(" (HHmm(?:ssS*)?)(?:[.,]S+)?$");

  private static final Pattern SIX_DIGITS = Pattern.compile("^(\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)");

  private static final Pattern MIDNIGHT = Pattern.compile("[ T]0?0:00(:00)?$");

  private final TimeParser parser;
  private final boolean hhmmss;
  private final int dateDigits;
  private final DecimalMark mark;
  private final @Nullable String pattern;
  private final String where;
  private final Row joined = new Row();

  /** How many digits the pattern gives a time of day with no colons; 0 if it has none such. */
  private final int clockDigits;

  /** {@code where} says where the user sets the notation. */
  public RowTimes(Notation notation, String where) {
    this.where = where;
    parser = new TimeParser(notation);
    mark = notation.decimalMark();
    pattern = notation.datePattern();
    hhmmss = notation.hhmmss();
    dateDigits =
        pattern != null && pattern.matches("(ddMM|MMdd|yyMM)\\w+ .*") ? pattern.indexOf(' ') : 0;
    Matcher clock = CLOCK_OF_DIGITS.matcher(pattern == null ? "" : pattern);
    clockDigits = clock.find() ? clock.group(1).length() : 0;
  }

  /** Holds the last time that was read. */
  public TimeParser time() {
    return parser;
  }

  /** Shows the row's date to a survey. */
  public void survey(Row row, TimeCells cells, NotationSurvey survey) {
    if (cells.isSplit()) {
      Matcher digits = DIGITS.matcher(row.text(cells.index(TimePart.TIME)));
      boolean shareOfDay =
          row.isNumber(cells.index(TimePart.TIME))
              && row.text(cells.index(TimePart.TIME)).startsWith("0");
      boolean unsure = pattern == null && !cells.saysHhmmss() && !shareOfDay && digits.matches();
      if (unsure) {
        survey.clock(digits.group(1), row.line());
      }
      survey.date(join(row, cells, unsure), 0);
    } else {
      survey.date(row, cells.has(TimePart.YEAR) ? TimeCells.NONE : cells.first());
    }
  }

  /** Reads the row's time into {@link #time}, or returns why it cannot. */
  public @Nullable String read(Row row, TimeCells cells) {
    String fault;
    if (cells.has(TimePart.YEAR)) {
      fault = readParts(row, cells);
    } else {
      fault =
          cells.isSplit() ? readCell(join(row, cells, hhmmss), 0) : readCell(row, cells.first());
    }
    boolean hundredths = cells.has(TimePart.HUNDREDTHS);
    int fraction = cells.index(hundredths ? TimePart.HUNDREDTHS : TimePart.MILLISECOND);
    if (fault == null && !row.isBlank(fraction) && Math.floorMod(parser.localMs(), 1000) == 0) {
      int stepMs = hundredths ? 10 : 1;
      int ms = whole(row, fraction) * stepMs;
      if (ms < 0 || ms > 1000) {
        return quoted(row.text(fraction)) + " is no fraction of a second";
      }
      parser.addFraction(ms, stepMs);
    }
    return fault;
  }

  /** A user's text for a message, in quotes and cut short. */
  public static String quoted(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }

  private @Nullable String readCell(Row row, int cell) {
    if (parser.parse(row, cell)) {
      return null;
    }
    if (row.isBlank(cell)) {
      return "the time is missing";
    }
    String text = quoted(row.text(cell));
    if (parser.needsOrder()) {
      return text + " could be day-first or month-first; set 'date_order:' " + where;
    }
    return text
        + " is no date and time; expected "
        + (pattern != null
            ? pattern
            : "one such as 2024-03-25 08:45:17, or a 'date_pattern:' " + where);
  }

  private @Nullable String readParts(Row row, TimeCells cells) {
    boolean minutes = cells.has(TimePart.MINUTE);
    boolean seconds = minutes && cells.has(TimePart.SECOND);
    double second = seconds ? mark.parse(row, cells.index(TimePart.SECOND)) : 0;
    int stepMs = minutes ? 60_000 : 3_600_000;
    if (seconds) {
      stepMs = second == Math.rint(second) ? 1000 : 1;
    }
    if (second >= 0
        && second < 61
        && parser.of(
            whole(row, cells.index(TimePart.YEAR)),
            whole(row, cells.index(TimePart.MONTH)),
            whole(row, cells.index(TimePart.DAY)),
            whole(row, cells.index(TimePart.HOUR)),
            minutes ? whole(row, cells.index(TimePart.MINUTE)) : 0,
            (int) Math.round(second * 1000),
            stepMs)) {
      return null;
    }
    return quoted(cells.all().stream().map(row::text).collect(Collectors.joining(" ")))
        + " is no date and time";
  }

  private int whole(Row row, int cell) {
    double value = mark.parse(row, cell);
    return value == Math.rint(value) && Math.abs(value) < 1e6 ? (int) value : -1;
  }

  /** The date and the time of day as one cell. A workbook holds either as a count of days. */
  private Row join(Row row, TimeCells cells, boolean sixDigits) {
    int digits = pattern != null ? clockDigits : (sixDigits || cells.saysHhmmss() ? 6 : 0);
    int dateCell = cells.index(TimePart.DATE);
    int timeCell = cells.index(TimePart.TIME);
    String date = row.text(dateCell);
    if (date.endsWith("00:00")) {
      // A program that has no type for a date alone adds midnight to it.
      date = MIDNIGHT.matcher(date).replaceFirst("");
    }
    String time = row.text(timeCell);
    double days = row.isNumber(dateCell) ? mark.parse(row, dateCell) : Double.NaN;
    double share = row.isNumber(timeCell) ? mark.parse(row, timeCell) : Double.NaN;
    boolean serial = days >= 20_000 && days < 80_000 && days == Math.rint(days) && dateDigits != 6;
    joined.begin(row.line());
    if (timeCell == TimeCells.NONE) {
      time =
          CLOCK.stream()
              .filter(cells::has)
              .map(part -> row.text(cells.index(part)))
              .collect(Collectors.joining(":"));
    } else if (serial && share >= 0 && share <= 1 && (digits == 0 || share < 1)) {
      joined.add(Double.toString(days + share), true);
      return joined;
    } else if (pattern == null && share >= 0 && share < 1) {
      time =
          LocalTime.ofNanoOfDay(Math.min(DAY_MS - 1, Math.round(share * DAY_MS)) * 1_000_000)
              .format(DateTimeFormatter.ISO_LOCAL_TIME);
    } else {
      time = padded(time, digits);
      if (pattern == null && digits > 0) {
        time = SIX_DIGITS.matcher(time).replaceFirst("$1:$2:$3");
      }
    }
    if (serial) {
      date = LocalDate.of(1899, 12, 30).plusDays((long) days).toString();
    } else {
      date = padded(date, dateDigits);
    }
    joined.add(date + " " + time, serial);
    return joined;
  }

  /** Gives back the leading zeros that a spreadsheet took from digits such as HHMMSS. */
  private static String padded(String text, int digits) {
    if (digits == 0) {
      return text;
    }
    Matcher number = DIGITS.matcher(text);
    return number.matches() ? "0".repeat(Math.max(0, digits - number.end(1))) + text : text;
  }
}
