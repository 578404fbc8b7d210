package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.text.Table;
import io.spanwatch.sensors.SampleBlock;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Turns rows that have been given a time into samples. A bad row or value spoils only itself. */
final class SampleRows {
  static final long NO_TIME = Long.MIN_VALUE;

  private static final Pattern MISSING =
      Pattern.compile("(?i)[-+]?(nan|inf(inity)?)|null|none|#?n/?a|-+|");

  private final Source source;
  private final SampleOptions options;
  private final List<SampleHeader.Column> columns;
  private final SampleSink sink;
  private final RowBuffer buffer;
  private double[] previous = new double[0];
  private long previousUs = NO_TIME;
  private int occurrence;

  /** The file has {@code sensors} sensors in all, whose buffers share the memory. */
  SampleRows(
      Source source,
      SampleOptions options,
      List<SampleHeader.Column> columns,
      int sensors,
      SampleSink sink) {
    this.source = source;
    this.options = options;
    this.columns = columns;
    this.sink = sink;
    this.buffer = new RowBuffer(columns, sensors, sink);
  }

  List<SampleHeader.Column> columns() {
    return columns;
  }

  /** Rejects the row, and returns false, unless its cells can be told apart. */
  boolean fits(Table table, int leastCells, int mostCells) {
    Row row = table.row();
    if (!row.isBlankFrom(mostCells)) {
      rejectRow(table, "malformed", row.size() + " values under a header of " + mostCells);
    } else if (row.size() < leastCells && table.mayBeCut()) {
      rejectRow(table, "malformed", "the file ends in the middle of this row");
    } else if (row.size() < leastCells && !table.hasEmptyCells()) {
      rejectRow(table, "malformed", Table.tooFewBetweenBlanks(row.size(), leastCells));
    } else {
      return true;
    }
    return false;
  }

  /**
   * Rows that share a time are set a microsecond apart, unless one merely repeats another.
   *
   * @param coarse whether the time has no fraction of a second, so that equal rows are no repeats
   */
  void add(Table table, long timeUs, boolean coarse, DecimalMark mark) {
    String fault = options.fault(timeUs);
    if (fault != null) {
      rejectRow(table, "time", fault);
      return;
    }
    Row row = table.row();
    double[] values = new double[columns.size()];
    for (int i = 0; i < values.length; i++) {
      SampleHeader.Column column = columns.get(i);
      values[i] = mark.parse(row, column.cell());
      if (!(Math.abs(values[i]) <= SampleBlock.LARGEST_VALUE)) {
        values[i] = Double.NaN;
        String text = row.text(column.cell());
        if (!MISSING.matcher(text).matches()) {
          reject(
              table,
              column.sensor(),
              "sample",
              RowTimes.quoted(text)
                  + " is no sample of "
                  + column.sensor().id()
                  + ", and counts as missing");
        }
      }
    }
    if (timeUs != previousUs) {
      occurrence = 0;
    } else if (coarse || !Arrays.equals(values, previous)) {
      occurrence++;
    }
    previousUs = timeUs;
    previous = values;
    if (row.line() > source.linesDelivered()) {
      buffer.add(timeUs + occurrence, values);
    }
  }

  void flush() {
    buffer.flush();
  }

  void rejectRow(Table table, String reason, String message) {
    if (table.row().line() > source.linesDelivered()) {
      buffer.countRejected();
    }
    reject(table, columns.get(0).sensor(), reason, message);
  }

  private void reject(Table table, Sensor sensor, String reason, String message) {
    if (table.row().line() > source.linesDelivered()) {
      sink.rejected(
          sensor.id(),
          new Rejection(source.name(), table.row().line(), reason, message, table.raw()));
    }
  }
}
