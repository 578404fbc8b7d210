package io.spanwatch.ingest.text;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Reads a date with a time of day, and holds the last one read. It takes ISO 8601, day.month.year,
 * slashes in either order, English month names, AM and PM, a spreadsheet's serial dates, and Unix
 * times from seconds to nanoseconds.
 */
public final class TimeParser {
  private static final long DAY_MS = 86_400_000;
  private static final int SERIAL_OF_1970 = 25_569;
  private static final int LONGEST = 80;

  private final DateOrder order;
  private final @Nullable DatePattern pattern;

  private long localMs;
  private int nanoOfMilli;
  private int resolutionMs;
  private boolean hasOffset;
  private int offsetMs;
  private boolean serial;
  private boolean needsOrder;
  private @Nullable DateOrder orderShown;

  private byte[] bytes = new byte[0];
  private int at;
  private int end;
  private int digits;

  public TimeParser(Notation notation) {
    order = notation.dateOrder();
    String given = notation.datePattern();
    pattern = given == null ? null : new DatePattern(given);
  }

  /** Returns whether the cell holds a time. */
  public boolean parse(Row row, int cell) {
    reset();
    if (row.isBlank(cell) || row.end(cell) - row.start(cell) > LONGEST) {
      return false;
    }
    if (pattern != null && pattern.parse(row.text(cell), this)) {
      return true;
    }
    boolean read = scan(row.bytes(), row.start(cell), row.end(cell)) || rewritten(row.text(cell));
    // What the user's pattern refuses is read only if it cannot be misread.
    return read && (pattern == null || hasOffset || row.isNumber(cell));
  }

  /** Takes a time in fields, and returns whether the calendar has it. */
  public boolean of(
      int year, int month, int day, int hour, int minute, int msOfMinute, int stepMs) {
    int fullYear = year;
    if (year >= 0 && year < 100) {
      fullYear += year >= 69 ? 1900 : 2000;
    }
    boolean endOfDay = hour == 24 && minute == 0 && msOfMinute == 0;
    if (fullYear < 1000
        || fullYear > 9999
        || month < 1
        || month > 12
        || day < 1
        || day > Month.of(month).length(Year.isLeap(fullYear))
        || hour < 0
        || (hour > 23 && !endOfDay)
        || minute < 0
        || minute > 59
        || msOfMinute < 0
        || msOfMinute >= 61_000) {
      return false;
    }
    set(
        LocalDate.of(fullYear, month, day).toEpochDay() * DAY_MS
            + (hour * 60L + minute) * 60_000
            + msOfMinute,
        stepMs,
        null);
    return true;
  }

