package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.Arrivals.Arrival;
import io.spanwatch.strength.LaneLine;
import io.spanwatch.structure.Peaks;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds each hour's largest effects at the sections that have a strength, under all vehicles that
 * are on the bridge together. An event belongs to the hour of the vehicle that adds most to it, so
 * an hour depends only on the hours on either side. For one thread.
 */
public final class LargestEffects {
  /** An event in which one vehicle causes this share of the effect is that vehicle's alone. */
  private static final double ALONE_FROM = 0.85;

  /** Effects under this, in kN or kNm, are rounding. */
  private static final double NOTHING = 1e-6;

  /** Shear jumps at an axle, so a peak is looked at from this long before it and after it. */
  private static final double INSTANT_S = 1e-7;

  /** A vehicle's way over the bridge. Times count from the start of the hour in hand. */
  private record Way(Arrival arrival, GroupEffects.Member member, double entersS, double leavesS) {}

  private final Bridge bridge;
  private final Deck deck;
  private final GroupEffects effects;
  private final int mostNamed;

  /** By section and lane. A section with no strength has no lanes. */
  private final List<List<LaneLine>> lines = new ArrayList<>();

  /** The largest harm that 1 kN can do, by section, side and lane. */
  private final double[][][] worstOrdinates;

  public LargestEffects(Bridge bridge) {
    this.bridge = bridge;
    this.deck = new Deck(bridge);
    this.effects = new GroupEffects(bridge);
    this.mostNamed =
        HourPeaks.mostNamed(bridge.sections().stream().filter(Section::keepsExtremes).count());
    this.worstOrdinates = new double[bridge.sections().size()][2][];
    for (Section section : bridge.sections()) {
      List<LaneLine> own =
          section.keepsExtremes() ? section.lines(bridge.beam(), bridge.lanes()) : List.of();
      Arrays.setAll(
          worstOrdinates[lines.size()],
          side ->
              own.stream()
                  .mapToDouble(lane -> lane.adverse(lane.line().extremes(), sign(side)))
                  .toArray());
      lines.add(own);
    }
  }

  public HourPeaks in(int hour, VehicleGroups.Vehicles vehicles) {
    List<List<Way>> groups = groups(hour, vehicles);
    // With the heaviest first, most of the others cannot reach the largest effect so far.
    groups.sort(
        Comparator.comparingDouble(
            group -> -group.stream().mapToDouble(way -> way.arrival.axles().grossKn()).sum()));
    HourPeaks.Builder found = new HourPeaks.Builder(lines.size());
    for (List<Way> group : groups) {
      effects.trace(
          group.stream().map(Way::member).toList(),
          section -> mayMatter(group, section, found),
          (section, history, peaks) -> offer(hour, group, section, peaks, found));
    }
    return found.build(hour);
  }

  private List<List<Way>> groups(int hour, VehicleGroups.Vehicles vehicles) {
    List<List<Way>> groups = new ArrayList<>();
    List<Way> timed = new ArrayList<>();
    for (Way way : ways(hour, hour, vehicles)) {
      if (way.arrival.stuck()) {
        groups.add(List.of(way));
      } else {
        timed.add(way);
      }
    }
    double fromS = timed.stream().mapToDouble(Way::entersS).min().orElse(0);
    double untilS = timed.stream().mapToDouble(Way::leavesS).max().orElse(0);
    for (int near = hour - 1; near <= hour + 1 && !timed.isEmpty(); near += 2) {
      ways(near, hour, vehicles).stream()
          .filter(way -> !way.arrival.stuck() && way.leavesS > fromS && way.entersS < untilS)
          .forEach(timed::add);
    }
    timed.sort(Comparator.comparingDouble(Way::entersS));
    double lastExitS = Double.NEGATIVE_INFINITY;
    for (Way way : timed) {
      if (way.entersS >= lastExitS) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(way);
      lastExitS = Math.max(lastExitS, way.leavesS);
    }
    return groups;
  }

