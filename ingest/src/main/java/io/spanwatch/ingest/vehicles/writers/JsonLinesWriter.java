package io.spanwatch.ingest.vehicles.writers;

import io.spanwatch.text.Numbers;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.io.Writer;
import java.time.Instant;

/** Writes one JSON object on each line, so that it reads back to the identical records. */
public final class JsonLinesWriter {
  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  /** The caller flushes and closes the writer. */
  public JsonLinesWriter(Writer out) {
    this.out = out;
  }

  public void write(String site, Vehicle vehicle) {
    begin(site, vehicle.epochMs()).append(",\"lane\":").append(vehicle.lane());
    if (vehicle.direction() != Vehicle.NO_DIRECTION) {
      line.append(",\"direction\":").append(vehicle.direction());
    }
    if (!Double.isNaN(vehicle.speedKmh())) {
      line.append(",\"speed_kmh\":").append(Numbers.plain(vehicle.speedKmh()));
    }
    appendList("axle_loads_kn", vehicle.axles().loadsKn());
    appendList("axle_spacings_m", vehicle.axles().spacingsM());
    NativeTableWriter.appendDecimal(
        line.append(",\"time_resolution_s\":"), vehicle.timeResolutionMs() / 1000.0);
    line.append(",\"occurrence\":").append(vehicle.occurrence()).append('}');
    NativeTableWriter.endLine(line, out);
  }

  /** Writes what a recorder said of a UTC hour, counted from 1970. */
  public void write(String site, int epochHour, HourNote note) {
    begin(site, epochHour * 3_600_000L)
        .append(",\"hour_note\":\"")
        .append(NativeTableWriter.wordFor(note))
        .append("\"}");
    NativeTableWriter.endLine(line, out);
  }

  private StringBuilder begin(String site, long epochMs) {
    String id = NativeTableWriter.checkedId(site);
    return line.append("{\"timestamp\":\"")
        .append(Instant.ofEpochMilli(epochMs))
        .append("\",\"site\":\"")
        .append(id)
        .append('"');
  }

  private void appendList(String key, double[] values) {
    line.append(",\"").append(key).append("\":[");
    for (int i = 0; i < values.length; i++) {
      NativeTableWriter.appendDecimal(line.append(i == 0 ? "" : ","), values[i]);
    }
    line.append(']');
  }
}
