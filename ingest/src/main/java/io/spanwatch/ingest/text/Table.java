package io.spanwatch.ingest.text;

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

  @Override
  void close();
}
