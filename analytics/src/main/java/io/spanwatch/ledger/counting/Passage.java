package io.spanwatch.ledger.counting;

import io.spanwatch.traffic.Vehicle;

/**
 * A vehicle that crossed the bridge, with its loads calibrated.
 *
 * @param digest of the record as it came, before any calibration
 * @param section the index of the section that it damaged most
 * @param damage what it did there
 */
public record Passage(String site, Vehicle vehicle, long digest, int section, double damage) {

  /** The id by which it can be withdrawn. */
  public String id() {
    return Vehicle.idOf(vehicle.epochHour(), digest);
  }
}
