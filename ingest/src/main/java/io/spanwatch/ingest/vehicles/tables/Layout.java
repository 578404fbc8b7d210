package io.spanwatch.ingest.vehicles.tables;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.text.TimeCells;
import io.spanwatch.ingest.text.TimePart;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.ingest.vehicles.tables.ColumnNames.Meaning;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.QualityLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which cell of a row holds which field, and in which unit. */
public final class Layout {
  /** One cell with a meaning. */
  record Cell(int index, String name, Field field, int axle, int part, @Nullable Unit unit) {
    double factor() {
      return unit == null ? 1 : unit.factor();
    }
  }

  static final int NONE = -1;

  private final List<String> names;
  private final List<Cell> cells;
  private final Map<Field, Cell> byField = new EnumMap<>(Field.class);
  private final Cell[] loads;
  private final Cell[] spacings;
  private final int slots;
  private final TimeCells time;

  private Layout(List<String> names, List<String> unitRow, List<Cell> cells) {
    this.names = names;
    this.cells = cells;
    cells.forEach(cell -> byField.put(cell.field(), cell));
    loads =
        cells.stream()
            .filter(cell -> cell.field() == Field.AXLE_LOADS)
            .sorted(Comparator.comparingInt(Cell::axle))
            .toArray(Cell[]::new);
    spacings =
        cells.stream().filter(cell -> cell.field() == Field.AXLE_SPACINGS).toArray(Cell[]::new);
    slots = 1 + cells.stream().mapToInt(Cell::axle).max().orElse(0);
    time = new TimeCells(timeParts(cells), names, unitRow);
  }

  /** The fields that the names stand for. */
  public static Set<Field> fieldsNamed(List<String> names, ColumnNames known) {
    return names.stream()
        .flatMap(name -> known.meaningOf(name).stream())
        .map(Meaning::field)
        .collect(Collectors.toSet());
  }

  /**
   * Binds names to fields, or throws a {@link RowFault} that says what to set.
   *
   * @param unitRow the cells of a row of units under the names; may be empty
   */
  static Layout of(
      List<String> names, List<String> unitRow, ColumnNames known, TableMapping mapping) {
    List<Cell> cells = new ArrayList<>();
    Set<Field> mapped = EnumSet.noneOf(Field.class);
    for (int i = 0; i < names.size(); i++) {
      Meaning meaning = known.meaningOf(names.get(i)).orElse(null);
      // With {n+1}, the first axle has a distance to the one before it, which means nothing.
      if (meaning != null
          && !(meaning.axle() == -1
              && meaning.field() == Field.AXLE_SPACINGS
              && meaning.part() >= 0)) {
        Unit unit =
            unitOf(names.get(i), meaning, i < unitRow.size() ? unitRow.get(i) : "", mapping);
        cells.add(new Cell(i, names.get(i), meaning.field(), meaning.axle(), meaning.part(), unit));
        if (meaning.part() >= 0) {
          mapped.add(meaning.field());
        }
      }
    }
    boolean timeMapped = mapped.stream().anyMatch(Field::isTime);
    cells.removeIf(
        cell ->
            cell.part() < 0
                && (mapped.contains(cell.field()) || (timeMapped && cell.field().isTime())));
    cells.removeIf(
        cell -> cell.part() < 0 && cell.field() == Field.GROSS_WEIGHT && cell.unit() == null);
    Set<TimePart> used = TimeCells.used(timeParts(cells).keySet());
    cells.removeIf(cell -> cell.field().isTime() && !used.contains(cell.field().timePart()));
    Layout layout = new Layout(List.copyOf(names), unitRow, cells);
    layout.checkCells(mapping);
    layout.checkFields(mapping, mapped.contains(Field.AXLE_LOADS));
    return layout;
  }

  private static @Nullable Unit unitOf(
      String name, Meaning meaning, String below, TableMapping mapping) {
    Unit own = meaning.unit();
    Unit written = Unit.of(meaning.field(), below).orElse(own);
    if (own != null && own != written) {
      throw fault(RowFault.quoted(name) + " has the unit " + written + " below it; give one unit");
    }
    return written != null ? written : mapping.units().get(meaning.field());
  }

