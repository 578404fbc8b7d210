package io.spanwatch.fleet;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.fatigue.FailureProbability;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.inspection.LifeEstimate;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One section's risk of fatigue failure over a plan, with and without repairs and an inspection.
 * The first year carries all the probability reached by its end, since a crack may be there and not
 * yet found. Each later year carries its increase.
 */
final class SectionRisk implements Weakness {
  static final String REPAIR = "repair";
  static final String INSPECTION = "inspection";

  private static final List<Double> REPEAT_PROBABILITIES = List.of(0.1, 0.01, 0.001);

  /** An inspection as a year begins. A crack that it finds is repaired at once. */
  private record Look(int year, InspectionMethod method, LifeEstimate.NothingFound nothing) {}

  private final Bridge bridge;
  private final LifeEstimate known;
  private final String section;
  private final double damage;
  private final double annualDamage;
  private final double consequence;
  private final LifeCycle life;
  private final double[] trafficYears;
  private final double[] unrepaired;
  private final double risk;

  SectionRisk(
      Bridge bridge,
      String section,
      LifeEstimate known,
      double damage,
      double annualDamage,
      double consequence,
      LifeCycle life) {
    this.bridge = bridge;
    this.section = section;
    this.known = known;
    this.damage = damage;
    this.annualDamage = annualDamage;
    this.consequence = consequence;
    this.life = life;
    trafficYears = new double[life.horizonYears() + 1];
    Arrays.setAll(trafficYears, year -> bridge.fatigue().trafficYears(year));
    unrepaired = probabilities(null, new BitSet());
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
    return bridge.fatigue().callsForRepair(known.probability(damage));
  }

  /** An inspection removes risk only through a repair, so the repair's cost stands for both. */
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
        Remedy remedy = repaired(null, first, every);
        if (!remedy.alone().works().isEmpty()) {
          remedies.putIfAbsent(remedy.alone(), remedy);
        }
      }
    }
    inspections().forEach(remedy -> remedies.putIfAbsent(remedy.alone(), remedy));
    return List.copyOf(remedies.values());
  }

  /**
   * An inspection in any year by any method that has a price, alone or with the repairs that follow
   * once the updated probability reaches each of a few values. So that the search stays quick, only
   * those are offered that pay best in their year, or that no other beats on both cost and risk.
   */
  private List<Remedy> inspections() {
    List<InspectionMethod> methods = bridge.costs().priced(bridge.fatigue().inspectionMethods());
    if (methods.isEmpty() || !known.mayGainFromInspection()) {
      return List.of();
    }
    List<Remedy> all = new ArrayList<>();
    List<Remedy> offered = new ArrayList<>();
    for (int year = 0; year < life.horizonYears(); year++) {
      List<Remedy> own = new ArrayList<>();
      for (InspectionMethod method : methods) {
        Look look = new Look(year, method, known.ifNothingFound(method, damageAt(year)));
        own.add(repaired(look, life.horizonYears(), 1));
        for (double limit : REPEAT_PROBABILITIES) {
          int first = year + 1;
          while (first < life.horizonYears()
              && look.nothing().probability().applyAsDouble(damageAt(first + 1)) < limit) {
            first++;
          }
          own.add(repaired(look, first, yearsToReach(limit)));
        }
      }
      own.removeIf(one -> one.alone().works().get(0).riskRemoved() <= 0);
      own.stream()
          .min(Comparator.comparingDouble(one -> one.alone().cost() + one.alone().risk()))
          .ifPresent(offered::add);
      all.addAll(own);
    }
    all.sort(Comparator.comparingDouble(one -> one.alone().cost()));
    double least = risk;
    for (Remedy one : all) {
      if (one.alone().risk() < least) {
        least = one.alone().risk();
        offered.add(one);
      }
    }
    return offered;
  }

  /**
   * Never, and the years in which a repaired detail would come back to each of a few probabilities.
   */
  private Set<Integer> intervals() {
    Set<Integer> intervals = new LinkedHashSet<>(List.of(life.horizonYears()));
    REPEAT_PROBABILITIES.forEach(limit -> intervals.add(yearsToReach(limit)));
    return intervals;
  }

  private int yearsToReach(double limit) {
    FailureProbability probability = bridge.fatigue().probability();
    int years = 1;
    while (years < life.horizonYears()
        && probability.at(annualDamage * trafficYears[years + 1]) < limit) {
      years++;
    }
    return years;
  }

  /**
   * Each job is credited with the risk that it removes after those before it. An inspection's cost
   * includes that of a repair, times the chance that it finds a crack.
   */
  private Remedy repaired(@Nullable Look look, int firstYear, int everyYears) {
    double cost = bridge.costs().repair();
    BitSet repairYears = new BitSet();
    List<Work> works = new ArrayList<>();
    double left = risk;
    double[] kept = unrepaired;
    if (look != null) {
      String method = look.method().name();
      double expected = bridge.costs().priceOf(method) + (1 - look.nothing().chance()) * cost;
      kept = probabilities(look, repairYears);
      left = life.risk(kept, consequence);
      works.add(
          new Work(
              look.year(),
              bridge.id(),
              section,
              INSPECTION,
              expected,
              life.present(expected, look.year()),
              risk - left,
              method));
    }
    for (int year = firstYear; year < life.horizonYears(); year += everyYears) {
      repairYears.set(year);
      double[] yearly = probabilities(look, repairYears);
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
  private double[] probabilities(@Nullable Look look, BitSet repairYears) {
    FailureProbability fresh = bridge.fatigue().probability();
    double[] yearly = new double[life.horizonYears()];
    DoubleUnaryOperator failedBy = known::probability;
    double reached = 0;
    for (int year = 0; year < yearly.length; year++) {
      double start = damageAt(year);
      if (repairYears.get(year)) {
        failedBy = sum -> fresh.at(sum - start);
        reached = 0;
      } else if (look != null && look.year() == year) {
        failedBy = afterInspection(look, reached);
      }
      double next = Math.max(reached, Math.min(1, failedBy.applyAsDouble(damageAt(year + 1))));
      yearly[year] = reached < 1 ? (next - reached) / (1 - reached) : 1;
      reached = next;
    }
    return yearly;
  }

  /**
   * A section has failed before the inspection, or fails from a crack that it missed, or fails
   * after the repair that it led to. As the plan begins, no failure has been charged yet.
   */
  private DoubleUnaryOperator afterInspection(Look look, double failedBefore) {
    FailureProbability fresh = bridge.fatigue().probability();
    double start = damageAt(look.year());
    double nothing = look.nothing().chance();
    DoubleUnaryOperator missed = look.nothing().probability();
    double charged = look.year() == 0 ? 0 : missed.applyAsDouble(start);
    double renewed = Math.max(0, 1 - failedBefore - nothing * (1 - charged));
    return sum ->
        failedBefore
            + nothing * (missed.applyAsDouble(sum) - charged)
            + renewed * fresh.at(sum - start);
  }

  /** As a year begins, with no repair. */
  private double damageAt(int year) {
    return damage + annualDamage * trafficYears[year];
  }
}
