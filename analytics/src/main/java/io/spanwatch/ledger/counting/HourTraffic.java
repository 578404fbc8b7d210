package io.spanwatch.ledger.counting;

import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.util.List;
import java.util.Set;

/**
 * What counts of a site's hour, or what one more batch adds to that.
 *
 * @param vehicles each once
 * @param nearRepeats the coarser records of vehicles that came twice in different forms
 * @param stuck those that share one time with too many others of their lane
 * @param duplicates exact repeats
 * @param withdrawnRejects rejected rows that have been withdrawn, and are not in {@code rejected}
 */
public record HourTraffic(
    String site,
    int hour,
    List<Vehicle> vehicles,
    List<Vehicle> nearRepeats,
    List<Vehicle> stuck,
    Set<HourNote> notes,
    long duplicates,
    List<VehicleBatch.RejectedRows> rejected,
    long withdrawnRejects) {}
