package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Heading;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.text.TimeCells;
import io.spanwatch.ingest.text.TimePart;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns that hold a table's time: by the settings, by their names, or by their cells.
 */
final class TimeSearch {
  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");

  private final List<String> names;
  private final List<Row> rows;
  private final List<String> units;
  private final List<Integer> free;
  private final Notation notation;

  /**
   * Takes the rows under the header.
   *
   * @param units the row of units, which may be empty
   * @param taken the cells that belong to sensors
   */
  TimeSearch(
      List<String> names, List<String> units, List<Row> rows, Set<Integer> taken, Notation given) {
    this.names = names;
    this.units = units;
    this.rows = rows;
    free = IntStream.range(0, names.size()).filter(cell -> !taken.contains(cell)).boxed().toList();
    notation =
        new Notation(null, null, given.decimalMark(), given.dateOrder(), given.datePattern(), true);
  }

  TimeCells mapped(Map<TimePart, String> wanted, Function<String, InputException> error) {
    Map<TimePart, Integer> parts = new EnumMap<>(TimePart.class);
    wanted.forEach(
        (part, name) ->
            parts.put(
                part,
                free.stream()
                    .filter(cell -> SampleHeader.isCalled(names.get(cell), name))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            error.apply(
                                "the 'time_column' "
                                    + RowTimes.quoted(name)
                                    + " is missing; the columns are "
                                    + SampleHeader.listed(names)))));
    if (parts.keySet().equals(Set.of(TimePart.TIME))) {
      return single(parts.values().iterator().next());
    }
    TimeCells cells = new TimeCells(parts, names, units);
    if (!cells.isComplete()) {
      throw error.apply(
          "'time_column' needs a timestamp; or a date and a time; or the year, month, day and hour");
    }
    return cells;
  }

  /**
   * A count in the first column leads if it can be placed in time. Then come dates, and other
   * counts.
   */
  Optional<TimeCells> recognised(boolean startKnown) {
    TimeCells named = new TimeCells(namedParts(), names, units);
    boolean inParts = named.isComplete() && (named.isSplit() || named.has(TimePart.YEAR));
    if (free.contains(0)
        && isCount(0)
        && !(inParts && named.all().contains(0))
        && (startKnown || any(row -> CountedTime.isUnix(number(row, 0), CountUnit.SECONDS)))) {
      return Optional.of(single(0));
    }
    Stream<TimeCells> whole =
        free.stream()
            .filter(
                cell ->
                    any(
                        row ->
                            !row.isBlank(cell)
                                && (notation.datePattern() != null
                                    || Double.isNaN(number(row, cell)))))
            .map(this::single);
    Stream<TimeCells> pairs =
        free.stream()
            .filter(
                cell ->
                    free.contains(cell + 1)
                        && any(row -> CLOCK.matcher(row.text(cell + 1)).matches()))
            .map(
                cell ->
                    new TimeCells(
                        Map.of(TimePart.DATE, cell, TimePart.TIME, cell + 1), names, units));
    return Stream.of(Stream.of(named).filter(unused -> inParts), whole, pairs)
        .flatMap(Function.identity())
        .filter(this::givesDates)
        .findFirst()
        .or(() -> Optional.of(named).filter(unused -> inParts))
        .or(() -> free.stream().filter(this::isCount).findFirst().map(this::single));
  }

  /** The column that may hold the time although nothing shows that it does. */
  Optional<TimeCells> likeliest() {
    return free.stream()
        .filter(cell -> TimeName.of(names.get(cell)).isTime())
        .findFirst()
        .or(
            () ->
                free.stream()
                    .limit(1)
                    .filter(cell -> cell == 0 && !TimeName.of(names.get(0)).isRecordNumber())
                    .findFirst())
        .map(this::single);
  }

  /** The single columns of time, of which the first was found, where channels have their own. */
  List<Integer> alike(int first) {
    TimeName name = TimeName.of(names.get(first));
    return free.stream()
        .filter(cell -> cell == first || name.isLike(TimeName.of(names.get(cell))))
        .toList();
  }

  List<Integer> counts() {
    return free.stream().filter(this::isCount).toList();
  }

  /** Whether a column holds numbers that neither count the time nor the rows. */
  boolean holdsSamples(int cell) {
    return !isCount(cell)
        && !TimeName.of(names.get(cell)).isRecordNumber()
        && any(row -> !Double.isNaN(number(row, cell)) || row.text(cell).equalsIgnoreCase("nan"));
  }

  TimeCells single(int cell) {
    Map<TimePart, Integer> parts = namedParts();
    parts.keySet().retainAll(Set.of(TimePart.HUNDREDTHS, TimePart.MILLISECOND));
    parts.values().remove(cell);
    parts.put(TimePart.TIMESTAMP, cell);
    return new TimeCells(parts, names, units);
  }

  private Map<TimePart, Integer> namedParts() {
    Map<TimePart, Integer> parts = new EnumMap<>(TimePart.class);
    for (int cell : free) {
      Heading heading = SampleHeader.heading(names.get(cell));
      boolean count = CountUnit.named(heading.unit()).isPresent() || unitBelow(cell).isPresent();
      TimePart.named(heading.name())
          .filter(part -> part != TimePart.TIME || !count)
          .ifPresent(part -> parts.putIfAbsent(part, cell));
    }
    if (parts.containsKey(TimePart.TIME)
        && !parts.containsKey(TimePart.YEAR)
        && parts.containsKey(TimePart.DAY)) {
      parts.putIfAbsent(TimePart.DATE, parts.get(TimePart.DAY));
    }
    return parts;
  }

  private boolean isCount(int cell) {
    TimeName name = TimeName.of(names.get(cell));
    boolean hasUnit = name.countUnit().isPresent() || unitBelow(cell).isPresent();
    return (name.isTime() || (cell == 0 && hasUnit))
        && any(row -> !Double.isNaN(number(row, cell)));
  }

  private Optional<CountUnit> unitBelow(int cell) {
    return cell < units.size() ? CountUnit.named(units.get(cell)) : Optional.empty();
  }

  private boolean givesDates(TimeCells cells) {
    RowTimes times = new RowTimes(notation, "");
    return any(row -> times.read(row, cells) == null || times.time().needsOrder());
  }

  private double number(Row row, int cell) {
    return DecimalMark.isTwoWays(row, cell) ? 1 : notation.decimalMark().parse(row, cell);
  }

  private boolean any(Predicate<Row> test) {
    return rows.stream().anyMatch(test);
  }
}
