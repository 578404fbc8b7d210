package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.text.Heading;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a table, or the channels of a file, that belong to sensors. */
final class SampleHeader {
  private static final Pattern CHANNEL_NUMBER =
      Pattern.compile("(?i)(?<=\\S)\\s+CH\\s?=?\\s?\\d+(?=$|\\s*[(\\[])");
  private static final Pattern SUMMARY =
      Pattern.compile("(.+)_(avg|average|mean|max|min|std|rms)(\\(\\d+\\))?");
  private static final Pattern VEHICLES = Pattern.compile("axle.*|gvw.*|spacing.*|lane");
  private static final Pattern LIKE_VEHICLES =
      Pattern.compile(
          ".*(axle|gvw|gross|spacing|lane|vehicle|weight|achs|spur|gewicht|kg|lbs?\\b|kips?\\b).*|class|speed.*|awt.*");
  private static final Pattern RAW = Pattern.compile("|smp|sample");

  /** One sensor's column. */
  record Column(Sensor sensor, int cell) {}

  private final List<String> names;
  private final List<Column> columns = new ArrayList<>();
  private List<String> units = List.of();
  private @Nullable String fault;

  SampleHeader(List<String> names, SampleOptions options) {
    this.names = names;
    // A sensor may be called T, as the time before it is.
    List<String> free = new ArrayList<>(names);
    if (names.size() > 1 && TimeName.of(names.get(0)).isTime()) {
      free.set(0, "");
    }
    List<String> plain = free.stream().map(Heading::plain).toList();
    List<String> unnumbered = free.stream().map(name -> Heading.plain(unnumbered(name))).toList();
    List<String> bare = free.stream().map(name -> Heading.plain(heading(name).name())).toList();
    for (Sensor sensor : options.sensors()) {
      String wanted = Heading.plain(sensor.logging().column());
      List<String> matching =
          plain.contains(wanted) ? plain : unnumbered.contains(wanted) ? unnumbered : bare;
      int cell = matching.lastIndexOf(wanted);
      if (cell < 0
          && options.named()
          && bare.size() == 2
          && List.of("value", Heading.plain(sensor.id())).contains(bare.get(1))) {
        cell = 1;
      } else if (cell > 0 && matching.subList(0, cell).contains(wanted)) {
        fault =
            "more than one column is '"
                + sensor.logging().column()
                + "'; give "
                + sensor.id()
                + " the whole name as its 'column'";
      }
      if (cell >= 0) {
        add(sensor, cell);
      } else if (sensor.gauge() != null) {
        IntStream.range(0, names.size())
            .filter(
                other ->
                    summarises(plain.get(other), wanted) || summarises(bare.get(other), wanted))
            .findFirst()
            .ifPresent(other -> add(sensor, other));
      }
    }
  }

  /** Without the mark of a remark before it, or a channel number after it. */
  static Heading heading(String written) {
    return Heading.of(unnumbered(written));
  }

  private static String unnumbered(String written) {
    String name =
        written.length() > 1 && written.startsWith("#") ? written.substring(1).strip() : written;
    return name.length() > 200 ? name : CHANNEL_NUMBER.matcher(name).replaceFirst("");
  }

  /** Whether a heading is this name, with or without a unit or a channel number. */
  static boolean isCalled(String written, String name) {
    return Stream.of(written, heading(written).name())
        .map(Heading::plain)
        .anyMatch(Heading.plain(name)::equals);
  }

  static String listed(List<String> names) {
    return Words.some(
        names.stream().filter(name -> !name.isEmpty()).map(RowTimes::quoted).toList());
  }

  /** Says that none of these names is a sensor's. */
  static String noColumn(List<Sensor> sensors, List<String> names) {
    return "no column is a sensor's: it has "
        + (names.isEmpty() ? "none" : listed(names))
        + ", and the sensors take "
        + listed(sensors.stream().map(sensor -> sensor.logging().column()).toList())
        + "; set 'column:' "
        + FileSettings.WHERE;
  }

  /** A table of vehicles may have a column that is named like a sensor's. */
  static boolean listsVehicles(List<String> names) {
    return count(VEHICLES, names) >= 3;
  }

  /** A looser test, for a table that names no sensor. */
  static boolean mayListVehicles(List<String> names) {
    return count(LIKE_VEHICLES, names) >= 2;
  }

  private static long count(Pattern kind, List<String> names) {
    return names.stream()
        .filter(name -> name.length() <= 200)
        .map(Heading::plain)
        .filter(kind.asMatchPredicate())
        .count();
  }

  List<String> names() {
    return names;
  }

  List<Column> columns() {
    return columns;
  }

  List<Integer> cells() {
    return columns.stream().map(Column::cell).toList();
  }

  List<Sensor> sensors() {
    return columns.stream().map(Column::sensor).toList();
  }

  /** Refuses columns that cannot be counted. */
  void requireUsable(Function<String, InputException> error) {
    if (fault != null) {
      throw error.apply(fault);
    }
  }

  /** Takes a row of units, which may be empty. */
  void checkUnits(List<String> row) {
    units = row;
    columns.forEach(
        column -> SampleUnit.conflict(column.sensor, unitBelow(column)).ifPresent(this::refuse));
  }

  SampleLayout.Channel channel(Column column, String time) {
    String name = names.get(column.cell);
    String inName = heading(name).unit();
    String unit =
        unitBelow(column).isEmpty() && !inName.matches("\\d+") ? inName : unitBelow(column);
    return new SampleLayout.Channel(column.sensor.id(), name, unit, time);
  }

  /** The names of the columns that are neither among these times nor a sensor's. */
  List<String> unread(Set<Integer> times) {
    List<Integer> cells = cells();
    return IntStream.range(0, names.size())
        .filter(cell -> !times.contains(cell) && !cells.contains(cell))
        .mapToObj(names::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private String unitBelow(Column column) {
    return column.cell < units.size() ? units.get(column.cell) : "";
  }

  /** Takes a TOA5 file's row that says how each column was made. */
  void checkProcessing(Row row) {
    for (Column column : columns) {
      if (column.sensor.gauge() != null
          && !RAW.matcher(Heading.plain(row.text(column.cell))).matches()) {
        refuseSummary(column.cell, row.text(column.cell));
      }
    }
  }

  private void add(Sensor sensor, int cell) {
    String name = names.get(cell);
    for (Column other : columns) {
      if (other.cell == cell) {
        refuse(
            "sensors "
                + other.sensor.id()
                + " and "
                + sensor.id()
                + " both take the column '"
                + name
                + "'; say whose file it is, as in assess "
                + sensor.id()
                + "=FILE or ingest --sensor");
      }
    }
    columns.add(new Column(sensor, cell));
    SampleUnit.conflict(sensor, heading(name).unit()).ifPresent(this::refuse);
    Matcher summary = SUMMARY.matcher(Heading.plain(heading(name).name()));
    if (sensor.gauge() != null && summary.matches()) {
      refuseSummary(cell, summary.group(2));
    }
  }

  private void refuseSummary(int cell, String processing) {
    refuse(
        "the column '"
            + names.get(cell)
            + "' holds '"
            + processing
            + "' values, not samples. Averages and maxima have lost the"
            + " peaks and valleys that rainflow counting needs; log the gauge with Sample (Smp)");
  }

  private void refuse(String cause) {
    fault = fault == null ? cause : fault;
  }

  private static boolean summarises(String name, String wanted) {
    Matcher summary = SUMMARY.matcher(name);
    return summary.matches()
        && wanted.equals(summary.group(1) + Objects.requireNonNullElse(summary.group(3), ""));
  }
}
