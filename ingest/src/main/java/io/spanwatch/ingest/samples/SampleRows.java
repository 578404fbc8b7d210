package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.Table;
import io.spanwatch.sensors.SampleBlock;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the rows under a header into samples. A bad row or value spoils only itself. */
final class SampleRows {
  private static final Pattern MISSING =
      Pattern.compile("(?i)[-+]?(nan|inf(inity)?)|null|none|#?n/?a|-+|");

  private final Source source;
  private final SampleOptions options;
  private final SampleClock clock;
  private final DecimalMark mark;
  private final SampleSink sink;
  private SampleHeader header;
  private RowBuffer buffer;
  private double[] previous = new double[0];
  private long previousUs = SampleClock.NO_TIME;
  private int occurrence;
  private int rowsUnderHeader;
  private boolean used;
  private @Nullable Rejection firstRejection;

  SampleRows(
      Source source,
      SampleOptions options,
      SampleHeader header,
      SampleClock clock,
      DecimalMark mark,
      SampleSink sink) {
    this.source = source;
    this.options = options;
    this.header = header;
    this.clock = clock;
    this.mark = mark;
    this.sink = sink;
    this.buffer = new RowBuffer(header.columns(), sink);
  }

  void take(Table table) {
    Row row = table.row();
    long timeUs = clock.read(row);
    rowsUnderHeader++;
    if (timeUs == SampleClock.NO_TIME) {
      if (!isHeading(row)) {
        rejectRow(
            table,
            "time",
            "'"
                + shortened(row.text(0))
                + "' is no time; expected one such as 2024-05-01T10:00:00.010Z");
      }
      return;
    }
    String fault = options.fault(timeUs);
    if (fault != null) {
      rejectRow(table, "time", fault);
    } else if (!row.isBlankFrom(header.names().size())) {
      rejectRow(
          table, "malformed", row.size() + " values under a header of " + header.names().size());
    } else if (table.mayBeCut() && row.size() < header.names().size()) {
      rejectRow(table, "malformed", "the file ends in the middle of this row");
    } else {
      add(table, timeUs);
    }
  }

  void finish() {
    buffer.flush();
    if (!used && firstRejection != null && source.linesDelivered() == 0) {
      throw new InputException("no row could be used; the first is " + firstRejection.describe());
    }
  }

  /** Rows that share a time are set a microsecond apart, unless one merely repeats another. */
  private void add(Table table, long timeUs) {
    Row row = table.row();
    double[] values = new double[header.columns().size()];
    for (int i = 0; i < values.length; i++) {
      SampleHeader.Column column = header.columns().get(i);
      values[i] = mark.parse(row, column.cell());
      if (!(Math.abs(values[i]) <= SampleBlock.LARGEST_VALUE)) {
        values[i] = Double.NaN;
        String text = row.text(column.cell());
        if (!MISSING.matcher(text).matches()) {
          reject(
              table,
              column.sensor(),
              "sample",
              "'"
                  + shortened(text)
                  + "' is no sample of "
                  + column.sensor().id()
                  + ", and counts as missing");
        }
      }
    }
    if (timeUs != previousUs) {
      occurrence = 0;
    } else if (clock.isCoarse() || !Arrays.equals(values, previous)) {
      occurrence++;
    }
    previousUs = timeUs;
    previous = values;
    used = true;
    if (row.line() > source.linesDelivered()) {
      buffer.add(timeUs + occurrence, values);
    }
  }

  /** Remarks, and the headers of files that were joined, whose columns may have moved. */
  private boolean isHeading(Row row) {
    if (row.startsWithDigit(0)) {
      return false;
    }
    SampleHeader next = new SampleHeader(row.texts(), options);
    boolean remark = row.text(0).startsWith("#") || row.text(0).equals("TOA5");
    if (!remark && !next.columns().isEmpty()) {
      buffer.flush();
      header = next;
      buffer = new RowBuffer(next.columns(), sink);
      rowsUnderHeader = 0;
    } else if (!remark) {
      if (rowsUnderHeader > 2
          || header.columns().stream()
              .anyMatch(column -> !Double.isNaN(mark.parse(row, column.cell())))) {
        return false;
      }
      if (rowsUnderHeader == 1) {
        header.checkUnits(row);
      } else if (row.isBlank(0)) {
        header.checkProcessing(row);
      }
    }
    String fault = header.fault();
    if (fault != null) {
      throw InputException.at(source.name(), row.line(), fault);
    }
    return true;
  }

  private void rejectRow(Table table, String reason, String message) {
    if (table.row().line() > source.linesDelivered()) {
      buffer.countRejected();
    }
    reject(table, header.columns().get(0).sensor(), reason, message);
  }

  private void reject(Table table, Sensor sensor, String reason, String message) {
    Rejection rejection =
        new Rejection(source.name(), table.row().line(), reason, message, table.raw());
    firstRejection = firstRejection == null ? rejection : firstRejection;
    if (table.row().line() > source.linesDelivered()) {
      sink.rejected(sensor.id(), rejection);
    }
  }

  static String shortened(String text) {
    return text.length() > 60 ? text.substring(0, 60) + "..." : text;
  }
}
