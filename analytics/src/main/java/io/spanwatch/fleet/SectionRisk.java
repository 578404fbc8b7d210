package io.spanwatch.fleet;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.fatigue.FailureProbability;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One section's risk of fatigue failure over a plan, with and without a repair. The first year
 * carries all the probability reached by its end, since a crack may be there and not yet found.
 * Each later year carries its increase.
 */
final class SectionRisk implements Weakness {
  static final String REPAIR = "repair";

  private static final List<Double> REPEAT_PROBABILITIES = List.of(0.1, 0.01, 0.001);

  private final Bridge bridge;
  private final String section;
  private final double damage;
  private final double annualDamage;
  private final double consequence;
  private final LifeCycle life;
  private final double[] unrepaired;
  private final double risk;

  SectionRisk(
      Bridge bridge,
      String section,
      double damage,
      double annualDamage,
      double consequence,
      LifeCycle life) {
    this.bridge = bridge;
    this.section = section;
    this.damage = damage;
    this.annualDamage = annualDamage;
    this.consequence = consequence;
    this.life = life;
    unrepaired = probabilities(new BitSet());
    risk = life.risk(unrepaired, consequence);
  }

  String section() {
    return section;
  }

  @Override
  public double consequence() {
    return consequence;
  }

  @Override
  public double[] probabilities() {
    return unrepaired;
  }

  /** With no repair, at present value, as if no other section could fail. */
  double risk() {
    return risk;
  }

  /** Whether it has reached the repair probability by the start of the plan. */
  boolean reachesThreshold() {
    return bridge.fatigue().callsForRepair(bridge.fatigue().probability().at(damage));
  }

  @Override
  public double bestReturn() {
    double cost = bridge.costs().repair();
    return risk / Math.max(1e-9, Math.min(cost, life.present(cost, life.horizonYears() - 1)));
  }

  /** Each first year of repair, with each interval at which it may be repeated. */
  @Override
  public List<Remedy> remedies() {
    Map<Programme, Remedy> remedies = new LinkedHashMap<>();
    for (int every : intervals()) {
      for (int first = 0; first < life.horizonYears(); first++) {
        Remedy remedy = repaired(first, every);
        if (!remedy.alone().works().isEmpty()) {
          remedies.putIfAbsent(remedy.alone(), remedy);
        }
      }
    }
    return List.copyOf(remedies.values());
  }

  /**
   * Never, and the years in which a repaired detail would come back to each of a few probabilities.
   */
  private Set<Integer> intervals() {
    Set<Integer> intervals = new LinkedHashSet<>(List.of(life.horizonYears()));
    FatigueSettings fatigue = bridge.fatigue();
    for (double limit : REPEAT_PROBABILITIES) {
      int years = 1;
      while (years < life.horizonYears()
          && fatigue.probability().at(annualDamage * fatigue.trafficYears(years + 1)) < limit) {
        years++;
      }
      intervals.add(years);
    }
    return intervals;
  }

  /** Each repair is credited with the risk that it removes after those before it. */
  private Remedy repaired(int firstYear, int everyYears) {
    double cost = bridge.costs().repair();
    BitSet repairYears = new BitSet();
    List<Work> works = new ArrayList<>();
    double left = risk;
    double[] kept = unrepaired;
    for (int year = firstYear; year < life.horizonYears(); year += everyYears) {
      repairYears.set(year);
      double[] yearly = probabilities(repairYears);
      double after = life.risk(yearly, consequence);
      if (after >= left) {
        break;
      }
      works.add(
          new Work(
              year, bridge.id(), section, REPAIR, cost, life.present(cost, year), left - after));
      left = after;
      kept = yearly;
    }
    return new Remedy(Programme.of(left, works), kept);
  }

  /** Of failing in each year, having stood until then. A repair restarts the damage from 0. */
  private double[] probabilities(BitSet repairYears) {
    FailureProbability probability = bridge.fatigue().probability();
    double[] yearly = new double[life.horizonYears()];
    double sum = damage;
    double reached = 0;
    for (int year = 0; year < yearly.length; year++) {
      if (repairYears.get(year)) {
        sum = 0;
        reached = 0;
      }
      sum +=
          annualDamage
              * (bridge.fatigue().trafficYears(year + 1) - bridge.fatigue().trafficYears(year));
      double next = Math.max(reached, probability.at(sum));
      yearly[year] = reached < 1 ? (next - reached) / (1 - reached) : 1;
      reached = next;
    }
    return yearly;
  }
}
