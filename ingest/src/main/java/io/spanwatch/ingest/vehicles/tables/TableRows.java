package io.spanwatch.ingest.vehicles.tables;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.text.FoundHeader;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.Table;
import io.spanwatch.ingest.text.UnknownColumns;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows under a table's header, without its titles, repeated headers and totals. */
public final class TableRows implements NamedRows {

  /** A row that names this many different fields is a header. */
  public static final int FIELDS_IN_A_HEADER = 3;

  private static final Pattern NO_DATA =
      Pattern.compile("(?is)#(?![A-Z/#]+\\d?[!?]?$).*|```.*|sep=.?|(grand )?totals?:?|sum:?");

  private final String name;
  private final Table table;
  private final Row row;
  private final TableMapping mapping;
  private final ColumnNames known;
  private final Consumer<String> notes;
  private final Set<List<String>> titles = new HashSet<>();
  private String sheet = "";
  private List<String> widest = List.of();
  private int rowsSought;
  private @Nullable Layout layout;
  private @Nullable InputException nearMiss;
  private int nearMissFields;
  private boolean anyHeader;
  private boolean rowWaits;
  private int sizeBefore;
  private int size;

  public TableRows(String name, Table table, TableMapping mapping, Consumer<String> notes) {
    this.name = name;
    this.table = table;
    this.mapping = mapping;
    this.notes = notes;
    row = table.row();
    known = new ColumnNames(mapping);
  }

  @Override
  public boolean next() {
    while (rowWaits || table.next()) {
      rowWaits = false;
      if (!table.sheet().equals(sheet)) {
        endSheet();
      }
      if (layout == null ? seekHeader() : isData(layout)) {
        sizeBefore = size;
        size = row.size();
        return true;
      }
    }
    endSheet();
    if (!anyHeader) {
      throw noHeader();
    }
    return false;
  }

  private void endSheet() {
    if (layout == null && !sheet.isEmpty() && rowsSought > 0) {
      notes.accept(
          "The sheet " + RowFault.quoted(sheet) + " has no vehicle header, and is skipped.");
    }
    sheet = table.sheet();
    layout = null;
    rowsSought = 0;
  }

  /** Returns true at the first row of a table that has no header of its own. */
  private boolean seekHeader() {
    if (++rowsSought > FoundHeader.MOST_TITLES) {
      if (sheet.isEmpty()) {
        throw noHeader();
      }
    } else if (!takeHeader()) {
      if (!mapping.header().isEmpty()) {
        Layout given = bind(mapping.header(), List.of(), row.line());
        if (row.startsWithDigit(given.timeCell())) {
          layout = given;
          anyHeader = true;
          return true;
        }
      }
      titles.add(row.texts());
      widest = row.size() > widest.size() ? row.texts() : widest;
    }
    return false;
  }

  private boolean isData(Layout current) {
    if (row.startsWithDigit(current.timeCell())) {
      return true;
    }
    List<String> cells = row.texts();
    String first = cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    if (NO_DATA.matcher(first).matches()) {
      notes.accept("Line " + row.line() + " is a remark or a total, and is skipped.");
      return false;
    }
    boolean numbers = current.loads().length > 0 && row.startsWithDigit(current.loads()[0].index());
    return numbers || !(titles.contains(cells) || takeHeader());
  }

  /** Takes the row as the header from here on, with a row of units below it, if it is one. */
  private boolean takeHeader() {
    List<String> names = row.texts();
    Set<Field> fields = Layout.fieldsNamed(names, known);
    long line = row.line();
    // Export details may name a site, a lane and a date. Further down, such a row of names alone
    // is a header with unknown loads, and the rows below must not be read in the old units.
    boolean weighs = fields.contains(Field.AXLE_LOADS) || fields.contains(Field.HOUR_NOTE);
    if (fields.size() < FIELDS_IN_A_HEADER || (!weighs && (layout == null || row.holdsNumbers()))) {
      if (fields.size() > nearMissFields && names.size() > FIELDS_IN_A_HEADER) {
        nearMissFields = fields.size();
        try {
          bind(names, List.of(), line);
        } catch (InputException e) {
          nearMiss = e;
        }
      }
      return false;
    }
    table.underHeaderOf(names.size());
    rowWaits = table.next();
    List<String> below = rowWaits && table.sheet().equals(sheet) ? row.texts() : List.of();
    boolean units =
        below.size() > 1
            && !row.holdsNumbers()
            && Layout.fieldsNamed(below, known).size() < FIELDS_IN_A_HEADER;
    rowWaits &= !units;
    layout = bind(names, units ? below : List.of(), line);
    anyHeader = true;
    return true;
  }

  private Layout bind(List<String> names, List<String> units, long line) {
    try {
      return Layout.of(names, units, known, mapping);
    } catch (RowFault fault) {
      throw InputException.at(place(), line, String.valueOf(fault.getMessage()));
    }
  }

  private InputException noHeader() {
    return new UnknownColumns(
        nearMiss != null
            ? String.valueOf(nearMiss.getMessage())
            : name + ": not recognised as vehicle records; " + likeliestCause());
  }

  private String likeliestCause() {
    if (widest.size() < FIELDS_IN_A_HEADER) {
      return "it has no columns, and its lines fit no recorder's layout";
    }
    return widest.get(0).matches("\\d.*")
        ? "its table has no header; give the columns' names in 'header:' " + TableMapping.WHERE
        : "its columns "
            + Words.some(widest.stream().map(RowFault::quoted).toList())
            + " are unknown; map them in 'columns:' "
            + TableMapping.WHERE;
  }

  @Override
  public Layout layout() {
    Layout current = Objects.requireNonNull(layout);
    int width = current.names().size();
    if (size > width && !row.isBlankFrom(width)) {
      throw new RowFault(
          Reason.MALFORMED, Words.count(size, "cell") + ", but the header has " + width);
    }
    if (size < width && !table.hasEmptyCells() && mapping.notation().delimiter() == null) {
      throw new RowFault(
          Reason.MALFORMED,
          Table.tooFewBetweenBlanks(size, width) + "; write 0 for an unused axle");
    }
    if (size < width && (sizeBefore == 0 || sizeBefore >= width) && table.mayBeCut()) {
      throw new RowFault(
          Reason.MALFORMED,
          "the file ends after " + size + " of the row's " + width + " cells; it may be truncated");
    }
    return current;
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String raw() {
    return table.raw();
  }

  @Override
  public String place() {
    return sheet.isEmpty() ? name : name + " [" + sheet + "]";
  }

  @Override
  public void close() {
    table.close();
  }
}
