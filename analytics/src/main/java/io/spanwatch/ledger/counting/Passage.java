package io.spanwatch.ledger.counting;

import io.spanwatch.traffic.Vehicle;

/**
 * A vehicle that crossed the bridge, with its loads calibrated.
 *
 * @param section the index of the section that it damaged most
 * @param damage what it did there
 */
public record Passage(String site, Vehicle vehicle, int section, double damage) {}