  private static Map<TimePart, Integer> timeParts(List<Cell> cells) {
    Map<TimePart, Integer> parts = new EnumMap<>(TimePart.class);
    cells.stream()
        .filter(cell -> cell.field().isTime())
        .forEach(cell -> parts.put(cell.field().timePart(), cell.index()));
    return parts;
  }

  private void checkCells(TableMapping mapping) {
    Map<List<Object>, Cell> seen = new HashMap<>();
    for (Cell cell : cells) {
      String name = RowFault.quoted(cell.name());
      Cell twin = seen.put(List.of(cell.field(), cell.axle(), cell.part()), cell);
      if (twin != null) {
        throw fault(
            RowFault.quoted(twin.name())
                + " and "
                + name
                + " hold the same thing; remove one, or list it in 'ignore:' "
                + TableMapping.WHERE);
      }
      if (cell.axle() < 0 || cell.axle() >= QualityLimits.MOST_AXLES) {
        throw new RowFault(
            Reason.AXLE_COUNT,
            name + ": axles are numbered from 1, up to the limit of " + QualityLimits.MOST_AXLES);
      }
      if (cell.field().hasUnit() && cell.unit() == null) {
        throw fault(
            name
                + " has no unit; add one of "
                + Unit.choices(cell.field())
                + " to its name, or set 'units: {"
                + cell.field()
                + ": ...}' "
                + TableMapping.WHERE);
      }
    }
    int parts = mapping.columns().getOrDefault(Field.AXLE_LOADS, List.of()).size();
    for (Cell load : loads) {
      if (load.part() >= 0
          && Stream.of(loads).filter(other -> other.axle() == load.axle()).count() != parts) {
        throw fault(RowFault.quoted(load.name()) + " lacks the other wheel's column");
      }
    }
  }

  private void checkFields(TableMapping mapping, boolean ownTable) {
    if (!time.isComplete()) {
      throw missing("the time", "timestamp", Field.TIMESTAMP);
    }
    if (has(Field.HOUR_NOTE) && loads.length == 0) {
      return;
    }
    if (loads.length == 0) {
      throw missing(
          "axle loads with a known unit", "axle1_kn, or axle_loads_kn in JSON", Field.AXLE_LOADS);
    }
    if (spacings.length == 0) {
      throw missing(
          "axle spacings with a known unit",
          "spacing1_m, or axle_spacings_m in JSON",
          Field.AXLE_SPACINGS);
    }
    if (!has(Field.LANE) && mapping.lane() == null) {
      throw new RowFault(
          Reason.LANE,
          "nothing gives the lane; add 'lane', map it in 'columns:', or set 'lane: 1' for all vehicles "
              + TableMapping.WHERE);
    }
    mapping
        .columns()
        .forEach(
            (field, wanted) -> {
              if (ownTable && !has(field)) {
                throw fault(
                    "the site's settings take "
                        + field
                        + " from "
                        + RowFault.quoted(wanted.get(0))
                        + ", which is not there");
              }
            });
  }

  private RowFault missing(String what, String nativeName, Field field) {
    String unknown = Words.some(ignored().stream().map(RowFault::quoted).toList());
    return fault(
        "nothing gives "
            + what
            + "; expected a name such as "
            + nativeName
            + ", or 'columns: {"
            + field
            + ": ...}' "
            + TableMapping.WHERE
            + (unknown.isEmpty() ? "" : ". Not recognised: " + unknown));
  }

  private static RowFault fault(String message) {
    return new RowFault(Reason.MALFORMED, message);
  }

  @Nullable Cell cell(Field field) {
    return byField.get(field);
  }

  boolean has(Field field) {
    return cell(field) != null;
  }

  int index(Field field) {
    Cell cell = cell(field);
    return cell == null ? NONE : cell.index();
  }

  /** The cell that holds the date, or its year. */
  int timeCell() {
    return time.first();
  }

  TimeCells time() {
    return time;
  }

  /** In the order of the axles. */
  Cell[] loads() {
    return loads;
  }

  Cell[] spacings() {
    return spacings;
  }

  /** The number of axles for which there are cells. */
  int slots() {
    return slots;
  }

  List<Cell> cells() {
    return cells;
  }

  List<String> names() {
    return names;
  }

  List<String> ignored() {
    Set<Integer> used = cells.stream().map(Cell::index).collect(Collectors.toSet());
    return IntStream.range(0, names.size())
        .filter(i -> !used.contains(i))
        .mapToObj(names::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
