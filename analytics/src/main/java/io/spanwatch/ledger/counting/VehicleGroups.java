package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * What changes when vehicles that are on the bridge together are added up before counting.
 *
 * <p>Live, every vehicle has been counted alone already, so each member of a group is taken out of
 * its own hour again. Offline, the members are named before they are counted. Either way, the
 * group's damage goes to the hour of its first vehicle, under the lane and the weight of its
 * heaviest. A group takes in no vehicle later than ten minutes past its hour's end, so an hour
 * depends only on the hours on either side. For one thread.
 */
public final class VehicleGroups {
  private static final long HOUR_MS = 3_600_000;
  private static final long OVERRUN_MS = 600_000;

  /** A vehicle that is on the bridge further from its recorded time than this is counted alone. */
  private static final double FURTHEST_MS = 600_000;

  /** The hour that is filling is calculated again and again, so its groups are remembered. */
  private static final int REMEMBERED_VEHICLES = 20_000;

  /** Gives a site's raw vehicles in an hour, each once and in any order. */
  public interface Vehicles {
    List<Vehicle> in(String site, int hour);
  }

  /** What to add to one site's hour, with a tally of damage for each of its lanes. */
  public record Difference(String site, Map<Integer, Tally> damageByLane, Tally traffic) {
    private Difference plus(Difference other) {
      Map<Integer, Tally> both = new TreeMap<>(damageByLane);
      other.damageByLane.forEach((lane, tally) -> both.merge(lane, tally, Tally::plus));
      return new Difference(site, both, traffic.plus(other.traffic));
    }
  }

  /**
   * The groups that start in an hour.
   *
   * @param added what they add, for each of the bridge's sites
   * @param members by site, the hour's raw vehicles that are in any group, as the very objects
   *     given
   */
  record Together(List<Difference> added, Map<String, Set<Vehicle>> members) {
    static final Together NONE = new Together(List.of(), Map.of());

    Set<Vehicle> membersAt(String site) {
      return members.getOrDefault(site, Set.of());
    }
  }

  /** What is being gathered for a site. */
  private static final class Sums {
    final Map<Integer, TallyBuilder> damageByLane = new TreeMap<>();
    final TallyBuilder traffic = new TallyBuilder();

    Difference take(String site) {
      Map<Integer, Tally> damage = new TreeMap<>();
      damageByLane.forEach((lane, sums) -> damage.put(lane, sums.take()));
      return new Difference(site, damage, traffic.take());
    }
  }

  /** A calibrated vehicle, with the times from its recorded one at which things happen. */
  private record Timed(
      Lane lane,
      Vehicle vehicle,
      Vehicle raw,
      double velocityMps,
      double atZeroS,
      double entersMs,
      double leavesMs) {}

  private final Bridge bridge;
  private final Deck deck;
  private final PassageDamage passageDamage;
  private final GroupEffects effects;
  private final Map<String, Sums> sumsBySite = new LinkedHashMap<>();
  private final Map<List<Timed>, Difference> known = new HashMap<>();

  public VehicleGroups(Bridge bridge) {
    this.bridge = bridge;
    this.deck = new Deck(bridge);
    this.passageDamage = new PassageDamage(bridge);
    this.effects = new GroupEffects(bridge);
    for (int lane = 0; lane < bridge.lanes().size(); lane++) {
      sumsAt(bridge.lanes().get(lane).site()).damageByLane.put(lane, new TallyBuilder());
    }
  }

