package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.OtherRisks;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.BetaProfiles;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.YearlyMaximum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries a bridge's strength checks and hazards through its lifetime, under one loading. */
final class RiskForecast {
  /** The name under which the strength checks are charged. */
  static final String OVERLOAD = "overload";

  private final Bridge bridge;
  private final MeasuredLoads loads;
  private final double age;
  private final List<double[]> betas = new ArrayList<>();

  RiskForecast(Bridge bridge, MeasuredLoads loads, double age) {
    this.bridge = bridge;
    this.loads = loads;
    this.age = age;
    for (int i = 0; i < bridge.risks().checks().size(); i++) {
      betas.add(profile(i, loads.of(i).maximum()));
    }
  }

  /** While the design load stands in, what has been measured can only lower the index. */
  private double[] profile(int check, @Nullable YearlyMaximum maximum) {
    double[] profile = under(check, maximum);
    if (!loads.of(check).enough()) {
      double[] design = under(check, null);
      Arrays.setAll(profile, year -> Math.min(profile[year], design[year]));
    }
    return profile;
  }

  private double[] under(int check, @Nullable YearlyMaximum maximum) {
    OtherRisks risks = bridge.risks();
    return BetaProfiles.of(
        risks.checks().get(check),
        risks.settings(),
        maximum,
        lastYear(),
        currentYear(),
        bridge.fatigue().trafficGrowthPerYear());
  }

  /** Today's index under another yearly maximum. */
  double betaUnder(int check, @Nullable YearlyMaximum maximum) {
    return profile(check, maximum)[currentYear() - 1];
  }

  /** How far today's index is above its target. */
  double spare(int check) {
    return beta(check, currentYear()) - bridge.risks().checks().get(check).targetBeta();
  }

  MeasuredLoads loads() {
    return loads;
  }

  /** The year of service that is running, counted from 1. */
  int currentYear() {
    return (int) age + 1;
  }

  int lastYear() {
    return bridge.lastForecastYear(age);
  }

  double beta(int check, int year) {
    return betas.get(check)[year - 1];
  }

  /** Each year still to end pays each yearly probability times its cost (Venanzi et al., Eq. 2). */
  void chargeTo(CostSchedule schedule) {
    List<StrengthCheck> checks = bridge.risks().checks();
    if (!checks.isEmpty()) {
      schedule.charge(
          OVERLOAD,
          age,
          year ->
              IntStream.range(0, checks.size())
                  .mapToDouble(
                      i -> checks.get(i).failureCost() * StandardNormal.cdf(-beta(i, year)))
                  .sum());
    }
    for (HazardLoss loss : bridge.risks().hazards()) {
      schedule.charge(loss.id(), age, year -> loss.expectedAnnualLoss());
    }
  }
}
