package io.spanwatch.ingest.study.network;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.NotationSurvey;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.Table;
import io.spanwatch.ingest.text.Tables;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** A table whose columns are found by name. Any row that cannot be used refuses the whole file. */
final class NamedColumns {
  private static final int MOST_ROWS = 2_000_000;
  private static final int MOST_TITLE_ROWS = 30;

  private final String file;
  private final Table table;
  private final List<String> header;
  private final DecimalMark mark;

  private NamedColumns(String file, Table table, List<String> required, DecimalMark mark) {
    this.file = file;
    this.table = table;
    this.mark = mark;
    header = findHeader(required);
  }

  /**
   * Hands over each row in turn. A constructor's refusal becomes an error at that row's line.
   *
   * @param numbers the columns, required or not, whose cells show the file's decimal mark
   */
  static void read(
      Path path,
      Notation notation,
      List<String> required,
      List<String> numbers,
      Consumer<NamedColumns> each) {
    Source source = Source.of(path);
    NotationSurvey survey = new NotationSurvey(notation);
    try (Table table = Tables.open(source, notation)) {
      NamedColumns rows = new NamedColumns(source.name(), table, required, DecimalMark.UNKNOWN);
      rows.forEach(
          row -> {
            // Where commas part the columns, 1.234 is no thousand with a European mark.
            boolean european = table.raw().contains(";");
            for (String column : numbers) {
              survey.number(
                  table.row(), row.header.indexOf(column), european && column.contains("_per_"));
            }
          });
    }
    DecimalMark mark = survey.result(source.name(), "under 'table:' in the study").decimalMark();
    try (Table table = Tables.open(source, notation)) {
      new NamedColumns(source.name(), table, required, mark).forEach(each);
    }
  }

  long line() {
    return table.row().line();
  }

  boolean has(String column) {
    return !table.row().isBlank(header.indexOf(column));
  }

  String text(String column) {
    if (!has(column)) {
      throw error(column + " is empty");
    }
    return table.row().text(header.indexOf(column));
  }

  /** A node's or a link's name. A spreadsheet's 7.0 is 7. */
  String name(String column) {
    return text(column).replaceFirst("^(\\d+)[.,]0$", "$1");
  }

  double number(String column) {
    String text = text(column);
    double value = mark.parse(table.row(), header.indexOf(column));
    if (Double.isNaN(value)) {
      throw error(column + " must be a number with no unit, not '" + text + "'");
    }
    return value;
  }

  double number(String column, double otherwise) {
    return has(column) ? number(column) : otherwise;
  }

  InputException error(String cause) {
    return InputException.at(file, line(), cause);
  }

  private void forEach(Consumer<NamedColumns> each) {
    int rows = 0;
    while (table.next()) {
      Row row = table.row();
      boolean remark = row.text(0).startsWith("#") || row.text(0).startsWith("```");
      if ((remark && row.isBlank(1)) || names(row).equals(header)) {
        continue;
      }
      if (++rows > MOST_ROWS) {
        throw error("more rows than the limit of 2,000,000");
      }
      if (!row.isBlankFrom(header.size())) {
        throw error("more cells than the header's " + header.size() + " columns");
      }
      try {
        each.accept(this);
      } catch (IllegalArgumentException e) {
        throw error(String.valueOf(e.getMessage()));
      }
    }
    if (rows == 0) {
      throw new InputException(file + ": the table has no rows");
    }
  }

  private List<String> findHeader(List<String> required) {
    for (int i = 0; i < MOST_TITLE_ROWS && table.next(); i++) {
      List<String> names = names(table.row());
      long found = required.stream().filter(names::contains).count();
      if (2 * found >= required.size()) {
        for (String column : required) {
          if (!names.contains(column)) {
            throw error(
                "the column '%s' is missing; the header has %s"
                    .formatted(column, String.join(", ", names)));
          }
          if (names.indexOf(column) != names.lastIndexOf(column)) {
            throw error("the column '" + column + "' is given twice");
          }
        }
        return names;
      }
    }
    throw new InputException(file + ": no header with the columns " + String.join(", ", required));
  }

  private static List<String> names(Row row) {
    return row.texts().stream()
        .map(
            name ->
                name.toLowerCase(Locale.ROOT)
                    .replaceAll("[()\\[\\]]", "")
                    .replaceAll("[\\s-]+", "_"))
        .toList();
  }
}
