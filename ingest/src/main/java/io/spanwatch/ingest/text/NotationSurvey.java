package io.spanwatch.ingest.text;

import io.spanwatch.ingest.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Settles a file's decimal mark and the order of its dates from its own cells. Show it rows until
 * {@link #isSettled}, then ask for the {@link #result}.
 */
public final class NotationSurvey {
  private static final int LEAST_ROWS = 200;

  private final Notation given;
  private final TimeParser times;
  private int rows;
  private int points;
  private int commas;
  private int daysFirst;
  private int monthsFirst;
  private boolean yearLast;
  private @Nullable String doubtfulNumber;
  private @Nullable String doubtfulDate;
  private @Nullable String doubtfulClock;
  private boolean shortClocks;
  private boolean paddedClocks;
  private boolean hhmmss;

  public NotationSurvey(Notation given) {
    this.given = given;
    times = new TimeParser(given);
  }

  /** Call once for each row, with the cell that holds its date. */
  public void date(Row row, int cell) {
    rows++;
    if (given.dateOrder() != DateOrder.UNKNOWN || row.isBlank(cell)) {
      return;
    }
    boolean read = times.parse(row, cell);
    yearLast |= times.orderShown() != null;
    if (times.orderShown() == DateOrder.DAY_FIRST) {
      daysFirst++;
    } else if (times.orderShown() == DateOrder.MONTH_FIRST) {
      monthsFirst++;
    } else if (!read && times.needsOrder() && doubtfulDate == null) {
      doubtfulDate = "line " + row.line() + ": '" + row.text(cell) + "'";
    }
  }

  /** Takes the digits before any fraction of a time of day that has no colons. */
  void clock(String digits, long line) {
    hhmmss |= digits.length() == 5 || digits.length() == 6;
    shortClocks |= digits.length() < 5;
    paddedClocks |= digits.length() > 1 && digits.startsWith("0");
    if (digits.length() == 3 && doubtfulClock == null) {
      doubtfulClock = "line " + line + ": '" + digits + "'";
    }
  }

  /**
   * Takes one number.
   *
   * @param thousandsLikely whether the column's values can exceed 1,000, as loads in kg do. Only
   *     then is {@code 1.234} in doubt; {@code 1,234} always is.
   */
  public void number(Row row, int cell, boolean thousandsLikely) {
    if (given.decimalMark() != DecimalMark.UNKNOWN || row.isBlank(cell) || row.isNumber(cell)) {
      return;
    }
    String text = row.text(cell);
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return;
    }
    if (!DecimalMark.isTwoWays(text)) {
      DecimalMark shown = DecimalMark.shownBy(text);
      points += shown == DecimalMark.POINT ? 1 : 0;
      commas += shown == DecimalMark.COMMA ? 1 : 0;
    } else if (!thousandsLikely && text.contains(".")) {
      points++;
    } else if (doubtfulNumber == null) {
      doubtfulNumber = "line " + row.line() + ": '" + text + "'";
    }
  }

  /** Whether further rows could not change the result. */
  public boolean isSettled() {
    return rows >= LEAST_ROWS
        && (!shortClocks || paddedClocks || hhmmss)
        && (!yearLast || daysFirst != monthsFirst)
        && (doubtfulNumber == null || points != commas);
  }

  /**
   * The given notation with what the rows showed.
   *
   * @param where where the user sets it, such as "under 'table:' in the site's settings"
   * @throws InputException where dates or numbers could be read in two ways throughout
   */
  public Notation result(String sourceName, String where) {
    if (doubtfulDate != null && daysFirst == monthsFirst) {
      throw new InputException(
          sourceName
              + " "
              + doubtfulDate
              + " is ambiguous: the dates could be day-first or"
              + " month-first throughout; set 'date_order: day-first' or 'date_order: month-first' "
              + where);
    }
    if (doubtfulNumber != null && points == commas) {
      throw new InputException(
          sourceName
              + " "
              + doubtfulNumber
              + " is ambiguous: the mark could be decimal or"
              + " group thousands; set 'decimal_mark: comma' or 'decimal_mark: point' "
              + where);
    }
    if (doubtfulClock != null && !hhmmss && !paddedClocks) {
      throw new InputException(
          sourceName
              + " "
              + doubtfulClock
              + " is ambiguous: the time of day could be HHMM or HHMMSS; set a 'date_pattern:' such as 'yyyyMMdd HHmmss' "
              + where);
    }
    DecimalMark mark = given.decimalMark();
    if (points != commas) {
      mark = points > commas ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    DateOrder order = given.dateOrder();
    if (daysFirst != monthsFirst) {
      order = daysFirst > monthsFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }
    return new Notation(
        given.encoding(), given.delimiter(), mark, order, given.datePattern(), hhmmss);
  }
}
