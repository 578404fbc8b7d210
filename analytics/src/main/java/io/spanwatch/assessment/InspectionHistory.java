package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.inspection.LifeEstimate;
import io.spanwatch.inspection.Observation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One section's inspections through all its repairs, and what was known from them at any age. */
final class InspectionHistory {
  private static final Comparator<Observation> BY_SEVERITY =
      Comparator.comparing(Observation::result)
          .thenComparing(
              Observation::depthMm, Comparator.nullsFirst(Comparator.<Double>naturalOrder()));

  private record Known(int from, int until, double factor) {}

  private final CrackModel model;
  private final double[] repairAges;
  private final List<Observation> observations = new ArrayList<>();
  private final List<Double> ages = new ArrayList<>();
  private final Map<Known, LifeEstimate> estimates = new HashMap<>();

  /**
   * Of the entries with one day and one method, the worst counts. They are rows of one inspection,
   * which must not pass for several, and two cracks must not be averaged.
   */
  InspectionHistory(Bridge bridge, int section, Repairs repairs, FatigueDemand.OnSection demand) {
    model = bridge.fatigue().crackModel(bridge.sections().get(section).criticalDepthMm());
    repairAges = repairs.agesOf(section);
    Map<LocalDate, Double> damage = Objects.requireNonNullElse(demand.damageAtFindings(), Map.of());
    Map<List<Object>, Observation> worst = new HashMap<>();
    for (FieldEntry entry : repairs.findingsOf(section)) {
      Observation one = observed(entry, damage.getOrDefault(entry.date(), 0.0));
      if (one.foundCrack() || isKnown(one.method(), model.methods())) {
        worst.merge(
            List.of(one.date(), one.method()),
            one,
            (a, b) -> BY_SEVERITY.compare(a, b) < 0 ? b : a);
      }
    }
    worst.values().stream()
        .sorted(Comparator.comparing(Observation::date).thenComparing(Observation::method))
        .forEach(one -> add(one, repairs.ageAt(bridge.startOf(one.date()))));
  }

  static boolean isKnown(String method, List<InspectionMethod> methods) {
    return methods.stream().anyMatch(known -> known.name().equals(method));
  }

  static Observation observed(FieldEntry entry, double damage) {
    return new Observation(
        entry.date(),
        Objects.requireNonNull(entry.method()),
        Objects.requireNonNull(entry.result()),
        entry.depthMm(),
        damage);
  }

  /** It must be the latest. */
  void add(Observation observation, double age) {
    observations.add(observation);
    ages.add(age);
  }

  List<Observation> observations() {
    return observations;
  }

  double ageAt(int observation) {
    return ages.get(observation);
  }

  boolean hasCrack() {
    return observations.stream().anyMatch(Observation::foundCrack);
  }

  /** From the inspections and repairs before an age, with all damage multiplied by a factor. */
  LifeEstimate before(double age, double factor) {
    return estimate(new Known(firstSinceRepair(age), countUpTo(Math.nextDown(age)), factor));
  }

  /** Just before one of the observations, and just after it. */
  List<LifeEstimate> around(int observation) {
    int from = firstSinceRepair(ages.get(observation));
    return List.of(
        estimate(new Known(from, observation, 1)), estimate(new Known(from, observation + 1, 1)));
  }

  private LifeEstimate estimate(Known known) {
    LifeEstimate estimate = estimates.get(known);
    if (estimate == null) {
      estimate =
          known.factor() == 1
              ? model.given(List.copyOf(observations.subList(known.from(), known.until())))
              : estimate(new Known(known.from(), known.until(), 1)).withDamageTimes(known.factor());
      estimates.put(known, estimate);
    }
    return estimate;
  }

  private int firstSinceRepair(double age) {
    int passed = repairAges.length;
    while (passed > 0 && repairAges[passed - 1] >= age) {
      passed--;
    }
    return passed == 0 ? 0 : countUpTo(repairAges[passed - 1]);
  }

  private int countUpTo(double age) {
    int count = ages.size();
    while (count > 0 && ages.get(count - 1) > age) {
      count--;
    }
    return count;
  }
}
