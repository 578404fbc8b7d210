package io.spanwatch.ingest.text;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Columns that are lined up with blanks. A blank inside a cell is put back where the table shows it
 * to be one: before a unit in brackets, within a name, and between a date and its time of day.
 */
final class AlignedTable implements Table {

  private static final Pattern AFTER_A_DATE = Pattern.compile("(?i)\\d\\d?:\\d\\d.*|[ap]m|utc");

  private static final Pattern UNITS = Pattern.compile("[#% ]*[(\\[].*");
  private static final Pattern AFTER_A_NAME = Pattern.compile("(?i)[(\\[].*|ch=\\d+");

  private final Table words;
  private final Row row;
  private final int usualWords;
  private int width = Integer.MAX_VALUE;

  AlignedTable(Table words, TextHead head) {
    this.words = words;
    this.row = words.row();
    usualWords = head.usualWords();
  }

  @Override
  public boolean next() {
    if (!words.next()) {
      return false;
    }
    row.dropBlankEnd();
    if (!row.startsLikeNumber(0) && (width == Integer.MAX_VALUE || !row.holdsNumbers())) {
      joinNames();
    }
    for (int cell = 1; row.size() > width && cell < row.size(); ) {
      if (row.startsWithDigit(cell - 1) && AFTER_A_DATE.matcher(row.text(cell)).matches()) {
        row.join(cell - 1);
      } else {
        cell++;
      }
    }
    return true;
  }

  private void joinNames() {
    if (row.size() > 1 && List.of("#", "%").contains(row.text(0))) {
      row.join(0);
    }
    boolean units = UNITS.matcher(row.text(0)).matches();
    for (int cell = row.size() - 1; cell > 0 && !units; cell--) {
      if (AFTER_A_NAME.matcher(row.text(cell)).matches()) {
        row.join(cell - 1);
      }
    }
    if (row.size() > usualWords) {
      for (int cell = row.size() - 1; cell > 0; cell--) {
        if (row.start(cell) - row.end(cell - 1) == 1) {
          row.join(cell - 1);
        }
      }
    }
  }

  @Override
  public void underHeaderOf(int cells) {
    width = cells;
  }

  @Override
  public boolean hasEmptyCells() {
    return false;
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String raw() {
    return words.raw();
  }

  @Override
  public String sheet() {
    return words.sheet();
  }

  @Override
  public boolean mayBeCut() {
    return words.mayBeCut();
  }

  @Override
  public void close() {
    words.close();
  }
}
