package io.spanwatch.ledger.counting;

import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.util.List;
import java.util.Set;

/**
 * What one delivery brought for one site and one UTC hour.
 *
 * @param notes what the recorder said about the hour
 * @param duplicates how many repeats have been taken out of {@code vehicles}
 */
public record VehicleBatch(
    String site,
    int hour,
    List<Vehicle> vehicles,
    Set<HourNote> notes,
    long duplicates,
    Delivery delivery,
    List<RejectedRows> rejected) {

  /** Rows that could not be used. The lane is {@link #NO_LANE} where it could not be read. */
  public record RejectedRows(int lane, int direction, int rows) {
    public static final int NO_LANE = -1;
  }

  /** A batch whose delivery is not known. */
  public VehicleBatch(
      String site, int hour, List<Vehicle> vehicles, Set<HourNote> notes, long duplicates) {
    this(site, hour, vehicles, notes, duplicates, Delivery.UNRECORDED, List.of());
  }
}
