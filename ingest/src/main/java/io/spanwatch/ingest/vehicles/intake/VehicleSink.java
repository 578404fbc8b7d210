package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ledger.counting.VehicleBatch.RejectedRows;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;

/** Receives a source's rows, checked, in the order in which they are read. */
public interface VehicleSink {
  void vehicle(String site, Vehicle vehicle);

  /** The hour is a UTC hour, counted from 1970. */
  void hourNote(String site, int epochHour, HourNote note);

  void rejected(String site, Rejection rejection);

  /**
   * Says when rejected rows were recorded, so that a failing sensor can be seen. A row with no
   * readable time takes that of its neighbour, and has no lane.
   */
  default void rejectedIn(String site, int epochHour, RejectedRows rows) {}
}
