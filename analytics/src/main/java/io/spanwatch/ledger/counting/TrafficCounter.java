package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.traffic.Vehicle;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts a site's vehicles for one bridge, alike live and offline. For one thread. */
public final class TrafficCounter {
  private final Bridge bridge;
  private final LaneCounter lanes;
  private final PassageDamage passageDamage;
  private final TallyBuilder[] damageByLane;
  private final TallyBuilder traffic = new TallyBuilder();

  public TrafficCounter(Bridge bridge) {
    this.bridge = bridge;
    this.lanes = new LaneCounter(bridge.lanes(), bridge.fatigue().correctsRecords());
    this.passageDamage = new PassageDamage(bridge);
    this.damageByLane =
        Stream.generate(TallyBuilder::new)
            .limit(bridge.lanes().size())
            .toArray(TallyBuilder[]::new);
  }

  /** The vehicles that {@link #count} counts, as they were recorded. */
  public List<Vehicle> counted(HourTraffic hour) {
    return lanes.counted(bridge.site(hour.site()), hour);
  }

  public HourCount count(HourTraffic hour, Highlights highlights) {
    SiteRules site = bridge.site(hour.site());
    lanes.count(
        site,
        hour,
        traffic,
        (lane, vehicle, raw) -> {
          passageDamage.add(bridge.lanes().get(lane), vehicle.axles(), damageByLane[lane], traffic);
          highlights.add(
              new Passage(
                  site.id(),
                  vehicle,
                  raw.digest(),
                  passageDamage.worstSection(),
                  passageDamage.worstDamage()));
        });
    Map<Integer, Tally> damage = new TreeMap<>();
    for (int lane : Lane.indexesAt(site.id(), bridge.lanes())) {
      damage.put(lane, damageByLane[lane].take());
    }
    return new HourCount(
        site.id(), hour.hour(), damage, traffic.take(), GapRule.around(hour.hour(), site));
  }
}