  /**
   * The microseconds in one step of a Unix time, or 0 if the number is none. From 1989 to 2096 its
   * size shows whether it counts seconds, milliseconds, microseconds or nanoseconds.
   */
  public static double unixUnitUs(double count) {
    for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
      if (count >= 6e8 * perSecond && count < 4e9 * perSecond) {
        return 1e6 / perSecond;
      }
    }
    return 0;
  }

  /** The clock's reading, as the milliseconds since 1970 that it would be in UTC. */
  public long localMs() {
    return localMs;
  }

  /** What the text gave beyond whole milliseconds. */
  public int nanoOfMilli() {
    return nanoOfMilli;
  }

  /** Whether the text fixed the instant. If not, a {@link LocalClock} does. */
  public boolean hasOffset() {
    return hasOffset;
  }

  /** The instant of a time that {@link #hasOffset}. */
  public long epochMs() {
    return localMs - offsetMs;
  }

  /** The step of the last digit that was written; 1 for a serial date. */
  public int resolutionMs() {
    return resolutionMs;
  }

  /** Whether it was a spreadsheet's count of days, which does not show the clock's step. */
  public boolean isSerial() {
    return serial;
  }

  /** Whether the last cell was refused because day and month could be either way round. */
  public boolean needsOrder() {
    return needsOrder;
  }

  /** What the last date showed of the order; null where its notation leaves no choice. */
  @Nullable DateOrder orderShown() {
    return orderShown;
  }

  void set(long readingMs, int stepMs, @Nullable ZoneOffset offset) {
    localMs = readingMs;
    resolutionMs = stepMs;
    hasOffset = offset != null;
    offsetMs = offset == null ? 0 : offset.getTotalSeconds() * 1000;
  }

  void setNanoOfMilli(int nanos) {
    nanoOfMilli = nanos;
  }

  /** Adds the part of a second that a column of its own gives. */
  void addFraction(int ms, int stepMs) {
    localMs += ms;
    resolutionMs = stepMs;
    serial = false;
  }

  private void reset() {
    nanoOfMilli = 0;
    serial = false;
    needsOrder = false;
    orderShown = null;
  }

  private boolean rewritten(String text) {
    if (needsOrder) {
      return false;
    }
    double number = DecimalMark.POINT.parse(text.replace(',', '.'));
    if (number >= 20_000 && number < 80_000) {
      set(Math.round((number - SERIAL_OF_1970) * DAY_MS), 1, null);
      serial = true;
      return true;
    }
    // From 1989 to 2030 a count of seconds cannot be taken for yyyyMMddHH.
    if (number >= 6e8 && number < 1.9e9) {
      set(Math.round(number * 1000), number == Math.rint(number) ? 1000 : 1, ZoneOffset.UTC);
      return true;
    }
    if (number >= 6e11 && unixUnitUs(number) > 0) {
      long us = Math.round(number * unixUnitUs(number));
      set(us / 1000, 1, ZoneOffset.UTC);
      nanoOfMilli = (int) (us % 1000) * 1000;
      return true;
    }
    byte[] plain = DateWords.plain(text).getBytes(StandardCharsets.UTF_8);
    return scan(plain, 0, plain.length);
  }

  private boolean scan(byte[] text, int from, int to) {
    bytes = text;
    at = from;
    end = to;
    int first = number();
    int firstDigits = digits;
    int separator = peek();
    if (first < 0 || !(take('-') || take('.') || take('/'))) {
      return false;
    }
    take(' ');
    int second = number();
    if (!take(separator)) {
      return false;
    }
    take(' ');
    int third = number();
    if (firstDigits == 4) {
      return timeOfDay(first, second, third);
    }
    // 24-03-25 could have its year at either end.
    if (firstDigits > 2 || !(digits == 4 || (digits == 2 && separator != '-'))) {
      return false;
    }
    if (separator == '.') {
      return timeOfDay(third, second, first);
    }
    DateOrder shown = DateOrder.UNKNOWN;
    if (first > 12 != second > 12) {
      shown = first > 12 ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }
    boolean dayFirst = (order == DateOrder.UNKNOWN ? shown : order) == DateOrder.DAY_FIRST;
    if (!timeOfDay(third, dayFirst ? second : first, dayFirst ? first : second)) {
      return false;
    }
    orderShown = shown;
    needsOrder = order == DateOrder.UNKNOWN && shown == DateOrder.UNKNOWN && first != second;
    return !needsOrder;
  }

  private boolean timeOfDay(int year, int month, int day) {
    take(',');
    if (!(take('t') || take('_') || blanks())) {
      return false;
    }
    int hour = number();
    int minute = 0;
    int ms = 0;
    int stepMs = 3_600_000;
    int separator = peek();
    if (take(':') || take('.')) {
      minute = number();
      stepMs = 60_000;
      if (digits != 2 && separator == '.') {
        return false;
      }
      if (take(separator)) {
        int seconds = number();
        ms = seconds > 60 ? -1 : seconds * 1000;
        stepMs = 1000;
        boolean colon = peek() == ':';
        if (ms >= 0 && (take('.') || take(',') || take(':'))) {
          int nanos = fractionInNanos();
          // After a colon, fewer digits could be whole milliseconds that lack their zeros.
          if (colon && digits != 3) {
            return false;
          }
          ms += nanos / 1_000_000;
          nanoOfMilli = nanos % 1_000_000;
          stepMs = digits >= 3 ? 1 : (digits == 2 ? 10 : 100);
        }
      }
    }
    blanks();
    boolean afternoon = peek() == 'p';
    if (take('a') || take('p')) {
      if (!take('m') || hour < 0 || hour > 12) {
        return false;
      }
      hour = hour % 12 + (afternoon ? 12 : 0);
      blanks();
    }
    return of(year, month, day, hour, minute, ms, stepMs) && offset() && at == end;
  }

  private boolean offset() {
    hasOffset = take('z') || take("utc") || take("gmt");
    int sign = peek() == '-' ? -1 : 1;
    if (take('+') || take('-')) {
      int hours = number();
      int minutes = 0;
      if (digits == 4) {
        minutes = hours % 100;
        hours /= 100;
      } else if (take(':')) {
        minutes = number();
      }
      hasOffset = true;
      offsetMs = sign * (hours * 60 + minutes) * 60_000;
      return hours >= 0 && hours <= 18 && minutes >= 0 && minutes < 60;
    }
    return true;
  }

  private int fractionInNanos() {
    int nanos = 0;
    digits = 0;
    for (int scale = 100_000_000; at < end && bytes[at] >= '0' && bytes[at] <= '9'; scale /= 10) {
      nanos += (bytes[at++] - '0') * scale;
      digits++;
    }
    return nanos;
  }

  /** Up to four digits, or -1. */
  private int number() {
    int value = 0;
    for (digits = 0; digits < 4 && at < end && bytes[at] >= '0' && bytes[at] <= '9'; digits++) {
      value = value * 10 + bytes[at++] - '0';
    }
    return digits == 0 ? -1 : value;
  }

  /** The next character in lower case, or -1. */
  private int peek() {
    if (at >= end) {
      return -1;
    }
    return bytes[at] >= 'A' && bytes[at] <= 'Z' ? bytes[at] + ('a' - 'A') : bytes[at] & 0xFF;
  }

  private boolean take(int letter) {
    boolean there = peek() == letter;
    at += there ? 1 : 0;
    return there;
  }

  private boolean take(String word) {
    int from = at;
    for (int i = 0; i < word.length(); i++) {
      if (!take(word.charAt(i))) {
        at = from;
        return false;
      }
    }
    return true;
  }

  private boolean blanks() {
    int from = at;
    while (peek() == ' ') {
      at++;
    }
    return at > from;
  }
}
