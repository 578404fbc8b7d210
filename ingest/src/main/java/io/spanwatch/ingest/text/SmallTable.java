package io.spanwatch.ingest.text;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file or a workbook that is used whole or not at all. Find its header, say which columns
 * hold numbers and dates, and take its rows. Those columns together settle the decimal mark and the
 * order of dates; where they cannot, the file is refused. Titles above the header, remarks and
 * repeated headers are left out.
 */
public final class SmallTable {
  private static final int MOST_ROWS = 2_000_000;
  private static final int MOST_ROWS_IN_A_LIST = 200_000;
  private static final int MOST_TITLE_ROWS = 100;

  /** A spreadsheet's error values, such as #N/A and #REF!, are no remarks. */
  private static final Pattern REMARK = Pattern.compile("(?s)```.*|#(?!N/A$|NV$|[A-Z/0]+[!?]$).*");

  private final Source source;
  private final Notation given;
  private final String where;
  private final List<TableRow> top = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final BitSet numbers = new BitSet();
  private final BitSet amounts = new BitSet();
  private final BitSet dates = new BitSet();
  private TableRow header = new TableRow(this, "", new Row());
  private int rowsBeforeData;
  private int width;
  private @Nullable Notation settled;

  /**
   * Reads the first rows, among which the header must be.
   *
   * @param where where the user can state the notation, such as "under 'table:' in the study"
   */
  public SmallTable(Source source, Notation notation, String where) {
    this.source = source;
    this.where = where;
    if (Sources.isZip(source)) {
      // Unpacking holds a workbook to the limits on its size.
      Sources.unpack(source, workbook -> {});
      given = notation;
    } else {
      given =
          notation.delimiter() != null
              ? notation
              : notation.withDelimiter(TextHead.of(source, notation).delimiter());
    }
    walk(0, row -> top.add(row) && top.size() <= MOST_TITLE_ROWS);
  }

  /** The table that a block names as its {@code file}, beside an optional {@code decimal_mark}. */
  public static SmallTable namedIn(YamlNode block) {
    return new SmallTable(
        Source.of(block.get("file").path()), Notation.read(block), "beside 'file'");
  }

  /** Takes as the header the first row that has half of these columns, and demands the others. */
  public SmallTable require(String... names) {
    List<String> required = List.of(names);
    if (!findHeader(row -> 2 * required.stream().filter(row::names).count() >= names.length)) {
      throw error("no header with the columns " + String.join(", ", required));
    }
    for (String name : required) {
      if (column(name) < 0) {
        throw header.error(
            "the column '"
                + name
                + "' is missing; the header has "
                + String.join(", ", header.texts()));
      }
    }
    return this;
  }

  /** Takes as the header the first row that passes the test, and returns whether one does. */
  public boolean findHeader(Predicate<TableRow> test) {
    int found = top.stream().filter(test).findFirst().map(top::indexOf).orElse(-1);
    startAt(found + 1);
    return found >= 0;
  }

  /**
   * For a table that needs no header: its data start at the first row that starts with a number,
   * which is returned. The row above that, if there is one, is the header.
   */
  public TableRow findFirstNumber() {
    int first = 0;
    while (first < top.size() && !top.get(first).holdsNumber(0)) {
      first++;
    }
    if (first == top.size()) {
      throw error("none of the first rows starts with a number");
    }
    // Numbers under a full row of names are data with a bad first cell, and no header.
    while (first > 1
        && top.get(first - 1).holdsNumber(1)
        && top.get(first - 2).texts().size() >= top.get(first).texts().size()) {
      first--;
    }
    while (first > 0 && isSpoiltPair(top.get(first - 1), top.get(first))) {
      first--;
    }
    startAt(first);
    width = Math.max(width, top.get(first).texts().size());
    return top.get(first);
  }

  public TableRow header() {
    return header;
  }

  /** The rows above the header. */
  public List<TableRow> titles() {
    return List.copyOf(top.subList(0, Math.max(0, rowsBeforeData - 1)));
  }

  /** The place of a column, counted from 0, or -1. A name that two columns have is refused. */
  public int column(String name) {
    return columns.computeIfAbsent(
        name,
        unused -> {
          List<Integer> found = header.cellsNamed(name);
          if (found.size() > 1) {
            throw header.error("the column '" + name + "' is given twice");
          }
          return found.isEmpty() ? -1 : found.get(0);
        });
  }

