package io.spanwatch.ingest.text;

import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's header stands, and how the table is split so that it appears.
 *
 * @param opener opens the table at its top
 * @param delimiter null for a workbook
 * @param titles the number of rows above the header
 */
public record FoundHeader(
    Supplier<Table> opener, @Nullable Character delimiter, int titles, Row names) {
  /** A header is sought in this many rows of a file or a sheet. */
  public static final int MOST_TITLES = 100;

  /** The first row of a text or a workbook that passes the test. */
  public static Optional<FoundHeader> in(
      Source source, Notation notation, Predicate<Row> isHeader) {
    return Sources.isZip(source)
        ? first(() -> Tables.open(source, notation), null, MOST_TITLES, isHeader)
        : in(source, TextHead.of(source, notation), notation.delimiter(), isHeader);
  }

  /**
   * The first row that passes the test with any delimiter. Blanks are tried when all else fails.
   */
  public static Optional<FoundHeader> in(
      Source source, TextHead head, @Nullable Character given, Predicate<Row> isHeader) {
    FoundHeader best = null;
    for (char delimiter : given != null ? List.of(given) : head.delimiters()) {
      int rows = best == null ? MOST_TITLES : best.titles;
      if (rows > 0) {
        best =
            first(() -> Tables.open(source, head, delimiter), delimiter, rows, isHeader)
                .orElse(best);
      }
    }
    if (best != null || given != null) {
      return Optional.ofNullable(best);
    }
    // A title is words between blanks too, but seldom as many as a row has values. A time of day,
    // and AM or PM, may be words with no name above them.
    int words = head.usualWords();
    int least = head.lines().get(head.lines().size() - 1).contains(":") ? words - 2 : words;
    return first(
        () -> Tables.open(source, head, ' '),
        ' ',
        MOST_TITLES,
        row -> row.size() >= least && row.size() <= words && isHeader.test(row));
  }

  private static Optional<FoundHeader> first(
      Supplier<Table> opener, @Nullable Character delimiter, int rows, Predicate<Row> isHeader) {
    try (Table table = opener.get()) {
      for (int titles = 0; titles < rows && table.next(); titles++) {
        if (isHeader.test(table.row())) {
          return Optional.of(new FoundHeader(opener, delimiter, titles, table.row().snapshot()));
        }
      }
    }
    return Optional.empty();
  }
}
