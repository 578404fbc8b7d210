package io.spanwatch.study.maintenance;

import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.checks.Require;
import io.spanwatch.fatigue.FailureProbability;
import io.spanwatch.reliability.StandardNormal;

/**
 * The index −Φ⁻¹(P) of one section's fatigue, from its assessment. Wear is its damage, in years of
 * today's traffic. The curve is followed as it is, and not fitted by a line. An improvement takes
 * damage away; a delay holds it still.
 */
public final class FatigueProfile implements Profile {
  private static final double LEAST_DAMAGE = 1e-15;
  private static final double MOST_DAMAGE = 1e5;
  private static final int NODES = 9000;
  private static final double STEP = Math.log(MOST_DAMAGE / LEAST_DAMAGE) / (NODES - 1);

  private final double damage;
  private final double annualDamage;
  private final FatigueSettings fatigue;
  private final double beta0;
  private final double ratePerYear;

  /** β at even steps of ln D, in which it is nearly straight. A search needs it both ways. */
  private final double[] betas = new double[NODES];

  /**
   * The profile from the date of the assessment.
   *
   * @param beta0 where the index is capped, since an undamaged detail's is infinite
   * @param targetBeta where the slope of the curve is taken as the rate α
   */
  public FatigueProfile(
      FatigueSettings fatigue,
      double damage,
      double annualDamage,
      double beta0,
      double targetBeta) {
    this.damage = Require.nonNegative("damage", damage);
    this.annualDamage = Math.max(LEAST_DAMAGE, Require.nonNegative("annual_damage", annualDamage));
    this.fatigue = fatigue;
    this.beta0 = beta0;
    FailureProbability probability = fatigue.probability();
    for (int node = 0; node < NODES; node++) {
      betas[node] = StandardNormal.index(probability.at(LEAST_DAMAGE * Math.exp(node * STEP)));
    }
    double wear = wearAt(Math.min(beta0, targetBeta));
    ratePerYear = (betaAt(wear) - betaAt(1.01 * wear)) / (0.01 * wear);
  }

  /**
   * Years of today's traffic until another section's index falls to {@code beta}; negative if it
   * has.
   */
  double spareYears(double itsDamage, double itsAnnualDamage, double beta) {
    double spare = wearAt(beta) * annualDamage - itsDamage;
    return spare / Math.max(LEAST_DAMAGE, itsAnnualDamage);
  }

  @Override
  public double beta0() {
    return beta0;
  }

  @Override
  public double ratePerYear() {
    return ratePerYear;
  }

  @Override
  public double initialWearYears() {
    return damage / annualDamage;
  }

  @Override
  public double wearAddedBy(double year) {
    return fatigue.trafficYears(year);
  }

  @Override
  public double betaAt(double wearYears) {
    double place = Math.log(Math.max(1, wearYears * annualDamage / LEAST_DAMAGE)) / STEP;
    int node = (int) Math.min(NODES - 2, place);
    double share = Math.min(1, place - node);
    return Math.min(beta0, betas[node] + share * (betas[node + 1] - betas[node]));
  }

  @Override
  public double wearAt(double beta) {
    int above = 0;
    int below = NODES - 1;
    while (below - above > 1) {
      int middle = (above + below) / 2;
      if (betas[middle] >= beta) {
        above = middle;
      } else {
        below = middle;
      }
    }
    double fall = Math.max(Double.MIN_NORMAL, betas[above] - betas[below]);
    double place = above + Math.max(0, Math.min(1, (betas[above] - beta) / fall));
    return LEAST_DAMAGE * Math.exp(place * STEP) / annualDamage;
  }
}
