package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.OtherRisks;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.strength.BetaProfiles;
import io.spanwatch.strength.StrengthCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Carries a bridge's strength checks and hazards through its lifetime, under one loading. */
final class RiskForecast {
  /** The name under which the strength checks are charged. */
  static final String OVERLOAD = "overload";

  private final Bridge bridge;
  private final Peaks peaks;
  private final double age;
  private final List<double[]> betas = new ArrayList<>();

  RiskForecast(Bridge bridge, Peaks peaks, double age) {
    this.bridge = bridge;
    this.peaks = peaks;
    this.age = age;
    OtherRisks risks = bridge.risks();
    int years = lastYear();
    double growth = bridge.fatigue().trafficGrowthPerYear();
    for (int i = 0; i < risks.checks().size(); i++) {
      betas.add(
          BetaProfiles.of(
              risks.checks().get(i), risks.settings(), peaks.of(i), years, currentYear(), growth));
    }
  }

  Peaks peaks() {
    return peaks;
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
