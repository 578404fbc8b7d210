package io.spanwatch.ledger.counting;

import io.spanwatch.ledger.Tally;

/**
 * What some or all of one site's vehicles in one hour mean for one bridge.
 *
 * @param damage vehicles by weight, damage, cycles and extremes
 * @param traffic the few figures on lanes, repeats and the health of the data
 */
public record HourCount(String site, int hour, Tally damage, Tally traffic, GapRule gaps) {
  /** Both counts of the same hour together. */
  public HourCount plus(HourCount other) {
    return new HourCount(site, hour, damage.plus(other.damage), traffic.plus(other.traffic), gaps);
  }
}
