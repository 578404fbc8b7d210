package io.spanwatch.ingest.topics;

import io.spanwatch.checks.Ids;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.ledger.counting.VehicleBatch.RejectedRows;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The stored form of vehicles. Every value reads back exactly. Version 2 adds the delivery and the
 * rejected rows at the end.
 */
public final class VehicleCodec {
  private static final char KIND = 'V';
  private static final int VERSION = 2;
  private static final int HOUR_MS = 3_600_000;
  private static final int MISSING_BIT = 1;
  private static final int NO_TRUCKS_BIT = 2;

  private VehicleCodec() {}

  /** A site's hour always goes to the same partition, so repeats meet there. */
  public static String key(VehicleBatch batch) {
    return batch.site() + "/" + batch.hour();
  }

  public static byte[] encode(VehicleBatch batch) {
    ByteWriter out = new ByteWriter(KIND, VERSION).text(batch.site()).signed(batch.hour());
    int missing = batch.notes().contains(HourNote.MISSING) ? MISSING_BIT : 0;
    out.whole(missing | (batch.notes().contains(HourNote.NO_TRUCKS) ? NO_TRUCKS_BIT : 0));
    out.whole(batch.duplicates()).whole(batch.vehicles().size());
    batch.vehicles().forEach(vehicle -> write(vehicle, out));
    Delivery delivery = batch.delivery();
    out.text(delivery.id()).text(delivery.route()).text(delivery.name());
    out.whole(delivery.receivedAt().getEpochSecond())
        .whole(delivery.receivedAt().get(ChronoField.MICRO_OF_SECOND))
        .whole(batch.rejected().size());
    batch
        .rejected()
        .forEach(rows -> out.signed(rows.lane()).signed(rows.direction()).whole(rows.rows()));
    return out.toBytes();
  }

  /**
   * A record under the wrong key may be in the wrong partition, where its repeats would not be
   * seen.
   */
  public static VehicleBatch decode(String key, byte[] bytes) {
    VehicleBatch batch = decode(bytes);
    if (!key.equals(key(batch))) {
      throw new FormatException("the record's key is not its site and hour");
    }
    return batch;
  }

  public static VehicleBatch decode(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, KIND, VERSION);
    String site = in.text();
    long hour = in.signed();
    if (!Ids.isValid(site) || hour < Ledger.FIRST_HOUR / 2 || hour >= Ledger.END_HOUR) {
      throw new FormatException("the record's site or hour is impossible");
    }
    int noteBits = in.upTo(MISSING_BIT | NO_TRUCKS_BIT);
    Set<HourNote> notes = EnumSet.noneOf(HourNote.class);
    if ((noteBits & MISSING_BIT) != 0) {
      notes.add(HourNote.MISSING);
    }
    if ((noteBits & NO_TRUCKS_BIT) != 0) {
      notes.add(HourNote.NO_TRUCKS);
    }
    int duplicates = in.upTo(Integer.MAX_VALUE);
    List<Vehicle> vehicles = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      vehicles.add(read((int) hour, in));
    }
    Delivery delivery = Delivery.UNRECORDED;
    List<RejectedRows> rejected = new ArrayList<>();
    if (in.version() > 1) {
      delivery =
          new Delivery(
              in.text(),
              in.text(),
              in.text(),
              Instant.ofEpochSecond(in.whole() & 0xF_FFFF_FFFFL, 1_000L * in.upTo(999_999)));
      for (int left = in.upTo(1 << 20); left > 0; left--) {
        rejected.add(
            new RejectedRows((int) in.signed(), (int) in.signed(), in.upTo(Integer.MAX_VALUE)));
      }
    }
    in.end();
    return new VehicleBatch(site, (int) hour, vehicles, notes, duplicates, delivery, rejected);
  }

  /** Writes all but the vehicle's hour. */
  public static void write(Vehicle vehicle, ByteWriter out) {
    Axles axles = vehicle.axles();
    out.whole(Math.floorMod(vehicle.epochMs(), HOUR_MS)).whole(vehicle.lane());
    out.whole(vehicle.direction() + 1L).real(vehicle.speedKmh());
    out.whole(vehicle.timeResolutionMs()).whole(vehicle.occurrence()).whole(axles.count());
    for (int axle = 0; axle < axles.count(); axle++) {
      out.whole(Math.round(axles.loadKn(axle) * Axles.STEPS_PER_UNIT));
      if (axle > 0) {
        out.whole(Math.round(axles.spacingM(axle - 1) * Axles.STEPS_PER_UNIT));
      }
    }
  }

  public static Vehicle read(int hour, ByteReader in) {
    long epochMs = (long) hour * HOUR_MS + in.upTo(HOUR_MS - 1);
    int lane = in.upTo(Integer.MAX_VALUE);
    int direction = in.upTo(Integer.MAX_VALUE) - 1;
    double speedKmh = in.real();
    int resolutionMs = in.upTo(Integer.MAX_VALUE);
    int occurrence = in.upTo(Integer.MAX_VALUE);
    double[] loadsKn = new double[in.upTo(QualityLimits.MOST_AXLES)];
    double[] spacingsM = new double[loadsKn.length];
    for (int axle = 0; axle < loadsKn.length; axle++) {
      loadsKn[axle] = in.whole() / Axles.STEPS_PER_UNIT;
      if (axle > 0) {
        spacingsM[axle - 1] = in.whole() / Axles.STEPS_PER_UNIT;
      }
    }
    try {
      Axles axles = Axles.of(loadsKn, spacingsM, loadsKn.length);
      return new Vehicle(epochMs, lane, direction, speedKmh, resolutionMs, occurrence, axles);
    } catch (IllegalArgumentException e) {
      throw new FormatException("the record holds an impossible vehicle: " + e.getMessage(), e);
    }
  }
}
