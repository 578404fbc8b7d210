package io.spanwatch.ingest.text;

import io.spanwatch.text.Words;

/** The rows of a delimited text or a workbook, one at a time. Empty rows are left out. */
public interface Table extends AutoCloseable {
  /** Moves to the next row, or returns false at the end. */
  boolean next();

  /** The current row. It is the same object each time. */
  Row row();

  /** The current row as it came, for a message. */
  String raw();

  /** The name of the current row's sheet; empty for a text. */
  String sheet();

  /** Whether the file ends in this row with no line end, as a file that was cut does. */
  boolean mayBeCut();

  /** Says how many columns the following rows have. */
  default void underHeaderOf(int cells) {}

  /** False where a missing value leaves no trace, so that those after it move to the left. */
  default boolean hasEmptyCells() {
    return true;
  }

  /** Why a short row is not read from a table that cannot have empty cells. */
  static String tooFewBetweenBlanks(int cells, int columns) {
    return Words.count(cells, "value")
        + " between blanks under a header of "
        + columns
        + ", so their columns are in doubt";
  }

  @Override
  void close();
}
