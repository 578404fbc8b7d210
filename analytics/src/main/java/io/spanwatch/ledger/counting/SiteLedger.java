package io.spanwatch.ledger.counting;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;

/**
 * All that one site's traffic has done to one bridge, by time.
 *
 * @param peaks the largest effects again, so that a year of days can be read without their damage
 * @param groupDamage what vehicles on the bridge together add to {@code damage}, or take from it
 * @param groupTraffic the same for {@code traffic}
 */
public record SiteLedger(
    Ledger damage,
    Ledger peaks,
    Ledger traffic,
    MonitoredTime monitored,
    Ledger groupDamage,
    Ledger groupTraffic) {
  public static SiteLedger in(TallyStore store, String site) {
    Ledger traffic = new Ledger(store, "traffic/" + site);
    return new SiteLedger(
        new Ledger(store, "damage/" + site),
        new Ledger(store, "peaks/" + site),
        traffic,
        new MonitoredTime(site, traffic, new Ledger(store, "hours/" + site)),
        new Ledger(store, "group-damage/" + site),
        new Ledger(store, "group-traffic/" + site));
  }

  /** The damage of a period, with vehicles that crossed together added up first. */
  public Tally damageBetween(int fromHour, int toHour) {
    return damage.between(fromHour, toHour).plus(groupDamage.between(fromHour, toHour));
  }

  /** Stores more vehicles in an hour. */
  public void add(HourCount count) {
    Tally held = traffic.hour(count.hour());
    addDamage(count.hour(), count.damage());
    traffic.add(count.hour(), count.traffic());
    if (held.plus(count.traffic()).sum(Cell.HOUR_STATE) != held.sum(Cell.HOUR_STATE)) {
      monitored.review(count.hour(), count.gaps());
    }
  }

  void addDamage(int hour, Tally tally) {
    damage.add(hour, tally);
    peaks.add(hour, tally.only(Cell.LARGEST_EFFECT));
  }

  /** Stores all of an hour's vehicles, in place of whatever the hour held. */
  public void replace(HourCount count) {
    damage.replace(count.hour(), count.damage());
    peaks.replace(count.hour(), count.damage().only(Cell.LARGEST_EFFECT));
    traffic.replace(count.hour(), count.traffic());
    monitored.review(count.hour(), count.gaps());
  }
}
