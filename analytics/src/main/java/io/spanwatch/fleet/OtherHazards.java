package io.spanwatch.fleet;

import io.spanwatch.assessment.Reliability;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.reliability.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Overload and other hazards. They rank a bridge, and only strengthening lowers any of them. */
final class OtherHazards {
  private final List<Weakness> overloads = new ArrayList<>();
  private final List<HazardLoss> hazards;
  private final LifeCycle life;

  /**
   * Past the end of the bridge's lifetime, its last year's index holds.
   *
   * @param closureCost what the users bear after an overload, beside the check's own cost
   */
  OtherHazards(
      Bridge bridge,
      @Nullable Reliability reliability,
      int firstServiceYear,
      LifeCycle life,
      double closureCost) {
    this.life = life;
    hazards = reliability == null ? List.of() : reliability.hazards();
    List<Reliability.Index> checks = reliability == null ? List.of() : reliability.limitStates();
    Map<String, List<Weakness>> bySection = new LinkedHashMap<>();
    for (int check = 0; check < checks.size(); check++) {
      List<Float> betas = checks.get(check).betaByYear();
      double[] probabilities = new double[life.horizonYears()];
      Arrays.setAll(
          probabilities,
          year ->
              StandardNormal.cdf(-betas.get(Math.min(betas.size(), firstServiceYear + year) - 1)));
      double cost = bridge.risks().checks().get(check).failureCost();
      bySection
          .computeIfAbsent(checks.get(check).section(), unused -> new ArrayList<>())
          .add(new FixedWeakness(Math.max(0, cost + closureCost), probabilities));
    }
    bySection.forEach(
        (section, asTheyAre) -> {
          List<Reliability.Index> own =
              checks.stream().filter(index -> index.section().equals(section)).toList();
          overloads.addAll(
              own.get(0).strengthening() == null
                  ? asTheyAre
                  : List.of(new OverloadRisk(bridge, own, asTheyAre, life)));
        });
  }

  /** The overloads against which the bridge file gives work. */
  List<Weakness> remediable() {
    return overloads.stream().filter(OverloadRisk.class::isInstance).toList();
  }

  /** The cost of the dearest overload or damage state. */
  double consequence() {
    return DoubleStream.concat(
            overloads.stream().mapToDouble(Weakness::consequence),
            hazards.stream()
                .flatMap(hazard -> hazard.damageStates().stream())
                .mapToDouble(HazardLoss.State::cost))
        .max()
        .orElse(0);
  }

  /**
   * The bridge's risk from these and from fatigue, at present value. A hazard's damage can recur,
   * so its yearly loss is added, up to the whole consequence.
   */
  double riskWith(List<? extends Weakness> fatigue, double wholeConsequence) {
    List<Weakness> all = new ArrayList<>(fatigue);
    all.addAll(overloads);
    double failures = new BridgeRisk(all, life).withNoWork();
    double annualLoss = hazards.stream().mapToDouble(HazardLoss::expectedAnnualLoss).sum();
    double losses = 0;
    for (int year = 0; year < life.horizonYears(); year++) {
      losses += life.present(annualLoss, year);
    }
    return failures + Math.min(losses, Math.max(0, wholeConsequence - failures));
  }
}
