package io.spanwatch.ingest.vehicles.recorders;

import static io.spanwatch.ingest.vehicles.recorders.TmgPipeFormat.number;
import static io.spanwatch.ingest.vehicles.recorders.TmgPipeFormat.whole;

import io.spanwatch.ingest.sites.Field;
import io.spanwatch.ingest.sites.Unit;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.ingest.vehicles.intake.Draft;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.RowFault;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** SiWIM's {@code .nswd}: fields between tabs, as many as the vehicle has axles. */
final class SiwimFormat implements LineFormat {
  private static final int LANE = 5;
  private static final int SPEED = 6;
  private static final int COUNT = 7;
  private static final int GROSS = 10;
  private static final int FIRST_AXLE = 11;

  private final Row row = new Row();
  private final Row clock = new Row();
  private final TimeParser time = new TimeParser(Notation.DETECTED);

  @Override
  public void read(byte[] line, int start, int end, Draft into) {
    row.split(line, start, end, '\t');
    if (row.size() <= GROSS) {
      throw new RowFault(
          Reason.MALFORMED, Words.count(row.size(), "field") + ", too few for a SiWIM record");
    }
    byte[] stamp = row.text(0).getBytes(StandardCharsets.UTF_8);
    clock.split(stamp, 0, stamp.length, '-');
    if (clock.size() != 7
        || !time.of(
            whole(clock, 0),
            whole(clock, 1),
            whole(clock, 2),
            whole(clock, 3),
            whole(clock, 4),
            1000 * whole(clock, 5) + whole(clock, 6),
            1)) {
      throw new RowFault(
          Reason.TIME,
          RowFault.quoted(row.text(0)) + " is no time such as 2024-03-25-08-45-17-105");
    }
    into.time(time);
    into.lane = whole(row, LANE);
    double speedKmh = number(row, SPEED) * Unit.METRES_PER_SECOND.factor();
    into.speedKmh = speedKmh > 0 && speedKmh < 1_000 ? speedKmh : Double.NaN;
    into.statedGrossKn = number(row, GROSS);
    int count = whole(row, COUNT);
    if (count >= Draft.SLOTS || row.size() < FIRST_AXLE + 2 * count) {
      throw new RowFault(
          Reason.AXLE_COUNT,
          Words.count(count, "axle")
              + " declared, but the line has only "
              + row.size()
              + " fields");
    }
    into.statedAxles = count;
    into.slots = count;
    for (int axle = 0; axle < count; axle++) {
      into.loadsKn[axle] = number(row, FIRST_AXLE + axle);
      // The wheelbase stands between the loads and the spacings.
      into.spacingsM[axle] = axle + 1 < count ? number(row, FIRST_AXLE + count + 1 + axle) : 0;
    }
  }

  @Override
  public List<Recognition.Column> columns() {
    return List.of(
        new Recognition.Column("1", Field.TIMESTAMP, null),
        new Recognition.Column("6", Field.LANE, null),
        new Recognition.Column("7", Field.SPEED, Unit.METRES_PER_SECOND),
        new Recognition.Column("8", Field.AXLE_COUNT, null),
        new Recognition.Column("11", Field.GROSS_WEIGHT, Unit.KILONEWTON),
        new Recognition.Column("from 12", Field.AXLE_LOADS, Unit.KILONEWTON),
        new Recognition.Column("after the wheelbase", Field.AXLE_SPACINGS, Unit.METRE));
  }
}
