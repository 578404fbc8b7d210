package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.util.List;

/** Counts a site's vehicles for one bridge, alike live and offline. For one thread. */
public final class TrafficCounter {
  private static final Flag[] FLAGS = Flag.values();

  private final Bridge bridge;
  private final PassageDamage passageDamage;
  private final TallyBuilder damage = new TallyBuilder();
  private final TallyBuilder traffic = new TallyBuilder();

  public TrafficCounter(Bridge bridge) {
    this.bridge = bridge;
    this.passageDamage = new PassageDamage(bridge);
  }

  /** The batch must hold no repeats. */
  public HourCount count(VehicleBatch batch, Highlights highlights) {
    SiteRules site = bridge.site(batch.site());
    traffic.add(Cell.DUPLICATES, 0, 0, (double) batch.duplicates());
    if (site.corrections().excludes(batch.hour())) {
      traffic.add(Cell.EXCLUDED_VEHICLES, 0, 0, batch.vehicles().size());
    } else {
      MonitoredTime.describe(!batch.vehicles().isEmpty(), batch.notes(), traffic);
      for (Vehicle vehicle : batch.vehicles()) {
        add(site, vehicle, highlights);
      }
    }
    return new HourCount(
        site.id(), batch.hour(), damage.take(), traffic.take(), GapRule.around(batch.hour(), site));
  }

  private void add(SiteRules site, Vehicle raw, Highlights highlights) {
    int index = laneOf(site.id(), raw);
    if (index < 0) {
      traffic.add(Cell.OTHER_LANE_VEHICLES, raw.direction() + 1, raw.lane(), 1);
      return;
    }
    double factor = site.corrections().factor(raw.lane(), raw.direction(), raw.epochMs());
    Vehicle vehicle = factor == 1 ? raw : raw.withAxles(raw.axles().scaledBy(factor));
    Axles axles = vehicle.axles();
    traffic.add(Cell.LANE_VEHICLES, index, 0, 1);
    for (Flag flag : FLAGS) {
      if (flag.isRaisedBy(vehicle, site.limits())) {
        traffic.add(Cell.FLAGS, 0, flag.column(), 1);
      }
    }
    SteeringDrift.follow(index, axles, traffic);
    passageDamage.add(bridge.lanes().get(index), axles, damage, traffic);
    highlights.add(
        new Passage(site.id(), vehicle, passageDamage.worstSection(), passageDamage.worstDamage()));
  }

  private int laneOf(String site, Vehicle vehicle) {
    List<Lane> lanes = bridge.lanes();
    for (int i = 0; i < lanes.size(); i++) {
      if (lanes.get(i).takes(site, vehicle.lane(), vehicle.direction())) {
        return i;
      }
    }
    return -1;
  }
}
