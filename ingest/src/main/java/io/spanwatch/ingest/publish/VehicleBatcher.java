package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ingest.vehicles.VehicleReader;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.VehicleSink;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a source into records for the vehicles and the rejected topic. Every route ends here. */
public final class VehicleBatcher implements VehicleSink {
  private static final int VEHICLES_IN_A_BATCH = 1_000;
  private static final int ROWS_HELD = 20_000;

  private record SiteHour(String site, int hour) {}

  private final Topics topics;
  private final Outlet outlet;
  private final Map<SiteHour, VehicleBatch> open = new LinkedHashMap<>();
  private int rowsHeld;
  private long accepted;
  private Receipt rejects = Receipt.NONE;

  private VehicleBatcher(Topics topics, Outlet outlet) {
    this.topics = topics;
    this.outlet = outlet;
  }

  /** If the source turns out to be unreadable part of the way, the rows before that are sent. */
  public static Receipt send(Source source, ReadOptions options, Topics topics, Outlet outlet) {
    VehicleBatcher batcher = new VehicleBatcher(topics, outlet);
    try {
      VehicleReader.read(source, options, batcher);
    } finally {
      batcher.flush();
    }
    return batcher.rejects.plus(new Receipt(batcher.accepted, 0, List.of()));
  }

  /** Sends vehicles that need no reading and no checks. */
  static Receipt send(String site, List<Vehicle> vehicles, Topics topics, Outlet outlet) {
    VehicleBatcher batcher = new VehicleBatcher(topics, outlet);
    vehicles.forEach(vehicle -> batcher.vehicle(site, vehicle));
    batcher.flush();
    return new Receipt(vehicles.size(), 0, List.of());
  }

  @Override
  public void vehicle(String site, Vehicle vehicle) {
    VehicleBatch batch = batch(site, vehicle.epochHour());
    batch.vehicles().add(vehicle);
    accepted++;
    if (batch.vehicles().size() == VEHICLES_IN_A_BATCH) {
      open.remove(new SiteHour(site, batch.hour()));
      emit(batch);
    }
  }

  @Override
  public void hourNote(String site, int epochHour, HourNote note) {
    batch(site, epochHour).notes().add(note);
  }

  @Override
  public void rejected(String site, Rejection rejection) {
    rejects = rejects.plus(Receipt.of(rejection));
    outlet.send(topics.rejected(), site, StoredJson.write(rejection));
  }

  private VehicleBatch batch(String site, int hour) {
    if (++rowsHeld > ROWS_HELD) {
      flush();
    }
    return open.computeIfAbsent(
        new SiteHour(site, hour),
        unused ->
            new VehicleBatch(site, hour, new ArrayList<>(), EnumSet.noneOf(HourNote.class), 0));
  }

  private void flush() {
    List<VehicleBatch> batches = List.copyOf(open.values());
    open.clear();
    rowsHeld = 0;
    batches.forEach(this::emit);
  }

  private void emit(VehicleBatch batch) {
    outlet.send(topics.vehicles(), VehicleCodec.key(batch), VehicleCodec.encode(batch));
  }
}
