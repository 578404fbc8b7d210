package io.spanwatch.ingest.vehicles.tables;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.NotationSurvey;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.Intake;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import java.util.List;
import java.util.function.Supplier;

/** Reads a table or JSON in two passes. The first, mostly short, settles how it is spelt. */
public final class NamedRowsReader {
  /** A source is refused whole if none of this many rows has a layout, or a time. */
  private static final int ROWS_TRIED = 100;

  private static final int[] CLOCK_STEPS_MS = {60_000, 1000, 10, 1};

  private final Supplier<NamedRows> opener;
  private final TableMapping mapping;
  private final Intake intake;
  private final Draft draft = new Draft();
  private int serialStep;

  public NamedRowsReader(Supplier<NamedRows> opener, Intake intake) {
    this.opener = opener;
    this.intake = intake;
    mapping = intake.settings().table();
  }

  public Recognition read(VehicleFormat format, String encoding, Notation given) {
    Notation notation = survey(given);
    RowValues values = new RowValues(mapping, notation, CLOCK_STEPS_MS[serialStep]);
    Layout widest = null;
    try (NamedRows rows = opener.get()) {
      while (rows.next()) {
        draft.clear();
        try {
          Layout layout = rows.layout();
          widest = widest == null || layout.slots() > widest.slots() ? layout : widest;
          values.read(rows.row(), layout, draft);
          intake.accept(draft, rows.row().line());
        } catch (RowFault fault) {
          intake.reject(draft.site, rows.place(), rows.row().line(), fault, rows.raw());
        }
      }
    }
    List<Layout.Cell> cells = widest == null ? List.of() : widest.cells();
    return intake.recognition(
        format,
        encoding,
        notation,
        cells.stream()
            .map(cell -> new Recognition.Column(cell.name(), cell.field(), cell.unit()))
            .toList(),
        widest == null ? List.of() : widest.ignored());
  }

  private Notation survey(Notation given) {
    NotationSurvey survey = new NotationSurvey(given);
    VehicleTimes times = new VehicleTimes(given);
    InputException firstFault = null;
    int faults = 0;
    int laidOut = 0;
    try (NamedRows rows = opener.get()) {
      while (!survey.isSettled() && (laidOut > 0 || faults < ROWS_TRIED) && rows.next()) {
        try {
          Layout layout = rows.layout();
          laidOut++;
          surveyRow(rows.row(), layout, times, survey);
        } catch (RowFault fault) {
          faults++;
          if (firstFault == null) {
            firstFault =
                InputException.at(
                    rows.place(), rows.row().line(), String.valueOf(fault.getMessage()));
          }
        }
      }
      if (laidOut == 0 && firstFault != null) {
        throw firstFault;
      }
      // One or two times may fall on the minute by chance.
      serialStep = laidOut < 3 ? Math.max(1, serialStep) : serialStep;
      return survey.result(rows.place(), TableMapping.WHERE);
    }
  }

  private void surveyRow(Row row, Layout layout, VehicleTimes times, NotationSurvey survey) {
    times.survey(row, layout, survey);
    for (Layout.Cell cell : layout.cells()) {
      Unit unit = cell.unit();
      if (unit != null) {
        survey.number(row, cell.index(), unit.runsToThousands());
      }
    }
    if (times.read(row, layout, draft)) {
      while (draft.timeMs % CLOCK_STEPS_MS[serialStep] != 0) {
        serialStep++;
      }
    }
  }
}
