package io.spanwatch.ledger.counting;

import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.util.List;
import java.util.Set;

/**
 * Raw records of one site in one UTC hour.
 *
 * @param notes what the recorder said about the hour
 * @param duplicates how many repeats have been taken out of {@code vehicles}
 */
public record VehicleBatch(
    String site, int hour, List<Vehicle> vehicles, Set<HourNote> notes, long duplicates) {}
