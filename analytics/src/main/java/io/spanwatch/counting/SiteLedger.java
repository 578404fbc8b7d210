package io.spanwatch.counting;

import io.spanwatch.tally.Cell;
import io.spanwatch.tally.Ledger;
import io.spanwatch.tally.Tally;
import io.spanwatch.tally.TallyStore;

/** All that one site's traffic has done to one bridge, by time. */
public record SiteLedger(Ledger damage, Ledger traffic, MonitoredTime monitored) {
  public static SiteLedger in(TallyStore store, String site) {
    Ledger traffic = new Ledger(store, "traffic/" + site);
    return new SiteLedger(
        new Ledger(store, "damage/" + site),
        traffic,
        new MonitoredTime(site, traffic, new Ledger(store, "hours/" + site)));
  }

  /** Books more vehicles in an hour. */
  public void add(HourCount count) {
    Tally held = traffic.hour(count.hour());
    damage.add(count.hour(), count.damage());
    traffic.add(count.hour(), count.traffic());
    if (held.plus(count.traffic()).sum(Cell.HOUR_STATE) != held.sum(Cell.HOUR_STATE)) {
      monitored.review(count.hour(), count.gaps());
    }
  }

  /** Books all of an hour's vehicles, in place of whatever the hour held. */
  public void replace(HourCount count) {
    damage.replace(count.hour(), count.damage());
    traffic.replace(count.hour(), count.traffic());
    monitored.review(count.hour(), count.gaps());
  }
}