  /** One for each of the bridge's sites. New vehicles change their own hour and its neighbours. */
  public List<Difference> differencesIn(int hour, Vehicles vehicles) {
    List<List<Timed>> groups = groupsNear(hour, vehicles);
    Map<String, Difference> bySite = new LinkedHashMap<>();
    takeAll().forEach(untimed -> bySite.put(untimed.site, untimed));
    Map<List<Timed>, Difference> used = new HashMap<>();
    for (List<Timed> group : groups) {
      List<List<Timed>> parts = new ArrayList<>();
      group.stream()
          .filter(timed -> timed.vehicle.epochHour() == hour)
          .forEach(timed -> parts.add(List.of(timed)));
      if (group.get(0).vehicle.epochHour() == hour) {
        parts.add(group);
      }
      for (List<Timed> part : parts) {
        Difference difference = known.get(part);
        difference =
            difference != null
                ? difference
                : part.size() == 1 ? takenOut(part.get(0)) : take(addTogether(part));
        if (used.size() < REMEMBERED_VEHICLES) {
          used.put(List.copyOf(part), difference);
        }
        bySite.merge(difference.site, difference, Difference::plus);
      }
    }
    known
        .keySet()
        .removeIf(
            part ->
                Math.abs(part.get(0).vehicle.epochHour() - hour) > 2
                    || (part.get(0).vehicle.epochHour() == hour && !used.containsKey(part)));
    known.putAll(used);
    return List.copyOf(bySite.values());
  }

  /** For an hour whose vehicles have yet to be counted. */
  Together in(int hour, Vehicles vehicles) {
    Map<String, Set<Vehicle>> members = new HashMap<>();
    for (List<Timed> group : groupsNear(hour, vehicles)) {
      for (Timed member : group) {
        if (member.vehicle.epochHour() == hour) {
          String site = member.lane.site();
          members
              .computeIfAbsent(site, unused -> Collections.newSetFromMap(new IdentityHashMap<>()))
              .add(member.raw);
          sumsAt(site).traffic.add(Cell.TOGETHER, 0, GroupTotals.VEHICLES, 1);
        }
      }
      if (group.get(0).vehicle.epochHour() == hour) {
        addTogether(group);
      }
    }
    return new Together(takeAll(), members);
  }

  /** The groups of an hour and its neighbours. The hour's untimed vehicles go into the sums. */
  private List<List<Timed>> groupsNear(int hour, Vehicles vehicles) {
    List<Timed> near = new ArrayList<>();
    for (SiteRules site : bridge.sites()) {
      collect(site, hour - 1, vehicles, near);
      int untimed = collect(site, hour, vehicles, near);
      collect(site, hour + 1, vehicles, near);
      sumsAt(site.id()).traffic.add(Cell.TOGETHER, 0, GroupTotals.UNTIMED, untimed);
    }
    near.sort(
        Comparator.comparingLong((Timed timed) -> timed.vehicle.epochMs())
            .thenComparingInt(timed -> bridge.lanes().indexOf(timed.lane))
            .thenComparingLong(timed -> timed.vehicle.digest()));
    return groups(near);
  }

  /** Adds the vehicles that can be timed, and returns how many cannot. */
  private int collect(SiteRules site, int hour, Vehicles vehicles, List<Timed> into) {
    int untimed = 0;
    List<Vehicle> all =
        site.corrections().excludes(hour) ? List.of() : vehicles.in(site.id(), hour);
    Set<Vehicle> stuck = new HashSet<>(HourRecords.stuckAmong(all));
    for (Vehicle raw : all) {
      for (Lane lane : bridge.lanes()) {
        if (lane.takes(site.id(), raw.lane(), raw.direction())) {
          double factor = site.corrections().factor(raw.lane(), raw.direction(), raw.epochMs());
          Timed timed =
              timed(lane, factor == 1 ? raw : raw.withAxles(raw.axles().scaledBy(factor)), raw);
          if (raw.timeResolutionMs() < 1_000
              && (stuck.isEmpty() || !stuck.contains(raw))
              && raw.speedKmh() > 0
              && timed.entersMs > -FURTHEST_MS
              && timed.leavesMs < FURTHEST_MS) {
            into.add(timed);
          } else {
            untimed++;
          }
        }
      }
    }
    return untimed;
  }

