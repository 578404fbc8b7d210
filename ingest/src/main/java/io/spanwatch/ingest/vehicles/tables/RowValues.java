package io.spanwatch.ingest.vehicles.tables;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.ingest.vehicles.tables.Layout.Cell;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.HourNote;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a named row into a draft. */
final class RowValues {
  /** How statistics programs and people write an empty cell. */
  private static final Set<String> BLANKS =
      Set.of("-", "--", "–", "—", "na", "n/a", "nan", "null", "none", "\\n");

  /** The Traffic Monitoring Guide's direction codes, from 1. */
  private static final List<String> COMPASS = List.of("n", "ne", "e", "se", "s", "sw", "w", "nw");

  private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}\\d)\\h*([A-Za-z/]{1,12})");

  private final TableMapping mapping;
  private final DecimalMark mark;
  private final VehicleTimes times;
  private final int serialStepMs;
  private String site = "";
  private byte[] siteBytes = new byte[0];

  /** The step is the clock's, for serial dates, which do not show it. */
  RowValues(TableMapping mapping, Notation notation, int serialStepMs) {
    this.mapping = mapping;
    this.serialStepMs = serialStepMs;
    mark = notation.decimalMark();
    times = new VehicleTimes(notation);
  }

  void read(Row row, Layout layout, Draft into) {
    readSite(row, layout.index(Field.SITE), into);
    if (times.read(row, layout, into) && into.timeMs % serialStepMs == 0) {
      into.resolutionMs = serialStepMs;
    }
    readResolution(row, layout, into);
    if (!row.isBlank(layout.index(Field.HOUR_NOTE))) {
      into.note = noteIn(row.text(layout.index(Field.HOUR_NOTE)));
      return;
    }
    Integer onlyLane = mapping.lane();
    into.lane =
        onlyLane != null && !layout.has(Field.LANE)
            ? onlyLane
            : code(row, layout, Field.LANE, mapping.laneCodes());
    if (into.lane < 0) {
      throw new RowFault(Reason.LANE, "the lane is missing");
    }
    into.direction = code(row, layout, Field.DIRECTION, mapping.directionCodes());
    into.occurrence = count(row, layout.cell(Field.OCCURRENCE), Reason.MALFORMED);
    into.statedAxles = count(row, layout.cell(Field.AXLE_COUNT), Reason.AXLE_COUNT);
    into.statedGrossKn = quantity(row, layout.cell(Field.GROSS_WEIGHT), Reason.GROSS_WEIGHT);
    // Damage does not depend on the speed, so a truck is not lost for it.
    double speedKmh = quantity(row, layout.cell(Field.SPEED), null);
    into.speedKmh = speedKmh >= 0 && speedKmh < 1_000 ? speedKmh : Double.NaN;
    readAxles(row, layout, into);
  }

  private void readAxles(Row row, Layout layout, Draft into) {
    into.slots = layout.slots();
    Arrays.fill(into.loadsKn, 0, into.slots, Double.NaN);
    Arrays.fill(into.spacingsM, 0, into.slots, Double.NaN);
    int axleBefore = -1;
    for (Cell cell : layout.loads()) {
      double loadKn = quantity(row, cell, Reason.AXLE_LOAD);
      if (cell.axle() == axleBefore) {
        double otherKn = into.loadsKn[axleBefore];
        if (loadKn > 0 != otherKn > 0) {
          throw new RowFault(
              Reason.AXLE_LOAD, "only one wheel of axle " + (axleBefore + 1) + " has a load");
        }
        loadKn += otherKn;
      }
      axleBefore = cell.axle();
      into.loadsKn[axleBefore] = loadKn;
    }
    for (Cell cell : layout.spacings()) {
      into.spacingsM[cell.axle()] = quantity(row, cell, Reason.AXLE_SPACING);
    }
  }

  private void readSite(Row row, int cell, Draft into) {
    if (!row.isBlank(cell)) {
      if (!row.holds(cell, siteBytes)) {
        site = row.text(cell);
        siteBytes = site.getBytes(StandardCharsets.UTF_8);
      }
      into.site = site;
    }
  }

  private void readResolution(Row row, Layout layout, Draft into) {
    double seconds = quantity(row, layout.cell(Field.TIME_RESOLUTION_S), Reason.TIME);
    Integer setMs = mapping.timeResolutionMs();
    if (seconds > 0 && seconds <= 86_400) {
      into.resolutionMs = (int) Math.max(1, Math.round(seconds * 1000));
    } else if (!Double.isNaN(seconds)) {
      throw new RowFault(Reason.TIME, "time_resolution_s must be above 0 and at most 86400");
    } else if (setMs != null) {
      into.resolutionMs = setMs;
    }
  }

  private static HourNote noteIn(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "missing" -> HourNote.MISSING;
      case "notrucks" -> HourNote.NO_TRUCKS;
      default ->
          throw new RowFault(
              Reason.MALFORMED,
              "hour_note is " + RowFault.quoted(text) + "; expected missing or no-trucks");
    };
  }

  /** A lane or a direction; -1 for a blank. */
  private int code(Row row, Layout layout, Field field, Map<String, Integer> codes) {
    int cell = layout.index(field);
    if (row.isBlank(cell)) {
      return -1;
    }
    Integer mapped = codes.isEmpty() ? null : codes.get(row.text(cell).toLowerCase(Locale.ROOT));
    double value = mapped != null ? mapped.doubleValue() : mark.parse(row, cell);
    if (value >= 0 && value <= TableMapping.HIGHEST_CODE && value == Math.rint(value)) {
      return (int) value;
    }
    String word = row.text(cell).toLowerCase(Locale.ROOT);
    if (BLANKS.contains(word)) {
      return -1;
    }
    if (field == Field.DIRECTION && codes.isEmpty() && COMPASS.contains(word)) {
      return COMPASS.indexOf(word) + 1;
    }
    throw new RowFault(
        Reason.LANE,
        "the "
            + field
            + " is "
            + RowFault.quoted(row.text(cell))
            + "; expected a whole number, or a word from '"
            + field
            + "_codes:' "
            + TableMapping.WHERE);
  }

  private int count(Row row, @Nullable Cell cell, Reason reason) {
    double value = quantity(row, cell, reason);
    if (cell == null || Double.isNaN(value)) {
      return Draft.NOT_GIVEN;
    }
    if (value < 0 || value > Integer.MAX_VALUE || value != Math.rint(value)) {
      throw new RowFault(
          reason,
          RowFault.quoted(cell.name())
              + " must be a whole number, not "
              + RowFault.quoted(row.text(cell.index())));
    }
    return (int) value;
  }

  /** NaN for a blank. With no reason, also for a cell that cannot be read. */
  private double quantity(Row row, @Nullable Cell cell, @Nullable Reason reason) {
    if (cell == null || row.isBlank(cell.index())) {
      return Double.NaN;
    }
    Unit unit = cell.unit();
    boolean inDoubt =
        mark == DecimalMark.UNKNOWN
            && unit != null
            && unit.runsToThousands()
            && DecimalMark.isTwoWays(row, cell.index());
    double value = inDoubt ? Double.NaN : mark.parse(row, cell.index());
    return Double.isNaN(value)
        ? unusual(row.text(cell.index()), cell, reason)
        : value * cell.factor();
  }

  private double unusual(String text, Cell cell, @Nullable Reason reason) {
    Matcher withUnit = WITH_UNIT.matcher(text);
    if (withUnit.matches()
        && cell.unit() != null
        && Unit.of(cell.field(), withUnit.group(2)).orElse(null) == cell.unit()) {
      double value = mark.parse(withUnit.group(1));
      if (!Double.isNaN(value)) {
        return value * cell.factor();
      }
    }
    if (reason == null || BLANKS.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    String expected =
        "expected a number"
            + (mark == DecimalMark.UNKNOWN ? "" : " with a decimal " + Words.of(mark));
    if (DecimalMark.isTwoWays(text)) {
      expected = "it could be read in two ways, so set 'decimal_mark:' " + TableMapping.WHERE;
    }
    throw new RowFault(
        reason, RowFault.quoted(cell.name()) + " is " + RowFault.quoted(text) + "; " + expected);
  }
}
