package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.Convoy;
import io.spanwatch.structure.GroupCrossing;
import io.spanwatch.structure.History;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.structure.Peaks;
import io.spanwatch.structure.Station;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The girder's static effect at a bridge's sections, under vehicles that are on it together. Each
 * vehicle takes its lane's share of the beam's line, or the section's own line for that lane. For
 * one thread.
 */
public final class GroupEffects {
  /** Sections are followed this many at a time, so that a long group needs little memory. */
  private static final int SECTIONS_AT_ONCE = 128;

  /**
   * A vehicle of a group.
   *
   * @param atZeroS when its first axle is at x = 0; count from near the group, to keep the digits
   * @param velocityMps negative for one that heads in reverse
   */
  public record Member(Lane lane, Axles axles, double atZeroS, double velocityMps) {}

  /** Receives the effect at a section, by its index. The history holds only during the call. */
  public interface Visitor {
    void visit(int section, History history, Peaks peaks);
  }

  private final List<Section> sections;
  private final Station[] stations;
  private final InfluenceLine[] beamLines;
  private final double[] beamRanges;
  private final IdentityHashMap<InfluenceLine, Double> ownRanges = new IdentityHashMap<>();
  private final GroupCrossing crossing;
  private final Convoy convoy = new Convoy();

  public GroupEffects(Bridge bridge) {
    sections = bridge.sections();
    stations = new Station[sections.size()];
    beamLines = new InfluenceLine[stations.length];
    beamRanges = new double[stations.length];
    crossing = new GroupCrossing(bridge.beam());
    for (int i = 0; i < stations.length; i++) {
      Section section = sections.get(i);
      stations[i] = bridge.beam().station(section.effect(), section.xM(), section.side());
      beamLines[i] = stations[i].influenceLine();
      beamRanges[i] = beamLines[i].extremes().range();
      section.laneLines().values().forEach(line -> ownRanges.put(line, line.extremes().range()));
    }
  }

  /**
   * A cheap bound on the range of the effect at a section, and so on either of its extremes: that
   * of every vehicle's whole weight on one axle, all at the worst places at once.
   */
  public double rangeBound(List<Member> group, int section) {
    Map<Lane, InfluenceLine> laneLines = sections.get(section).laneLines();
    double bound = 0;
    for (Member member : group) {
      InfluenceLine own = laneLines.isEmpty() ? null : laneLines.get(member.lane);
      double range =
          own == null
              ? Math.abs(member.lane.girderShare()) * beamRanges[section]
              : ownRanges.getOrDefault(own, Double.POSITIVE_INFINITY);
      bound += member.axles.grossKn() * range;
    }
    return bound;
  }

  /** Sends a group across, and visits each section that is wanted. The others cost nothing. */
  public void trace(List<Member> group, IntPredicate wanted, Visitor visitor) {
    List<Integer> onBeam = new ArrayList<>();
    for (int i = 0; i < stations.length; i++) {
      if (!wanted.test(i)) {
        continue;
      }
      if (sections.get(i).laneLines().isEmpty()) {
        onBeam.add(i);
      } else {
        History history = convoy.trace(onOwnLines(group, i));
        visitor.visit(i, history, convoy.peaks());
      }
    }
    for (int from = 0; from < onBeam.size(); from += SECTIONS_AT_ONCE) {
      int to = Math.min(onBeam.size(), from + SECTIONS_AT_ONCE);
      traceOnBeam(group, onBeam.subList(from, to), visitor);
    }
  }

  private void traceOnBeam(List<Member> group, List<Integer> indices, Visitor visitor) {
    List<GroupCrossing.Member> members = new ArrayList<>();
    for (Member member : group) {
      members.add(
          new GroupCrossing.Member(
              member.lane.girderShare(), member.axles, member.atZeroS, member.velocityMps));
    }
    List<Station> followed = new ArrayList<>();
    indices.forEach(index -> followed.add(stations[index]));
    crossing.trace(members, followed);
    for (int i = 0; i < followed.size(); i++) {
      visitor.visit(indices.get(i), crossing.history(i), crossing.peaks(i));
    }
  }

  private List<Convoy.Member> onOwnLines(List<Member> group, int section) {
    List<Convoy.Member> members = new ArrayList<>();
    for (Member member : group) {
      InfluenceLine own = sections.get(section).laneLines().get(member.lane);
      members.add(
          new Convoy.Member(
              own == null ? beamLines[section] : own,
              own == null ? member.lane.girderShare() : 1,
              member.axles,
              member.atZeroS,
              member.velocityMps));
    }
    return members;
  }
}
