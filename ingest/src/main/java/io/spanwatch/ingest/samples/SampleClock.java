package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.LocalClock;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.ingest.text.TimePart;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives a table's rows their times, in microseconds since 1970. */
final class SampleClock {
  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d{1,5})?E\\+\\d\\d");

  /** With no unit and no start, a count in this range is a spreadsheet's date. */
  private static final double FIRST_SERIAL = 20_000;

  private static final double LAST_SERIAL = 80_000;

  private final TimeColumn column;
  private final FileSettings settings;
  private final RowTimes times;
  private final DecimalMark mark;
  private final @Nullable ZoneId zone;
  private final @Nullable LocalClock local;
  private boolean digitsInDoubt;
  private @Nullable CountedTime counted;
  private boolean settled;
  private boolean mayBeDays;
  private long rows;
  private double lastCount = Double.NaN;
  private boolean coarse;
  private String fault = "";

  /** {@code before} is the clock of the rows above, which knows whether summer time has ended. */
  SampleClock(
      TimeColumn column, Notation notation, FileSettings settings, @Nullable SampleClock before) {
    this.column = column;
    this.settings = settings;
    times = new RowTimes(notation, FileSettings.WHERE);
    mark = notation.decimalMark();
    zone = column.cells().isInUtc() ? ZoneOffset.UTC : settings.zone();
    if (before != null && Objects.equals(zone, before.zone)) {
      local = before.local;
    } else {
      local = zone == null ? null : new LocalClock(zone);
    }
    digitsInDoubt =
        column.cells().isSplit()
            && !column.cells().saysHhmmss()
            && !notation.hhmmss()
            && notation.datePattern() == null;
    if (column.stepUs() > 0) {
      counted =
          new CountedTime(
              settings.startUs(column.start()),
              column.stepUs(),
              CountedTime.every(column.stepUs()));
    }
    settled = !column.cells().has(TimePart.TIMESTAMP) || notation.datePattern() != null;
  }

  /** Whether the last time had no fraction of a second, so that many rows may share it. */
  boolean isCoarse() {
    return coarse;
  }

  /** Why the last row had no time. */
  String fault() {
    return fault;
  }

  String description() {
    String what = counted == null ? "date and time" : counted.description();
    return column.stepUs() > 0 ? what : column.name() + ": " + what;
  }

  /** {@link SampleRows#NO_TIME} where the row has none. */
  long read(Row row) {
    if (!settled) {
      settle(row);
    }
    if (counted == null) {
      return readDate(row);
    } else if (column.stepUs() > 0) {
      return counted.timeUs((double) rows++);
    }
    int cell = column.cells().first();
    double count = mark.parse(row, cell);
    if (count == lastCount
        && counted.originUs() == 0
        && ROUNDED.matcher(row.text(cell)).matches()) {
      throw settings.error(
          row.line(),
          "a spreadsheet has rounded the Unix times to "
              + row.text(cell)
              + "; use the logger's own file");
    }
    if (mayBeDays && count != lastCount && Math.abs(count - lastCount) < 1e-4) {
      throw settings.error(
          row.line(),
          RowTimes.quoted(row.text(cell))
              + " could be seconds or a spreadsheet's date; set 'time_unit:' to s or d "
              + FileSettings.WHERE);
    }
    lastCount = count;
    coarse = counted.isCoarse(count);
    long timeUs = counted.timeUs(count);
    if (timeUs == SampleRows.NO_TIME) {
      fault = RowTimes.quoted(row.text(cell)) + " is no time; expected a number";
    }
    return timeUs;
  }

  private long readDate(Row row) {
    if (digitsInDoubt) {
      requireClock(row, column.cells().index(TimePart.TIME));
    }
    String cause = times.read(row, column.cells());
    if (cause != null) {
      fault = cause;
      return SampleRows.NO_TIME;
    }
    settled = true;
    TimeParser time = times.time();
    coarse = time.resolutionMs() >= 1_000 || (time.isSerial() && time.localMs() % 1_000 == 0);
    if (time.hasOffset()) {
      return time.epochMs() * 1_000 + time.nanoOfMilli() / 1_000;
    } else if (local == null) {
      throw settings.error(row.line(), FileSettings.needsZone(row.text(column.cells().first())));
    }
    return local.toEpochMs(time.localMs()) * 1_000 + time.nanoOfMilli() / 1_000;
  }

  /** A plain number beside a date could be a count as well as a time of day. */
  private void requireClock(Row row, int cell) {
    digitsInDoubt = !row.startsWithDigit(cell) && cell >= 0;
    if (!row.isNumber(cell) && !Double.isNaN(mark.parse(row, cell))) {
      throw settings.error(
          row.line(),
          RowTimes.quoted(row.text(cell))
              + " is no time of day; set a 'date_pattern:', or for a count 'time_column:' and 'time_unit:', "
              + FileSettings.WHERE);
    }
  }

  /** The first number in a single column shows whether it is a count, and from when. */
  private void settle(Row row) {
    double count = mark.parse(row, column.cells().first());
    if (Double.isNaN(count)) {
      return;
    }
    settled = true;
    CountUnit stated = column.unit();
    CountUnit unit = stated == null ? CountUnit.SECONDS : stated;
    boolean noStart = column.start() == null && !settings.givesStart();
    boolean likeSerial = count >= FIRST_SERIAL && count < LAST_SERIAL;
    boolean calledDate = column.name().toLowerCase(Locale.ROOT).contains("date");
    boolean serial =
        likeSerial && (stated == null ? noStart || calledDate : stated == CountUnit.DAYS);
    mayBeDays = likeSerial && stated == null;
    boolean unix = CountedTime.isUnix(count, unit);
    // A date in digits alone, such as 20240501100000, is larger than any count of seconds.
    if (serial || (stated == null && !unix && count >= 1e11)) {
      return;
    }
    if (!unix && column.doubt() != null) {
      throw settings.error(row.line(), column.doubt());
    }
    counted = CountedTime.of(count, unit, () -> settings.startUs(column.start()));
  }
}
