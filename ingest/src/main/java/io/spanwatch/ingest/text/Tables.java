package io.spanwatch.ingest.text;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;

/** Opens a table, however it was saved. */
public final class Tables {
  private Tables() {}

  /** A workbook gives the rows of each visible sheet in turn, with its dates as serial numbers. */
  public static Table open(Source source, Notation notation) {
    if (Sources.isZip(source)) {
      return new WorkbookTable(source);
    }
    TextHead head = TextHead.of(source, notation);
    Character given = notation.delimiter();
    return open(source, head, given != null ? given : head.delimiters().get(0));
  }

  /** A blank as the delimiter stands for any run of blanks and tabs. */
  public static Table open(Source source, TextHead head, char delimiter) {
    Table table = new DelimitedTable(source.name(), new Lines(source, head), delimiter);
    return delimiter == ' ' ? new AlignedTable(table, head) : table;
  }

  static InputException tooWide(String name, long line) {
    return InputException.at(name, line, "more columns than the limit of " + Row.MOST_CELLS);
  }
}
