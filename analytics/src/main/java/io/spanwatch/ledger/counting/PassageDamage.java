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
import io.spanwatch.structure.Heading;
import io.spanwatch.structure.History;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.structure.Station;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The damage that one vehicle, alone on the bridge, does to each section. For one thread. */
public final class PassageDamage {
  /** Keeps the gate just under the cut-off, so that the S-N curve decides what lies on it. */
  private static final double GATE_MARGIN = 1 - 1e-9;

  private static final double BOUND_MARGIN = 1 + 1e-6;

  private final Bridge bridge;
  private final Section[] sections;
  private final Station[] stations;
  private final double[] ordinateRanges;
  private final double[] equivalentCycles;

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
    this.equivalentCycles = new double[sections.length];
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
      equivalentCycles[i] = equivalentCyclesAt(i);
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
        continue;
      }
      // No range exceeds that of the whole weight on one axle.
      if (factor == 0 || factor * grossKn * ordinateRanges[i] <= cutOffEffects[i]) {
        continue;
      }
      if (!started) {
        crossing.start(axles, lane.heading());
        started = true;
      }
      History history = crossing.at(stations[i], cutOffEffects[i] / factor);
      addPassage(i, bin, history, factor, tally, hourly);
    }
  }

  /** Adds only the weight of a vehicle whose cycles are counted with its group. */
  void addMember(Axles axles, TallyBuilder tally) {
    tally.add(Cell.VEHICLES_BY_WEIGHT, 0, bridge.fatigue().weightBin(axles.grossKn()), 1);
  }

  /**
   * A cheap bound on {@link #worstDamage}. For m of 1 or more, the sum of range^m obeys Minkowski's
   * inequality, so it is largest with the whole weight on one axle. With m the curve's least slope,
   * no cycle does more damage for its range^m than the largest.
   */
  double worstDamageBound(Lane lane, Axles axles) {
    double loadKn =
        Math.abs(lane.girderShare()) * bridge.fatigue().dynamicFactor() * axles.grossKn();
    double bound = 0;
    for (int i = 0; i < sections.length; i++) {
      double rangeMpa = BOUND_MARGIN * loadKn * ordinateRanges[i] * sections[i].mpaPerUnitEffect();
      double damage =
          tabulated[i]
              ? Double.POSITIVE_INFINITY
              : equivalentCycles[i] * sections[i].detail().damagePerCycle(rangeMpa);
      bound = damage > bound ? damage : bound;
    }
    return bound;
  }

  /** How many of its largest cycle stand for one axle's passage, under the curve's least slope. */
  private double equivalentCyclesAt(int section) {
    SnCurve curve = sections[section].detail();
    double slope = Arrays.stream(curve.lowerEndsMpa()).map(curve::slopeAt).min().orElseThrow();
    Axles one = Axles.of(new double[] {1}, new double[0]);
    int cycles = loop.count(stations[section].influenceLine().history(one, Heading.FORWARD), 0);
    double sum = 0;
    for (int cycle = 0; cycle < cycles; cycle++) {
      sum += Math.pow(loop.range(cycle) / ordinateRanges[section], slope);
    }
    return sum;
  }

  /** Adds the cycles of a history of the girder's own static effect at a section. */
  void addWhole(int section, int bin, History history, TallyBuilder tally, TallyBuilder hourly) {
    addPassage(section, bin, history, bridge.fatigue().dynamicFactor(), tally, hourly);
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

  private void addPassage(
      int index, int bin, History history, double factor, TallyBuilder tally, TallyBuilder hourly) {

    int cycles = loop.count(history, cutOffEffects[index] / factor);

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
}
