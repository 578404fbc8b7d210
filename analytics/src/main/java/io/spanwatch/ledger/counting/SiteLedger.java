package io.spanwatch.ledger.counting;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;

/**
 * All that one site's traffic has done to one bridge, by time. Lanes go by their place in the
 * bridge file.
 */
public record SiteLedger(TallyStore store, String site) {

  public static SiteLedger in(TallyStore store, String site) {
    return new SiteLedger(store, site);
  }

  /**
   * Vehicles by weight, damage and cycles, with each vehicle counted alone. Offline, groups are in
   * it already.
   */
  public Ledger damage(int lane) {
    return series("damage/" + lane);
  }

  /** What vehicles on the bridge together add to {@link #damage}, or take from it. */
  public Ledger groupDamage(int lane) {
    return series("group-damage/" + lane);
  }

  /** The few figures on lanes, repeats and the health of the data. */
  public Ledger traffic() {
    return series("traffic");
  }

  /** What vehicles on the bridge together add to {@link #traffic}. */
  public Ledger groupTraffic() {
    return series("group-traffic");
  }

  public MonitoredTime monitored() {
    return new MonitoredTime(site, traffic(), series("hours"), series("confirmed-gaps"));
  }

  public Ledger series(String name) {
    return new Ledger(store, name + "/" + site);
  }

  /** A lane's damage in a period, with vehicles that crossed together added up first. */
  public Tally damageBetween(int lane, int fromHour, int toHour) {
    return damage(lane).between(fromHour, toHour).plus(groupDamage(lane).between(fromHour, toHour));
  }

  /** Stores more vehicles in an hour. */
  public void add(HourCount count) {
    Tally held = traffic().hour(count.hour());
    count.damageByLane().forEach((lane, tally) -> damage(lane).add(count.hour(), tally));

    traffic().add(count.hour(), count.traffic());
    if (held.plus(count.traffic()).sum(Cell.HOUR_STATE) != held.sum(Cell.HOUR_STATE)) {
      monitored().review(count.hour(), count.gaps());
    }
  }

  /** Stores all of an hour's vehicles, in place of whatever the hour held. */
  public void replace(HourCount count) {
    count.damageByLane().forEach((lane, tally) -> damage(lane).replace(count.hour(), tally));

    traffic().replace(count.hour(), count.traffic());
    monitored().review(count.hour(), count.gaps());
  }
}
