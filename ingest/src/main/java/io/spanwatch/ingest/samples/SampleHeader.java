package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.text.Row;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table that belong to sensors. The first column is the time. */
final class SampleHeader {
  private static final Pattern WITH_UNIT = Pattern.compile("(.+?)\\s*[(\\[]([^(\\[]*)[)\\]]");
  private static final Pattern SUMMARY =
      Pattern.compile("(.+)_(avg|average|mean|max|min|std|rms)(\\(\\d+\\))?");
  private static final Pattern VEHICLES = Pattern.compile("axle.*|gvw.*|spacing.*|lane");
  private static final Pattern RAW = Pattern.compile("|smp|sample");

  /** One sensor's column. */
  record Column(Sensor sensor, int cell) {}

  private final List<String> names;
  private final List<Column> columns = new ArrayList<>();
  private @Nullable String fault;

  SampleHeader(List<String> names, SampleOptions options) {
    this.names = names;
    List<String> plain = names.stream().map(SampleHeader::plain).toList();
    List<String> bare = plain.stream().map(name -> part(name, 1, name)).toList();
    for (Sensor sensor : options.sensors()) {
      String wanted = plain(sensor.logging().column());
      List<String> matching = plain.lastIndexOf(wanted) > 0 ? plain : bare;
      int cell = matching.lastIndexOf(wanted);
      if (cell <= 0
          && options.named()
          && bare.size() == 2
          && List.of("value", plain(sensor.id())).contains(bare.get(1))) {
        cell = 1;
      } else if (cell > 0 && matching.subList(1, cell).contains(wanted)) {
        fault =
            "more than one column is '"
                + sensor.logging().column()
                + "'; give "
                + sensor.id()
                + " the whole name as its 'column'";
      }
      if (cell > 0) {
        add(sensor, cell);
      } else if (sensor.gauge() != null) {
        IntStream.range(1, names.size())
            .filter(
                other ->
                    summarises(plain.get(other), wanted) || summarises(bare.get(other), wanted))
            .findFirst()
            .ifPresent(other -> add(sensor, other));
      }
    }
  }

  /** In lower case, without blanks, and with one notation of the sign for micro. */
  static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s\\p{Cf}]", "");
  }

  List<String> names() {
    return names;
  }

  List<Column> columns() {
    return columns;
  }

  /** Why the columns cannot be counted, if they cannot. */
  @Nullable String fault() {
    return fault;
  }

  /** A table of vehicles may have a column that is named like a sensor's. */
  boolean listsVehicles() {
    return names.stream().filter(name -> VEHICLES.matcher(plain(name)).matches()).count() >= 3;
  }

  /** Takes a row of units. */
  void checkUnits(Row row) {
    for (Column column : columns) {
      String text = row.text(column.cell);
      SampleUnit.conflict(column.sensor, text.replaceAll("^[(\\[]|[)\\]]$", ""))
          .ifPresent(this::refuse);
    }
  }

  /** Takes a TOA5 file's row that says how each column was made. */
  void checkProcessing(Row row) {
    for (Column column : columns) {
      if (column.sensor.gauge() != null && !RAW.matcher(plain(row.text(column.cell))).matches()) {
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
    SampleUnit.conflict(sensor, part(name, 2, "")).ifPresent(this::refuse);
    Matcher summary = SUMMARY.matcher(plain(part(name, 1, name)));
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

  private static String part(String name, int group, String otherwise) {
    Matcher matcher = WITH_UNIT.matcher(name.length() > 200 ? "" : name);
    return matcher.matches() ? matcher.group(group) : otherwise;
  }
}
