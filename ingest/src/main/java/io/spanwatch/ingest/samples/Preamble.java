package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Heading;
import io.spanwatch.ingest.text.Row;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands between a table's header and its values: units, and what a logger says of each
 * channel.
 */
final class Preamble {
  private static final Pattern CATMAN_STEP = Pattern.compile("dt\\s*=\\s*([\\d.,eE+-]+)\\s*(\\S+)");
  private static final Pattern CATMAN_START = Pattern.compile("T0\\s*=\\s*(.+)");
  private static final Pattern UNIT_LABEL = Pattern.compile("(?i)#?\\s*(units?|einheit)\\b.*");

  private static final Pattern TIME_IN =
      Pattern.compile("(?i)\\btimes?(?:[ _]?units?[ :=]+|(?: is| are)? in )([\\p{L}]+)");

  private final List<Row> below;
  private final List<Integer> valueCells;
  private final boolean catman;
  private final Row units;
  private final List<Row> above;

  /** Takes the rows above the header, and those below it. */
  Preamble(List<Row> above, int width, List<Row> below, List<Integer> valueCells, boolean catman) {
    this.above = above;
    this.below = below;
    this.valueCells = valueCells;
    this.catman = catman;
    List<Row> words =
        below.stream().takeWhile(row -> !row.startsLikeNumber(0) || namesAUnit(row)).toList();
    Stream<Row> titles =
        above.stream()
            .filter(row -> row.size() == width && !row.holdsNumbers())
            .filter(
                row ->
                    UNIT_LABEL.matcher(row.text(0)).matches()
                        || CountUnit.named(row.text(0)).isPresent());
    units =
        Stream.concat(words.stream().filter(this::mayBeUnits), titles)
            .filter(this::namesAUnit)
            .findFirst()
            .or(
                () ->
                    words.stream()
                        .limit(1)
                        .filter(
                            row ->
                                row.size() > 1 && !HeaderSearch.isRemark(row) && !holdsValues(row))
                        .findFirst())
            .orElseGet(Row::new);
  }

  /** A unit may be written as a number, such as 1e-6, but no time is written as a unit. */
  private boolean mayBeUnits(Row row) {
    return !holdsValues(row) || CountUnit.named(row.text(0)).isPresent();
  }

  private boolean holdsValues(Row row) {
    return valueCells.stream()
        .anyMatch(cell -> row.startsLikeNumber(cell) || row.text(cell).equalsIgnoreCase("nan"));
  }

  /** The cells of the row of units, without their brackets; none where there is no such row. */
  List<String> units() {
    return units.texts().stream()
        .map(cell -> Heading.unitIn(cell.replaceFirst("(?i)^#?\\s*units?\\s*:", "")))
        .toList();
  }

  /** The unit that a title gives, as "Time in ms" does. */
  Optional<CountUnit> timeUnitInTitles() {
    return above.stream()
        .flatMap(row -> TIME_IN.matcher(String.join(" ", row.texts())).results())
        .flatMap(said -> CountUnit.named(said.group(1)).stream())
        .findFirst();
  }

  /** How many rows there are before the first values. Nothing shows a time in a cell below 0. */
  int rows(int timeCell) {
    if (catman) {
      return catmanRows();
    }
    int rows =
        (int)
            below.stream()
                .takeWhile(
                    row ->
                        row.line() == units.line()
                            || !(row.startsLikeNumber(timeCell) || holdsValues(row)))
                .count();
    return rows < below.size() ? rows : Math.min(2, rows);
  }

  /** The time between a catman channel's samples, or 0. */
  double stepUs(int cell) {
    return stated(CATMAN_STEP, cell)
        .flatMap(
            step ->
                CountUnit.named(step.group(2))
                    .map(
                        unit ->
                            unit.microseconds()
                                * DecimalMark.POINT.parse(step.group(1).replace(',', '.'))))
        .filter(us -> us >= 1)
        .orElse(0.0);
  }

  /** When a catman channel began. */
  Optional<String> start(int cell) {
    return stated(CATMAN_START, cell).map(start -> start.group(1));
  }

  /** Some of catman's rows on its channels are numbers too. A blank line ends them. */
  private int catmanRows() {
    int described =
        IntStream.range(0, below.size())
            .filter(row -> below.get(row).texts().stream().anyMatch(CATMAN_STEP.asMatchPredicate()))
            .findFirst()
            .orElse(-1);
    int[] numbers =
        IntStream.range(described + 1, below.size())
            .filter(row -> isNumbers(below.get(row)))
            .toArray();
    return IntStream.of(numbers)
        .filter(row -> row > 0 && below.get(row).line() > below.get(row - 1).line() + 1)
        .findFirst()
        .stream()
        .filter(
            row ->
                row - numbers[0] < 10
                    || !IntStream.range(numbers[0], row)
                        .allMatch(above -> isNumbers(below.get(above))))
        .findFirst()
        .orElse(numbers.length > 0 ? numbers[0] : below.size());
  }

  private static boolean isNumbers(Row row) {
    return row.texts().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .allMatch(cell -> cell.matches("[-+]?[\\d.,]+([eE][-+]?\\d+)?"));
  }

  private Optional<Matcher> stated(Pattern form, int cell) {
    return below.stream()
        .filter(row -> catman && !row.startsLikeNumber(cell))
        .map(row -> form.matcher(row.text(cell)))
        .filter(Matcher::matches)
        .findFirst();
  }

  private boolean namesAUnit(Row row) {
    return (UNIT_LABEL.matcher(row.text(0)).matches() && row.size() > 1)
        || row.texts().stream()
            .anyMatch(
                cell ->
                    CountUnit.named(cell).isPresent()
                        && (row.size() > 1 || !HeaderSearch.isRemark(row)))
        || valueCells.stream()
            .anyMatch(cell -> SampleUnit.named(Heading.unitIn(row.text(cell))).isPresent());
  }
}
