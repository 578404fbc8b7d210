package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.text.Table;
import java.util.List;
import java.util.function.BiFunction;

/** Gives the values of one channel of a LabVIEW measurement file their times. */
final class LvmChannel {
  private final SampleRows rows;
  private final SampleHeader.Column column;
  private final FileSettings settings;
  private final List<String> names;
  private CountedTime counted = new CountedTime(0, 1e6, "");

  /** Below 0 where the times follow from the header. */
  private int timeCell;

  private double firstX = Double.NaN;
  private double stepX;
  private long taken;

  LvmChannel(SampleRows rows, List<String> names, FileSettings settings) {
    this.rows = rows;
    this.names = names;
    this.settings = settings;
    column = rows.columns().get(0);
  }

  /** {@code stated} gives what the header says under a key for a cell. */
  void beginSegment(BiFunction<String, Integer, String> stated, Row first, DecimalMark mark) {
    int cell = column.cell();
    String dimension = stated.apply("X_Dimension", cell);
    String label = stated.apply("X_Unit_Label", cell);
    if (!dimension.isEmpty() && !dimension.equalsIgnoreCase("Time")) {
      throw settings.error(
          first.line(),
          "the X_Dimension of " + name() + " is " + RowTimes.quoted(dimension) + ", not Time");
    }
    CountUnit unit =
        TimeName.isNoUnit(label)
            ? CountUnit.SECONDS
            : CountUnit.named(label)
                .or(settings::timeUnit)
                .orElseThrow(
                    () ->
                        settings.error(
                            first.line(),
                            "the X_Unit_Label " + RowTimes.quoted(label) + " is no unit of time"));
    stepX = mark.parse(stated.apply("Delta_X", cell));
    String layout = stated.apply("X_Columns", 1);
    timeCell = names.subList(0, cell).lastIndexOf("X_Value");
    // A single column of times is the first channel's.
    if (layout.equals("No")
        || (layout.equals("One")
            && stepX > 0
            && stepX != mark.parse(stated.apply("Delta_X", 1))
            && !stated.apply("Samples", cell).equals(stated.apply("Samples", 1)))) {
      timeCell = -1;
      requireStep(stated.apply("Samples", cell), unit, first);
    }
    double x = mark.parse(first, timeCell);
    x = Double.isNaN(x) ? mark.parse(stated.apply("X0", cell)) : x;
    x = Double.isNaN(x) ? 0 : x;
    String stamp = stated.apply("Date", cell) + " " + stated.apply("Time", cell);
    CountedTime next =
        CountedTime.ofLabview(x, unit, () -> settings.startUs(settings.instantOf(stamp)));
    // Where both the stamp and the count go on from the last segment, the stamp is the first
    // sample's.
    boolean goesOn =
        Math.abs((double) next.originUs() - counted.timeUs(x)) < (x - firstX) * next.unitUs() / 2;
    // Segments of a clock that was never set can only follow each other.
    boolean sameStart = next.originUs() == counted.originUs() && x == firstX;
    counted = goesOn ? counted : next;
    taken = sameStart && stamp.startsWith("190") ? taken : 0;
    firstX = x;
  }

  /** LabVIEW writes a step of 1 for single values, whatever the rate of the loop that took them. */
  private void requireStep(String samples, CountUnit unit, Row first) {
    if (!(stepX * unit.microseconds() >= 1) || (stepX == 1 && samples.equals("1"))) {
      stepX =
          settings
                  .stepUs()
                  .orElseThrow(
                      () ->
                          settings.error(
                              first.line(),
                              "the file has no times, and the Delta_X of "
                                  + name()
                                  + " is no rate; set 'rate_hz:' "
                                  + FileSettings.WHERE))
              / unit.microseconds();
    }
  }

  void take(Table table, DecimalMark mark) {
    Row row = table.row();
    // A channel with fewer values than another leaves its last cells empty.
    if (row.isBlank(column.cell()) && row.isBlank(timeCell)) {
      return;
    }
    double x = timeCell < 0 ? firstX + stepX * taken++ : mark.parse(row, timeCell);
    long timeUs = counted.timeUs(x);
    if (timeUs == SampleRows.NO_TIME) {
      rows.rejectRow(
          table, "time", RowTimes.quoted(row.text(timeCell)) + " is no time; expected a number");
    } else if (rows.fits(table, names.size() - (names.contains("Comment") ? 1 : 0), names.size())) {
      rows.add(table, timeUs, counted.isCoarse(x), mark);
    }
  }

  void flush() {
    rows.flush();
  }

  SampleHeader.Column column() {
    return column;
  }

  String description() {
    return timeCell < 0
        ? CountedTime.every(stepX * counted.unitUs())
        : "'X_Value': " + counted.description();
  }

  private String name() {
    return RowTimes.quoted(names.get(column.cell()));
  }
}
