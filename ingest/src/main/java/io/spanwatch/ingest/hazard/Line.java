package io.spanwatch.ingest.hazard;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.Table;
import io.spanwatch.ingest.text.Tables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One row of a hazard or fragility file. */
record Line(String file, long number, List<String> cells) {
  private static final int MOST_ROWS = 200_000;

  static List<Line> allIn(Path file) {
    List<Line> lines = new ArrayList<>();
    try (Table table = Tables.open(Source.of(file), Notation.DETECTED)) {
      while (table.next()) {
        Row row = table.row();
        List<String> cells = new ArrayList<>(row.texts());
        while (cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        Line line = new Line(file.toString(), row.line(), cells);
        if (lines.size() == MOST_ROWS) {
          throw line.error("more rows than the limit of " + MOST_ROWS);
        }
        lines.add(line);
      }
    }
    return lines;
  }

  /** The place of a column in this header, or -1. Case, blanks, '-' and '_' are ignored. */
  int column(String name) {
    return cells.stream().map(Line::squeezed).toList().indexOf(squeezed(name));
  }

  String text(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  boolean isNumber(int column) {
    return !Double.isNaN(parse(text(column)));
  }

  double number(int column) {
    if (!isNumber(column)) {
      throw error("expected a number in column " + (column + 1) + ", not '" + text(column) + "'");
    }
    return parse(text(column));
  }

  /** These files group no thousands, so a comma inside a cell is a decimal one. */
  static double parse(String text) {
    return DecimalMark.POINT.parse(text.replace(',', '.'));
  }

  /** Turns a refusal into an error on this line. */
  void check(Runnable check) {
    try {
      check.run();
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  InputException error(String cause) {
    return InputException.at(file, number, cause);
  }

  private static String squeezed(String name) {
    return name.replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
  }
}