  private Timed timed(Lane lane, Vehicle vehicle, Vehicle raw) {
    Deck.Timing way = deck.timing(lane, vehicle.axles(), vehicle.speedKmh() / 3.6);
    return new Timed(
        lane,
        vehicle,
        raw,
        way.velocityMps(),
        way.atZeroS(),
        1_000 * way.entersS(),
        1_000 * way.leavesS());
  }

  /** A group ends where all before have left the bridge by the time that any after it enters. */
  private static List<List<Timed>> groups(List<Timed> sorted) {
    double[] firstEntryMs = new double[sorted.size() + 1];
    firstEntryMs[sorted.size()] = Double.POSITIVE_INFINITY;
    for (int i = sorted.size() - 1; i >= 0; i--) {
      firstEntryMs[i] =
          Math.min(firstEntryMs[i + 1], sorted.get(i).vehicle.epochMs() + sorted.get(i).entersMs);
    }
    List<List<Timed>> groups = new ArrayList<>();
    double lastExitMs = Double.NEGATIVE_INFINITY;
    int first = 0;
    for (int i = 0; i < sorted.size(); i++) {
      lastExitMs = Math.max(lastExitMs, sorted.get(i).vehicle.epochMs() + sorted.get(i).leavesMs);
      long cutMs = (sorted.get(first).vehicle.epochHour() + 1) * HOUR_MS + OVERRUN_MS;
      if (lastExitMs <= firstEntryMs[i + 1] || sorted.get(i + 1).vehicle.epochMs() >= cutMs) {
        if (i > first) {
          groups.add(sorted.subList(first, i + 1));
        }
        first = i + 1;
      }
    }
    return groups;
  }

  private Difference takenOut(Timed member) {
    Axles axles = member.vehicle.axles();
    TallyBuilder damage = damageIn(member.lane);
    TallyBuilder traffic = sumsAt(member.lane.site()).traffic;
    passageDamage.add(member.lane, axles, damage, traffic);
    damage.add(Cell.VEHICLES_BY_WEIGHT, 0, bridge.fatigue().weightBin(axles.grossKn()), -1);
    traffic.add(Cell.TOGETHER, 0, GroupTotals.VEHICLES, -1);
    return new Difference(
        member.lane.site(),
        Map.of(bridge.lanes().indexOf(member.lane), damage.take().withoutZeros().times(-1)),
        traffic.take().times(-1));
  }

  /** Adds a group to the sums, and returns the site under which it is counted. */
  private String addTogether(List<Timed> group) {
    Timed heaviest =
        Collections.max(
            group, Comparator.comparingDouble(timed -> timed.vehicle.axles().grossKn()));
    int bin = bridge.fatigue().weightBin(heaviest.vehicle.axles().grossKn());
    TallyBuilder damage = damageIn(heaviest.lane);
    TallyBuilder traffic = sumsAt(heaviest.lane.site()).traffic;
    long zeroMs = group.get(0).vehicle.epochMs();
    List<GroupEffects.Member> members = new ArrayList<>();
    for (Timed timed : group) {
      double atZeroS = (timed.vehicle.epochMs() - zeroMs) / 1e3 + timed.atZeroS;
      members.add(
          new GroupEffects.Member(timed.lane, timed.vehicle.axles(), atZeroS, timed.velocityMps));
    }
    effects.trace(
        members,
        section -> !passageDamage.ignores(section, effects.rangeBound(members, section)),
        (section, history, peaks) ->
            passageDamage.addWhole(section, bin, history, damage, traffic));
    traffic.add(Cell.TOGETHER, 0, GroupTotals.GROUPS, 1);
    return heaviest.lane.site();
  }

  private Sums sumsAt(String site) {
    return sumsBySite.computeIfAbsent(site, unused -> new Sums());
  }

  private TallyBuilder damageIn(Lane lane) {
    return Objects.requireNonNull(
        sumsAt(lane.site()).damageByLane.get(bridge.lanes().indexOf(lane)));
  }

  private Difference take(String site) {
    return sumsAt(site).take(site);
  }

  private List<Difference> takeAll() {
    return bridge.siteIds().stream().map(this::take).toList();
  }
}
