package io.spanwatch.ingest.text;

import io.spanwatch.ingest.sources.Encodings;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells of one row, as UTF-8 without blanks or quotes around them. A reader fills the same
 * object again for each row. A cell beyond either end is blank.
 */
public final class Row {
  public static final int MOST_CELLS = 2_000;

  private byte[] bytes;
  private int[] bounds;
  private boolean[] numbers;
  private int size;
  private int used;
  private long line;

  public Row() {
    this(new byte[512], new int[64], new boolean[32]);
  }

  private Row(byte[] bytes, int[] bounds, boolean[] numbers) {
    this.bytes = bytes;
    this.bounds = bounds;
    this.numbers = numbers;
  }

  /** A row of text cells. */
  public static Row of(long line, List<String> cells) {
    Row row = new Row();
    row.begin(line);
    cells.forEach(cell -> row.add(cell, false));
    return row;
  }

  /** Empties the row. */
  public void begin(long lineNumber) {
    line = lineNumber;
    size = 0;
    used = 0;
  }

  /**
   * Appends a cell.
   *
   * @param number whether its format marks it as a number, which then has a decimal point
   */
  public void add(String text, boolean number) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    int start = copy(utf8, 0, utf8.length);
    cell(start, used, number);
  }

  /** Fills the row from a line that has no quoted cells. */
  public void split(byte[] text, int start, int end, char delimiter) {
    begin(0);
    copy(text, start, end);
    int from = 0;
    for (int at = 0; at <= used; at++) {
      if (at == used || bytes[at] == delimiter) {
        cell(from, at, false);
        from = at + 1;
      }
    }
  }

  /** The line on which the row starts, or its number in a sheet, counted from 1. */
  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  public boolean isBlank(int cell) {
    return cell < 0 || cell >= size || bounds[2 * cell] == bounds[2 * cell + 1];
  }

  /** Whether all cells from this one on are blank. */
  public boolean isBlankFrom(int first) {
    for (int cell = first; cell < size; cell++) {
      if (!isBlank(cell)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a workbook or a JSON document holds the cell as a number, not as text. */
  public boolean isNumber(int cell) {
    return !isBlank(cell) && numbers[cell];
  }

  public String text(int cell) {
    return isBlank(cell) ? "" : Encodings.decode(bytes, start(cell), end(cell));
  }

  public List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  public boolean startsWithDigit(int cell) {
    return !isBlank(cell) && bytes[start(cell)] >= '0' && bytes[start(cell)] <= '9';
  }

  /** Whether a digit comes first, or after a sign or a decimal point. */
  public boolean startsLikeNumber(int cell) {
    if (isBlank(cell)) {
      return false;
    }
    int at = start(cell);
    while (at < end(cell) - 1 && (bytes[at] == '-' || bytes[at] == '+' || bytes[at] == '.')) {
      at++;
    }
    return bytes[at] >= '0' && bytes[at] <= '9';
  }

  /** Whether any cell starts like a number, as none of a header or a row of units does. */
  public boolean holdsNumbers() {
    return IntStream.range(0, size).anyMatch(this::startsLikeNumber);
  }

  /** Whether the cell holds exactly these bytes. */
  public boolean holds(int cell, byte[] utf8) {
    return !isBlank(cell) && Arrays.equals(bytes, start(cell), end(cell), utf8, 0, utf8.length);
  }

  /** Makes one cell of this one and the next, with the text between them. */
  void join(int cell) {
    System.arraycopy(bounds, 2 * cell + 3, bounds, 2 * cell + 1, 2 * (size - cell) - 3);
    size--;
  }

  void dropBlankEnd() {
    while (size > 0 && isBlank(size - 1)) {
      size--;
    }
  }

  /** A row that keeps these cells when the reader moves on. */
  public Row snapshot() {
    Row kept =
        new Row(
            Arrays.copyOf(bytes, used),
            Arrays.copyOf(bounds, 2 * size),
            Arrays.copyOf(numbers, size));
    kept.size = size;
    kept.line = line;
    return kept;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int cell) {
    return bounds[2 * cell];
  }

  int end(int cell) {
    return bounds[2 * cell + 1];
  }

  /** Appends bytes that cells will refer to, and returns where they start. */
  int copy(byte[] from, int start, int end) {
    int at = used;
    used += end - start;
    if (used > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * used);
    }
    System.arraycopy(from, start, bytes, at, end - start);
    return at;
  }

  void cell(int from, int to, boolean number) {
    int start = from;
    int end = to;
    while (start < end
        && bytes[start] <= ' '
        && (bytes[start] >= 0 || isNoBreakSpace(start, end))) {
      start += bytes[start] < 0 ? 2 : 1;
    }
    while (end > start
        && bytes[end - 1] <= ' '
        && (bytes[end - 1] >= 0 || (end - 2 >= start && isNoBreakSpace(end - 2, end)))) {
      end -= bytes[end - 1] < 0 ? 2 : 1;
    }
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * size);
      bounds = Arrays.copyOf(bounds, 4 * size);
    }
    bounds[2 * size] = start;
    bounds[2 * size + 1] = end;
    numbers[size++] = number;
  }

  private boolean isNoBreakSpace(int at, int end) {
    return at + 1 < end && bytes[at] == (byte) 0xC2 && bytes[at + 1] == (byte) 0xA0;
  }
}
