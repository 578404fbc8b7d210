package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;

/** Receives a source's rows, checked, in the order in which they are read. */
public interface VehicleSink {
  void vehicle(String site, Vehicle vehicle);

  /** The hour is a UTC hour, counted from 1970. */
  void hourNote(String site, int epochHour, HourNote note);

  void rejected(String site, Rejection rejection);
}
