package io.spanwatch.ingest.vehicles.writers;

import io.spanwatch.checks.Ids;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.loads.Axles;
import io.spanwatch.text.Numbers;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;

/** Writes the native table, with every column that it takes to read back the identical records. */
public final class NativeTableWriter {
  private final Writer out;
  private final int mostAxles;
  private final StringBuilder line = new StringBuilder();

  /** Writes the header. The caller flushes and closes the writer. */
  public NativeTableWriter(Writer out, int mostAxles) {
    this.out = out;
    this.mostAxles = Math.max(2, mostAxles);
    line.append("timestamp,site,lane,direction,speed_kmh");
    for (int axle = 1; axle <= this.mostAxles; axle++) {
      line.append(",axle").append(axle).append("_kn");
    }
    for (int axle = 1; axle < this.mostAxles; axle++) {
      line.append(",spacing").append(axle).append("_m");
    }
    line.append(",time_resolution_s,occurrence,hour_note");
    endLine(line, out);
  }

  public void write(String site, Vehicle vehicle) {
    Axles axles = vehicle.axles();
    Require.that(axles.count() <= mostAxles, "a vehicle has more axles than the table has columns");
    begin(site, vehicle.epochMs()).append(vehicle.lane()).append(',');
    if (vehicle.direction() != Vehicle.NO_DIRECTION) {
      line.append(vehicle.direction());
    }
    line.append(',')
        .append(Double.isNaN(vehicle.speedKmh()) ? "" : Numbers.plain(vehicle.speedKmh()));
    for (int axle = 0; axle < mostAxles; axle++) {
      line.append(',');
      if (axle < axles.count()) {
        appendDecimal(line, axles.loadKn(axle));
      }
    }
    for (int axle = 1; axle < mostAxles; axle++) {
      line.append(',');
      if (axle < axles.count()) {
        appendDecimal(line, axles.spacingM(axle - 1));
      }
    }
    appendDecimal(line.append(','), vehicle.timeResolutionMs() / 1000.0);
    line.append(',').append(vehicle.occurrence()).append(',');
    endLine(line, out);
  }

  /** Writes what a recorder said of a UTC hour, counted from 1970. */
  public void write(String site, int epochHour, HourNote note) {
    begin(site, epochHour * 3_600_000L).append(",".repeat(2 * mostAxles + 4)).append(wordFor(note));
    endLine(line, out);
  }

  private StringBuilder begin(String site, long epochMs) {
    return line.append(Instant.ofEpochMilli(epochMs))
        .append(',')
        .append(checkedId(site))
        .append(',');
  }

  /** An id needs no quoting, and no spreadsheet takes it for a formula. */
  static String checkedId(String site) {
    if (!site.isEmpty() && !Ids.isValid(site)) {
      throw new IllegalArgumentException(RowFault.quoted(site) + " is no site id");
    }
    return site;
  }

  static String wordFor(HourNote note) {
    return note == HourNote.MISSING ? "missing" : "no-trucks";
  }

  /** Up to five decimals, which is all that {@link Axles} holds. */
  static void appendDecimal(StringBuilder text, double value) {
    long steps = Math.round(value * 100_000);
    text.append(steps / 100_000);
    int rest = (int) (steps % 100_000);
    if (rest > 0) {
      text.append('.');
    }
    for (int scale = 10_000; rest > 0; scale /= 10) {
      text.append(rest / scale);
      rest %= scale;
    }
  }

  static void endLine(StringBuilder text, Writer to) {
    try {
      to.append(text.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } finally {
      text.setLength(0);
    }
  }
}