  /** Names columns of numbers that are seldom in the thousands, so that 1.234 shows a point. */
  public SmallTable numbers(String... names) {
    return mark(numbers, names);
  }

  /** Says that of all columns. */
  public SmallTable allNumbers() {
    numbers.set(0, width);
    return this;
  }

  /** Names columns of numbers that may be in the thousands, so that 1.234 alone is in doubt. */
  public SmallTable amounts(String... names) {
    return numbers(names).mark(amounts, names);
  }

  public SmallTable dates(String... names) {
    return mark(dates, names);
  }

  /** Streams the rows. An {@link IllegalArgumentException} becomes an error on the row's line. */
  public void forEach(Consumer<TableRow> each) {
    eachRow(MOST_ROWS, row -> row.check(() -> each.accept(row)));
  }

  public List<TableRow> rows() {
    List<TableRow> rows = new ArrayList<>();
    eachRow(MOST_ROWS_IN_A_LIST, rows::add);
    return rows;
  }

  /** A fault of the whole file. */
  public InputException error(String cause) {
    return new InputException(source.name() + ": " + cause);
  }

  Notation notation() {
    if (settled == null) {
      NotationSurvey survey = new NotationSurvey(given);
      // Where commas part the columns, a point does not group thousands.
      boolean pointMayGroup = !Character.valueOf(',').equals(given.delimiter());
      eachRow(
          MOST_ROWS,
          row -> {
            numbers.stream()
                .forEach(
                    cell -> survey.number(row.cells, cell, pointMayGroup && amounts.get(cell)));
            dates.stream().forEach(cell -> survey.date(row.asTime(cell), 0));
          });
      settled = survey.result(source.name(), where);
    }
    return settled;
  }

  /** Whether a row above a pair of numbers is a mistyped pair, and neither a header nor a title. */
  private static boolean isSpoiltPair(TableRow row, TableRow below) {
    List<String> cells = row.texts();
    if (below.texts().size() > 2 || REMARK.matcher(cells.get(0)).matches()) {
      return false;
    }
    return cells.size() == 2
        ? row.holdsNumber(1) || row.cells.startsLikeNumber(0)
        : String.join("", cells).matches("[-+\\d.,;\\s]*\\d[-+.,;\\s]*");
  }

  private void startAt(int row) {
    rowsBeforeData = row;
    header = row > 0 ? top.get(row - 1) : header;
    width = header.texts().size();
    columns.clear();
  }

  private SmallTable mark(BitSet kind, String... names) {
    List.of(names).stream().mapToInt(this::column).filter(cell -> cell >= 0).forEach(kind::set);
    return this;
  }

  private void eachRow(int most, Consumer<TableRow> each) {
    int[] count = {0};
    walk(
        rowsBeforeData,
        row -> {
          if (isData(row)) {
            if (++count[0] > most) {
              throw row.error("more than the limit of " + Words.count(most, "row"));
            }
            if (!row.cells.isBlankFrom(width)) {
              throw row.error(
                  "more cells than the table's "
                      + Words.count(width, "column")
                      + "; a cell that holds a comma may need quotes");
            }
            if (row.cells.size() < width && Character.valueOf(' ').equals(given.delimiter())) {
              throw row.error(Table.tooFewBetweenBlanks(row.cells.size(), width));
            }
            each.accept(row);
          }
          return true;
        });
    if (count[0] == 0) {
      throw error("the table has no rows");
    }
  }

  /** An id may start with '#', so a remark stands alone or where a number belongs. */
  private boolean isData(TableRow row) {
    String first = row.cells.text(0);
    if (REMARK.matcher(first).matches() && (numbers.get(0) || row.cells.isBlank(1))) {
      return false;
    }
    return !first.equalsIgnoreCase(header.cells.text(0))
        || !row.texts().toString().equalsIgnoreCase(header.texts().toString());
  }

  /** An error names the sheet, unless it is the first. */
  private void walk(int skipped, Predicate<TableRow> goOn) {
    try (Table table = Tables.open(source, given)) {
      String firstSheet = "";
      for (int i = 0; table.next(); i++) {
        firstSheet = i == 0 ? table.sheet() : firstSheet;
        String place =
            table.sheet().equals(firstSheet)
                ? source.name()
                : source.name() + " sheet '" + table.sheet() + "'";
        if (i >= skipped && !goOn.test(new TableRow(this, place, table.row().snapshot()))) {
          return;
        }
      }
    }
  }
}
