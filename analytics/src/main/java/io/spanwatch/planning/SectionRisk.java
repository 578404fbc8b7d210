package io.spanwatch.planning;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.fatigue.FailureProbability;
import java.util.ArrayList;
import java.util.List;

/**
 * One section's risk of fatigue failure over a plan, with and without a repair. The first year
 * carries all the probability reached by its end, since a crack may be there and not yet found.
 * Each later year carries its increase.
 */
final class SectionRisk {
  private final Bridge bridge;
  private final String section;
  private final double damage;
  private final double annualDamage;
  private final double consequence;
  private final LifeCycle life;
  private final double risk;

  SectionRisk(
      Bridge bridge,
      String section,
      double damage,
      double annualDamage,
      double consequence,
      int horizonYears) {
    this.bridge = bridge;
    this.section = section;
    this.damage = damage;
    this.annualDamage = annualDamage;
    this.consequence = consequence;
    life = new LifeCycle(horizonYears, bridge.costs().discountRate());
    risk = life.risk(probabilities(horizonYears), consequence);
  }

  String section() {
    return section;
  }

  /** With no repair, at present value. */
  double risk() {
    return risk;
  }

  double firstYearProbability() {
    return probabilities(life.horizonYears())[0];
  }

  /** The most risk that any repair could remove, for each unit of the least that one could cost. */
  double bestReturn() {
    double cost = bridge.costs().repair();
    return risk / Math.max(1e-9, Math.min(cost, life.present(cost, life.horizonYears() - 1)));
  }

  /** No repair, then a repair at the start of each year in which one lowers the risk. */
  List<Programme> options() {
    List<Programme> options = new ArrayList<>(List.of(Programme.of(risk, List.of())));
    double cost = bridge.costs().repair();
    for (int year = 0; year < life.horizonYears(); year++) {
      double left = life.risk(probabilities(year), consequence);
      if (left < risk) {
        Work repair =
            new Work(
                year, bridge.id(), section, "repair", cost, life.present(cost, year), risk - left);
        options.add(Programme.of(left, List.of(repair)));
      }
    }
    return options;
  }

  /** Of failing in each year, having stood until then. A repair restarts the damage from 0. */
  private double[] probabilities(int repairYear) {
    FailureProbability probability = bridge.fatigue().probability();
    double[] yearly = new double[life.horizonYears()];
    double sum = damage;
    double reached = 0;
    for (int year = 0; year < yearly.length; year++) {
      if (year == repairYear) {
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
