package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts a site's vehicles for one bridge, alike live and offline. For one thread. */
public final class TrafficCounter {
  private record Member(Lane lane, Vehicle vehicle, Vehicle raw) {}

  private final Bridge bridge;
  private final LaneCounter lanes;
  private final PassageDamage passageDamage;
  private final TallyBuilder[] damageByLane;
  private final TallyBuilder traffic = new TallyBuilder();
  private final TallyBuilder discarded = new TallyBuilder();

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
    return count(hour, Set.of(), highlights);
  }

  /**
   * The same, but for the cycles of the vehicles in groups, which are counted with their groups.
   */
  HourCount count(HourTraffic hour, Set<Vehicle> inGroups, Highlights highlights) {
    SiteRules site = bridge.site(hour.site());
    Deque<Member> members = new ArrayDeque<>();
    lanes.count(
        site,
        hour,
        traffic,
        (index, vehicle, raw) -> {
          Lane lane = bridge.lanes().get(index);
          if (!inGroups.isEmpty() && inGroups.contains(raw)) {
            passageDamage.addMember(vehicle.axles(), damageByLane[index]);
            members.push(new Member(lane, vehicle, raw));
          } else {
            passageDamage.add(lane, vehicle.axles(), damageByLane[index], traffic);
            highlights.add(lastPassage(lane, vehicle, raw));
          }
        });
    members.forEach(member -> rank(member, highlights));
    Map<Integer, Tally> damage = new TreeMap<>();
    for (int lane : Lane.indexesAt(site.id(), bridge.lanes())) {
      damage.put(lane, damageByLane[lane].take());
    }
    return new HourCount(
        site.id(), hour.hour(), damage, traffic.take(), GapRule.around(hour.hour(), site));
  }

  /**
   * A highlight shows the damage of a vehicle alone. For a group's member that is worked out only
   * if it could make a list, which is seldom when the latest come first.
   */
  private void rank(Member member, Highlights highlights) {
    double bound = passageDamage.worstDamageBound(member.lane, member.vehicle.axles());
    if (highlights.admits(new Passage(member.lane.site(), member.vehicle, 0, 0, bound))) {
      passageDamage.add(member.lane, member.vehicle.axles(), discarded);
      highlights.add(lastPassage(member.lane, member.vehicle, member.raw));
    }
  }

  private Passage lastPassage(Lane lane, Vehicle vehicle, Vehicle raw) {
    return new Passage(
        lane.site(),
        vehicle,
        raw.digest(),
        passageDamage.worstSection(),
        passageDamage.worstDamage());
  }
}
