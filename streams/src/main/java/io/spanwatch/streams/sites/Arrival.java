package io.spanwatch.streams.sites;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ledger.counting.VehicleBatch;

/** A record of the vehicles or the rejected topic, decoded. */
public sealed interface Arrival {
  /** Vehicles of one site and hour. */
  record Vehicles(VehicleBatch batch) implements Arrival {}

  /** A row of the site that is the record's key. */
  record Reject(Rejection rejection) implements Arrival {}
}
