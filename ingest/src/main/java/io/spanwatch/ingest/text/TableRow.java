package io.spanwatch.ingest.text;

import io.spanwatch.ingest.InputException;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One row of a {@link SmallTable}. A cell that cannot be used throws an error with its line. */
public final class TableRow {
  private final SmallTable table;
  private final String place;
  final Row cells;

  TableRow(SmallTable table, String place, Row cells) {
    this.table = table;
    this.place = place;
    this.cells = cells;
  }

  public long line() {
    return cells.line();
  }

  /** The cells up to the last one that is not blank. */
  public List<String> texts() {
    int size = cells.size();
    while (size > 0 && cells.isBlank(size - 1)) {
      size--;
    }
    return cells.texts().subList(0, size);
  }

  /** Whether the row, taken as a header, has this column. */
  public boolean names(String column) {
    return !cellsNamed(column).isEmpty();
  }

  /** False for a blank cell, and for a column that the table lacks. */
  public boolean has(String column) {
    return !cells.isBlank(table.column(column));
  }

  /** Refuses a blank cell. */
  public String text(String column) {
    if (!has(column)) {
      throw error(column + " is empty");
    }
    return cells.text(table.column(column));
  }

  public String text(String column, String otherwise) {
    return has(column) ? text(column) : otherwise;
  }

  /** Text that names something. A spreadsheet's 7.0 is 7. */
  public String id(String column) {
    return text(column).replaceFirst("^(\\d+)[.,]0$", "$1");
  }

  public double number(String column) {
    return number(table.column(column), column);
  }

  public double number(String column, double otherwise) {
    return has(column) ? number(column) : otherwise;
  }

  /** The number in a column that is counted from 0. */
  public double number(int column) {
    return number(column, "column " + (column + 1));
  }

  /** The day as it is written. A time of day after it is ignored. */
  public LocalDate date(String column) {
    String text = text(column);
    TimeParser parser = new TimeParser(table.notation());
    if (!parser.parse(asTime(table.column(column)), 0)) {
      throw error(column + " must be a date such as 2024-05-31, not '" + text + "'");
    }
    return LocalDate.ofInstant(Instant.ofEpochMilli(parser.localMs()), ZoneOffset.UTC);
  }

  /** Turns an {@link IllegalArgumentException} into an error on this line. */
  public void check(Runnable check) {
    try {
      check.run();
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  public InputException error(String cause) {
    return InputException.at(place, line(), cause);
  }

  /** Case is ignored. So are blanks, brackets, '-' and '_', unless a cell matches with them. */
  List<Integer> cellsNamed(String name) {
    List<Integer> alike =
        IntStream.range(0, cells.size())
            .filter(cell -> squeezed(cells.text(cell)).equals(squeezed(name)))
            .boxed()
            .toList();
    List<Integer> same =
        alike.stream().filter(cell -> cells.text(cell).equalsIgnoreCase(name)).toList();
    return same.isEmpty() ? alike : same;
  }

  /** Whether the cell is a number with either decimal mark. */
  boolean holdsNumber(int column) {
    return !Double.isNaN(DecimalMark.POINT.parse(cells, column))
        || !Double.isNaN(DecimalMark.COMMA.parse(cells, column));
  }

  /** The cell alone, with midnight added to a bare date. Five digits are a spreadsheet's date. */
  Row asTime(int column) {
    String text = cells.text(column);
    Row time = new Row();
    time.begin(line());
    time.add(
        text.matches("|.*:.*|\\d{5}([.,]\\d+)?") ? text : text + " 00:00", cells.isNumber(column));
    return time;
  }

  private double number(int column, String name) {
    DecimalMark mark = table.notation().decimalMark();
    double value = mark.parse(cells, column);
    if (Double.isNaN(value)) {
      String text = cells.text(column);
      String expected =
          DecimalMark.shownBy(text) == DecimalMark.UNKNOWN
              ? "no unit"
              : "the table's decimal " + Words.of(mark);
      throw error(
          name
              + (text.isEmpty()
                  ? " is empty"
                  : " must be a number with " + expected + ", not '" + text + "'"));
    }
    return value;
  }

  private static String squeezed(String name) {
    return name.replaceAll("[-_()\\[\\]\\s\\h]", "").toLowerCase(Locale.ROOT);
  }
}
