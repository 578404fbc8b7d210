package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import org.jspecify.annotations.Nullable;

/**
 * How often vehicles were on the bridge together.
 *
 * @param vehicles in those groups
 * @param untimedVehicles counted alone, for want of a speed or of a clock finer than a second
 */
public record GroupTotals(long groups, long vehicles, long untimedVehicles) {
  static final int GROUPS = 0;
  static final int VEHICLES = 1;
  static final int UNTIMED = 2;

  /** Null for a bridge that counts each vehicle alone. */
  public static @Nullable GroupTotals of(Bridge bridge, TallyStore store, int endHour) {
    if (bridge.simultaneous() == null) {
      return null;
    }
    Tally all = Tally.EMPTY;
    for (String site : bridge.siteIds()) {
      all = all.plus(SiteLedger.in(store, site).groupTraffic().before(endHour));
    }
    return new GroupTotals(
        (long) all.get(Cell.TOGETHER, 0, GROUPS),
        (long) all.get(Cell.TOGETHER, 0, VEHICLES),
        (long) all.get(Cell.TOGETHER, 0, UNTIMED));
  }
}
