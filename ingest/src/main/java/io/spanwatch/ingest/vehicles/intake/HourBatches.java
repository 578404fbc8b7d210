package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.ledger.counting.VehicleBatch.RejectedRows;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the rows of one source into batches of one site and one hour. It holds few at a time. */
public abstract class HourBatches implements VehicleSink {
  private static final int VEHICLES_IN_A_BATCH = 1_000;
  private static final int ROWS_HELD = 20_000;

  private record SiteHour(String site, int hour) {}

  private final Map<SiteHour, VehicleBatch> open = new LinkedHashMap<>();
  private int rowsHeld;

  protected abstract Delivery deliveryAt(String site);

  protected abstract void emit(VehicleBatch batch);

  @Override
  public void vehicle(String site, Vehicle vehicle) {
    VehicleBatch batch = batch(site, vehicle.epochHour());
    batch.vehicles().add(vehicle);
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
  public void rejectedIn(String site, int epochHour, RejectedRows rows) {
    if (site.equals(Intake.NO_SITE)) {
      return;
    }
    List<RejectedRows> held = batch(site, epochHour).rejected();
    for (int i = 0; i < held.size(); i++) {
      if (held.get(i).lane() == rows.lane() && held.get(i).direction() == rows.direction()) {
        held.set(
            i, new RejectedRows(rows.lane(), rows.direction(), held.get(i).rows() + rows.rows()));
        return;
      }
    }
    held.add(rows);
  }

  /** Emits all that is held. Call it at the end of each source. */
  public void flush() {
    List<VehicleBatch> batches = List.copyOf(open.values());
    open.clear();
    rowsHeld = 0;
    batches.forEach(this::emit);
  }

  private VehicleBatch batch(String site, int hour) {
    if (++rowsHeld > ROWS_HELD) {
      flush();
    }
    return open.computeIfAbsent(
        new SiteHour(site, hour),
        unused ->
            new VehicleBatch(
                site,
                hour,
                new ArrayList<>(),
                EnumSet.noneOf(HourNote.class),
                0,
                deliveryAt(site),
                new ArrayList<>()));
  }
}
