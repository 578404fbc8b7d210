package io.spanwatch.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.fatigue.ClosedLoop;
import io.spanwatch.structure.Crossing;
import io.spanwatch.structure.Extremes;
import io.spanwatch.structure.History;
import io.spanwatch.structure.Station;
import io.spanwatch.tally.Cell;
import io.spanwatch.tally.TallyBuilder;
import io.spanwatch.traffic.Axles;

/** The damage that one vehicle, alone on the bridge, does to each section. For one thread. */
public final class PassageDamage {
  /** Keeps the gate just under the cut-off, so that the S-N curve decides what lies on it. */
  private static final double GATE_MARGIN = 1 - 1e-9;

  private final Bridge bridge;
  private final Section[] sections;
  private final Station[] stations;
  private final double[] ordinateRanges;
  private final double[] cutOffEffects;
  private final Crossing crossing;
  private final ClosedLoop loop = new ClosedLoop();
  private int worstSection;
  private double worstDamage;

  public PassageDamage(Bridge bridge) {
    this.bridge = bridge;
    this.sections = bridge.sections().toArray(Section[]::new);
    this.stations = new Station[sections.length];
    this.ordinateRanges = new double[sections.length];
    this.cutOffEffects = new double[sections.length];
    this.crossing = new Crossing(bridge.beam());
    for (int i = 0; i < sections.length; i++) {
      Section section = sections[i];
      stations[i] = bridge.beam().station(section.effect(), section.xM(), section.side());
      ordinateRanges[i] = stations[i].influenceLine().extremes().range();
      cutOffEffects[i] = GATE_MARGIN * section.detail().cutOffMpa() / section.mpaPerUnitEffect();
    }
  }

  /** Adds the vehicle, its damage and its cycles. */
  public void add(Lane lane, Axles axles, TallyBuilder tally) {
    double grossKn = axles.grossKn();
    int bin = bridge.fatigue().weightBin(grossKn);
    double factor = Math.abs(lane.girderShare()) * bridge.fatigue().dynamicFactor();
    tally.add(Cell.VEHICLES_BY_WEIGHT, 0, bin, 1);
    worstSection = 0;
    worstDamage = 0;
    boolean started = false;
    for (int i = 0; i < sections.length && factor > 0; i++) {
      // No range exceeds that of the whole weight on one axle.
      if (factor * grossKn * ordinateRanges[i] <= cutOffEffects[i]
          && !sections[i].keepsExtremes()) {
        continue;
      }
      if (!started) {
        crossing.start(axles, lane.heading());
        started = true;
      }
      double gate = cutOffEffects[i] / factor;
      History history = crossing.at(stations[i], gate);
      addCycles(i, bin, loop.count(history, gate), factor, tally);
      if (sections[i].keepsExtremes()) {
        addExtremes(i, history.extremes(), lane.girderShare(), tally);
      }
    }
  }

  /** The section that the last vehicle damaged most. */
  public int worstSection() {
    return worstSection;
  }

  public double worstDamage() {
    return worstDamage;
  }

  private void addCycles(int index, int bin, int cycles, double factor, TallyBuilder tally) {
    Section section = sections[index];
    double damage = 0;
    for (int cycle = 0; cycle < cycles; cycle++) {
      double rangeMpa = loop.range(cycle) * factor * section.mpaPerUnitEffect();
      damage += section.detail().damagePerCycle(rangeMpa);
      if (rangeMpa >= StressClasses.LEAST_MPA) {
        tally.add(Cell.CYCLES, index, StressClasses.of(rangeMpa), 1);
      }
    }
    tally.add(Cell.DAMAGE, index, bin, damage);
    if (damage > worstDamage) {
      worstDamage = damage;
      worstSection = index;
    }
  }

  private static void addExtremes(int index, Extremes effect, double share, TallyBuilder tally) {
    double one = share * effect.max();
    double other = share * effect.min();
    tally.reach(Cell.LARGEST_EFFECT, index, 0, Math.max(one, other));
    tally.reach(Cell.LARGEST_EFFECT, index, 1, -Math.min(one, other));
  }
}