  private List<Way> ways(int hour, int zeroHour, VehicleGroups.Vehicles vehicles) {
    List<Way> ways = new ArrayList<>();
    for (SiteRules site : bridge.sites()) {
      List<Vehicle> all =
          site.corrections().excludes(hour) ? List.of() : vehicles.in(site.id(), hour);
      for (Arrival arrival : Arrivals.of(bridge, site, all)) {
        Lane lane = bridge.lanes().get(arrival.lane());
        Deck.Timing timing = deck.timing(lane, arrival.axles(), arrival.speedMps());
        double timeS = arrival.timeS() - Hours.start(zeroHour).getEpochSecond();
        ways.add(
            new Way(
                arrival,
                new GroupEffects.Member(
                    lane, arrival.axles(), timeS + timing.atZeroS(), timing.velocityMps()),
                timeS + timing.entersS(),
                timeS + timing.leavesS()));
      }
    }
    return ways;
  }

  /** No effect exceeds that of every vehicle's whole weight at its worst place. */
  private boolean mayMatter(List<Way> group, int section, HourPeaks.Builder found) {
    for (int side = 0; side < 2 && !lines.get(section).isEmpty(); side++) {
      double bound = 0;
      for (Way way : group) {
        bound += way.arrival.axles().grossKn() * worstOrdinates[section][side][way.arrival.lane()];
      }
      if (bound > toBeat(group, section, side, found)) {
        return true;
      }
    }
    return false;
  }

  private static double toBeat(List<Way> group, int section, int side, HourPeaks.Builder found) {
    double alone = found.largest(section, side, false);
    return Math.max(
        NOTHING, group.size() == 1 ? alone : Math.min(alone, found.largest(section, side, true)));
  }

  private void offer(int hour, List<Way> group, int section, Peaks peaks, HourPeaks.Builder found) {
    for (int side = 0; side < 2; side++) {
      double effect = side == 0 ? peaks.max() : -peaks.min();
      double atS = side == 0 ? peaks.maxAtS() : peaks.minAtS();
      if (effect > toBeat(group, section, side, found)) {
        List<HourPeaks.Part> before = parts(group, section, side, atS - INSTANT_S);
        List<HourPeaks.Part> after = parts(group, section, side, atS + INSTANT_S);
        List<HourPeaks.Part> parts = sum(before) > sum(after) ? before : after;
        if (!parts.isEmpty() && parts.get(0).arrival().raw().epochHour() == hour) {
          boolean together = parts.get(0).effect() < ALONE_FROM * effect;
          found.offer(
              section,
              side,
              together,
              effect,
              atS,
              parts.subList(0, Math.min(mostNamed, parts.size())));
        }
      }
    }
  }

  /** The vehicles on the bridge at a moment, with the one that does most harm first. */
  private List<HourPeaks.Part> parts(List<Way> group, int section, int side, double atS) {
    List<HourPeaks.Part> parts = new ArrayList<>();
    for (Way way : group) {
      if (way.entersS <= atS && atS <= way.leavesS) {
        double frontM = (atS - way.member.atZeroS()) * way.member.velocityMps();
        double[] positionsM = Deck.axlePositionsM(way.member.lane(), way.arrival.axles(), frontM);
        LaneLine line = lines.get(section).get(way.arrival.lane());
        double effect = 0;
        for (int axle = 0; axle < positionsM.length; axle++) {
          effect += way.arrival.axles().loadKn(axle) * line.ordinate(positionsM[axle]);
        }
        parts.add(new HourPeaks.Part(way.arrival, frontM, sign(side) * effect));
      }
    }
    parts.sort(Comparator.comparingDouble(part -> -part.effect()));
    return parts;
  }

  private static double sum(List<HourPeaks.Part> parts) {
    return parts.stream().mapToDouble(HourPeaks.Part::effect).sum();
  }

  private static int sign(int side) {
    return side == 0 ? 1 : -1;
  }
}
