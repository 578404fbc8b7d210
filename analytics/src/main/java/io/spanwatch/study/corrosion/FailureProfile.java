package io.spanwatch.study.corrosion;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.reliability.StandardNormal;
import java.util.Arrays;

/** A bridge's probability of failure by year, from year 1. */
public final class FailureProfile {
  private final double[] annual;
  private final double[] lowestBetas;

  FailureProfile(double[] annual, double[] lowestBetas) {
    this.annual = annual;
    this.lowestBetas = lowestBetas;
  }

  public int years() {
    return annual.length;
  }

  /** Of the system in this year, given that it still stands. */
  public double annualProbability(int year) {
    return annual[year - 1];
  }

  /** The index that matches {@link #annualProbability}. */
  public double annualBeta(int year) {
    return StandardNormal.index(annual[year - 1]);
  }

  /** The lowest annual index of any one girder in any mode. */
  public double lowestGirderBeta(int year) {
    return lowestBetas[year - 1];
  }

  /** The lowest annual index of any one girder in any mode and year. */
  public double lowestGirderBeta() {
    return Arrays.stream(lowestBetas).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Eq. 3 of Frangopol and Han: 1 - Π (1 - P(t)), up to this year. */
  public double cumulativeProbability(int year) {
    double logSurvival = 0;
    for (int t = 0; t < year; t++) {
      logSurvival += Math.log1p(-annual[t]);
    }
    return -Math.expm1(logSurvival);
  }

  /** Eq. 3 over all years. */
  public double lifetimeProbability() {
    return cumulativeProbability(years());
  }

  /** Eq. 4: Σ P(t) C / (1 + r)^t. A bridge fails once, so it stops at the most that C is worth. */
  public double risk(double consequence, DiscountRate discountRate) {
    double sum = 0;
    double oneYear = discountRate.after(1);
    double discounted = consequence;
    for (double probability : annual) {
      discounted *= oneYear;
      sum += probability * discounted;
    }
    return Math.min(sum, Math.max(consequence, discounted));
  }
}
