package io.spanwatch.ledger.counting;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import java.util.Map;

/**
 * What some or all of one site's vehicles in one hour mean for one bridge.
 *
 * @param damageByLane for each lane of the site: vehicles by weight, damage and cycles
 * @param traffic the few figures on lanes, repeats and the health of the data
 */
public record HourCount(
    String site, int hour, Map<Integer, Tally> damageByLane, Tally traffic, GapRule gaps) {

  /** What says that records have come, and adds nothing to an hour that is counted already. */
  public HourCount arrivalOnly() {
    return new HourCount(site, hour, Map.of(), traffic.only(Cell.HOUR_STATE), gaps);
  }

  /** Whether it holds a vehicle that is no repeat, or the recorder's word on the hour. */
  public boolean holdsRecords() {
    return traffic.sum(Cell.HOUR_STATE) + traffic.sum(Cell.EXCLUDED_VEHICLES) > 0;
  }
}
