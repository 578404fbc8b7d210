package io.spanwatch.ingest.vehicles.recorders;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.traffic.HourNote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Traffic Monitoring Guide's weight record of 2016, with pipes between its fields. */
final class TmgPipeFormat implements LineFormat {
  private static final int STATION = 2;
  private static final int DIRECTION = 3;
  private static final int LANE = 4;
  private static final int YEAR = 5;
  private static final int CLASS = 9;
  private static final int GROSS = 11;
  private static final int COUNT = 12;
  private static final int FIRST_AXLE = 13;

  private final Row row = new Row();
  private final TimeParser time = new TimeParser(Notation.DETECTED);

  /** What a vehicle class says of the hour; null for a real class. */
  static @Nullable HourNote hourNote(String vehicleClass) {
    return switch (vehicleClass) {
      case "m", "M", "0m", "0M" -> HourNote.MISSING;
      case "d", "D", "0d", "0D" -> HourNote.NO_TRUCKS;
      default -> null;
    };
  }

  /** A field counted from 0, or NaN where it is blank. */
  static double number(Row fields, int field) {
    double value = DecimalMark.POINT.parse(fields, field);
    if (Double.isNaN(value) && !fields.isBlank(field)) {
      throw new RowFault(
          Reason.MALFORMED,
          "field "
              + (field + 1)
              + " is "
              + RowFault.quoted(fields.text(field))
              + "; expected a number");
    }
    return value;
  }

  static int whole(Row fields, int field) {
    double value = number(fields, field);
    if (!(value >= 0 && value <= TableMapping.HIGHEST_CODE && value == Math.rint(value))) {
      throw new RowFault(
          Reason.MALFORMED,
          "field "
              + (field + 1)
              + " is "
              + RowFault.quoted(fields.text(field))
              + "; expected a whole number");
    }
    return (int) value;
  }

  @Override
  public void read(byte[] line, int start, int end, Draft into) {
    row.split(line, start, end, '|');
    if (row.size() <= CLASS || !row.text(0).equalsIgnoreCase("W")) {
      throw new RowFault(Reason.MALFORMED, "not a whole TMG weight record, which starts with W");
    }
    if (!time.of(
        whole(row, YEAR),
        whole(row, YEAR + 1),
        whole(row, YEAR + 2),
        whole(row, YEAR + 3),
        0,
        0,
        3_600_000)) {
      throw new RowFault(Reason.TIME, "fields 6 to 9 are no year, month, day and hour");
    }
    into.time(time);
    into.note = hourNote(row.text(CLASS));
    if (into.note != null) {
      return;
    }
    into.direction = whole(row, DIRECTION);
    into.lane = whole(row, LANE);
    into.statedGrossKn = number(row, GROSS) * Unit.POUND.factor();
    into.statedAxles = whole(row, COUNT);
    for (int field = FIRST_AXLE; field < row.size() && into.slots < Draft.SLOTS; field += 2) {
      into.loadsKn[into.slots] = number(row, field) * Unit.POUND.factor();
      into.spacingsM[into.slots++] = number(row, field + 1) * Unit.TENTH_OF_A_FOOT.factor();
    }
  }

  @Override
  public String station() {
    return row.text(STATION);
  }

  @Override
  public List<Recognition.Column> columns() {
    return List.of(
        new Recognition.Column("4", Field.DIRECTION, null),
        new Recognition.Column("5", Field.LANE, null),
        new Recognition.Column("6-9", Field.TIMESTAMP, null),
        new Recognition.Column("12", Field.GROSS_WEIGHT, Unit.POUND),
        new Recognition.Column("13", Field.AXLE_COUNT, null),
        new Recognition.Column("14, every 2", Field.AXLE_LOADS, Unit.POUND),
        new Recognition.Column("15, every 2", Field.AXLE_SPACINGS, Unit.TENTH_OF_A_FOOT));
  }
}
