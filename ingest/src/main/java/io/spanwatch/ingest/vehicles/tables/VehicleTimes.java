package io.spanwatch.ingest.vehicles.tables;

import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.NotationSurvey;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;

/** Gives a vehicle the time of its row. */
final class VehicleTimes {
  private final RowTimes times;

  VehicleTimes(Notation notation) {
    times = new RowTimes(notation, TableMapping.WHERE);
  }

  void survey(Row row, Layout layout, NotationSurvey survey) {
    times.survey(row, layout.time(), survey);
  }

  /** Returns whether the time was a spreadsheet's serial date. */
  boolean read(Row row, Layout layout, Draft into) {
    String fault = times.read(row, layout.time());
    if (fault != null) {
      throw new RowFault(Reason.TIME, fault);
    }
    into.time(times.time());
    into.hasOffset |= layout.time().isInUtc();
    return times.time().isSerial();
  }
}
