package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.fatigue.ClosedLoop;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.Crossing;
import io.spanwatch.structure.Extremes;
import io.spanwatch.structure.History;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.structure.Station;
import org.jspecify.annotations.Nullable;

/** The damage that one vehicle, alone on the bridge, does to each section. For one thread. */
public final class PassageDamage {
  /** Keeps the gate just under the cut-off, so that the S-N curve decides what lies on it. */
  private static final double GATE_MARGIN = 1 - 1e-9;

  private final Bridge bridge;
  private final Section[] sections;
  private final Station[] stations;
  private final double[] ordinateRanges;
  private final double[] cutOffEffects;
  private final boolean[] compared;
  private final boolean[] tabulated;
  private final @Nullable RangeHistogram[] corrected;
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
    this.compared = new boolean[sections.length];
    this.tabulated = new boolean[sections.length];
    this.corrected = new RangeHistogram[sections.length];
    this.crossing = new Crossing(bridge.beam());
    for (int i = 0; i < sections.length; i++) {
      Section section = sections[i];
      stations[i] = bridge.beam().station(section.effect(), section.xM(), section.side());
      ordinateRanges[i] = stations[i].influenceLine().extremes().range();
      cutOffEffects[i] = GATE_MARGIN * section.detail().cutOffMpa() / section.mpaPerUnitEffect();
      tabulated[i] = !section.laneLines().isEmpty();
    }
    // A gauge needs cycles below the cut-off too.
    for (Gauge gauge : bridge.gauges()) {
      int own = bridge.indexOfSection(gauge.section());
      compared[own] = true;
      cutOffEffects[own] =
          Math.min(
              cutOffEffects[own],
              GATE_MARGIN * StressClasses.LEAST_MPA / sections[own].mpaPerUnitEffect());
      for (String id : gauge.use().corrects()) {
        int i = bridge.indexOfSection(id);
        corrected[i] = RangeHistogram.ofModel(i, sections[i].detail(), 1);
        cutOffEffects[i] =
            Math.min(
                cutOffEffects[i],
                sections[i].detail().cutOffMpa()
                    / Gauge.MOST_CORRECTION
                    / sections[i].mpaPerUnitEffect());
      }
    }
  }

  /** The power with which ranges are weighted when a gauge is set beside the model. */
  public static int comparedSlope(SnCurve curve) {
    return curve.slopeAt(Double.MAX_VALUE) > 4 ? 5 : 3;
  }

  /** Adds the vehicle, its damage and its cycles. */
  public void add(Lane lane, Axles axles, TallyBuilder tally) {
    add(lane, axles, tally, tally);
  }

  /** The same, with what a gauge is compared with going to a tally that is kept by the hour. */
  void add(Lane lane, Axles axles, TallyBuilder tally, TallyBuilder hourly) {
    double grossKn = axles.grossKn();
    int bin = bridge.fatigue().weightBin(grossKn);
    double factor = Math.abs(lane.girderShare()) * bridge.fatigue().dynamicFactor();
    tally.add(Cell.VEHICLES_BY_WEIGHT, 0, bin, 1);
    worstSection = 0;
    worstDamage = 0;
    boolean started = false;
    for (int i = 0; i < sections.length; i++) {
      InfluenceLine line = tabulated[i] ? sections[i].laneLines().get(lane) : null;
      if (line != null) {
        History history = crossing.along(line, axles, lane.heading());
        addWhole(i, bin, history, tally, hourly);
        if (sections[i].keepsExtremes()) {
          addExtremes(i, history.extremes(), 1, tally);
        }
        continue;
      }
      // No range exceeds that of the whole weight on one axle.
      if (factor == 0
          || (factor * grossKn * ordinateRanges[i] <= cutOffEffects[i]
              && !sections[i].keepsExtremes())) {
        continue;
      }
      if (!started) {
        crossing.start(axles, lane.heading());
        started = true;
      }
      double gate = cutOffEffects[i] / factor;
      History history = crossing.at(stations[i], gate);
      addCycles(i, bin, loop.count(history, gate), factor, tally, hourly);
      if (sections[i].keepsExtremes()) {
        addExtremes(i, history.extremes(), lane.girderShare(), tally);
      }
    }
  }

  /** Adds the cycles of a history of the girder's own static effect at a section. */
  void addWhole(int section, int bin, History history, TallyBuilder tally, TallyBuilder hourly) {
    double factor = bridge.fatigue().dynamicFactor();
    addCycles(
        section, bin, loop.count(history, cutOffEffects[section] / factor), factor, tally, hourly);
  }

  /** Whether a static effect with no larger range than this adds nothing at a section. */
  boolean ignores(int section, double range) {
    return range * bridge.fatigue().dynamicFactor() <= cutOffEffects[section];
  }

  /** The section that the last vehicle damaged most. */
  public int worstSection() {
    return worstSection;
  }

  public double worstDamage() {
    return worstDamage;
  }

  private void addCycles(
      int index, int bin, int cycles, double factor, TallyBuilder tally, TallyBuilder hourly) {
    Section section = sections[index];
    SnCurve curve = section.detail();
    double mpaPerEffect = factor * section.mpaPerUnitEffect();
    double damage = 0;
    for (int cycle = 0; cycle < cycles; cycle++) {
      double rangeMpa = loop.range(cycle) * factor * section.mpaPerUnitEffect();
      double term = curve.damagePerCycle(rangeMpa);
      damage += term;
      if (rangeMpa >= StressClasses.LEAST_MPA && term > 0) {
        tally.add(Cell.CYCLES, index, StressClasses.of(rangeMpa), 1);
      }
    }
    tally.add(Cell.DAMAGE, index, bin, damage);
    if (compared[index] || corrected[index] != null) {
      addForGauges(index, cycles, mpaPerEffect, tally, hourly);
    }
    if (damage > worstDamage) {
      worstDamage = damage;
      worstSection = index;
    }
  }

  private void addForGauges(
      int index, int cycles, double mpaPerEffect, TallyBuilder tally, TallyBuilder hourly) {
    RangeHistogram ranges = corrected[index];
    boolean fifth = comparedSlope(sections[index].detail()) == 5;
    for (int cycle = 0; cycle < cycles; cycle++) {
      double rangeMpa = loop.range(cycle) * mpaPerEffect;
      if (ranges != null) {
        ranges.add(rangeMpa, 1, tally);
      }
      if (compared[index] && rangeMpa >= StressClasses.LEAST_MPA) {
        double square = rangeMpa * rangeMpa;
        hourly.add(Cell.MODEL_POWERS, index, 0, square * rangeMpa * (fifth ? square : 1));
      }
    }
  }

  private static void addExtremes(int index, Extremes effect, double share, TallyBuilder tally) {
    double one = share * effect.max();
    double other = share * effect.min();
    tally.reach(Cell.LARGEST_EFFECT, index, 0, Math.max(one, other));
    tally.reach(Cell.LARGEST_EFFECT, index, 1, -Math.min(one, other));
  }
}
