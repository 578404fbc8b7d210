package io.spanwatch.strength;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.LimitState;
import io.spanwatch.reliability.RandomVector;

/**
 * One limit state of one section: R - δ(t) E[R] - dead - model factor · yearly maximum. As in
 * Venanzi et al., degradation lowers the resistance's mean and leaves its deviation.
 *
 * @param section its place among the bridge's sections
 * @param dead positive where it acts in this sense
 * @param renewedAtAge the bridge's age when the degradation last started
 */
public record StrengthCheck(
    int section,
    Sense sense,
    Distribution resistance,
    Distribution dead,
    double designEffect,
    Degradation degradation,
    double renewedAtAge,
    double targetBeta,
    double failureCost) {

  /** The index for one year of service, counted from 1, under the design load. */
  public double designBeta(OverloadSettings settings, int year) {
    RandomVector variables =
        RandomVector.independent(
            resistance, dead, modelFactor(settings), settings.designMaximum(designEffect, sense));
    double lost = lost(year);
    return Form.designPoint(variables, x -> x[0] - lost - x[1] - x[2] * x[3]).beta();
  }

  /**
   * The same under measured traffic. The fitted scale is itself a random variable, so a short
   * record gives a lower index than a long one that looks the same.
   *
   * @param volume that year's number of vehicles over today's
   */
  public double measuredBeta(
      OverloadSettings settings, YearlyMaximum fit, int year, double volume) {
    RandomVector variables =
        RandomVector.independent(
            resistance,
            dead,
            modelFactor(settings),
            new Distribution.Gumbel(fit.stepsToMode(), 1).largestOf(volume),
            Distribution.Lognormal.withMoments(1, 1 / Math.sqrt(fit.tailDays())));
    double lost = lost(year);
    double factor = settings.dynamicFactor() * settings.sideBySideFactor();
    LimitState margin =
        x -> x[0] - lost - x[1] - factor * x[2] * (fit.threshold() + fit.scale() * x[4] * x[3]);
    return Form.designPoint(variables, margin).beta();
  }

  /** At the end of a year. Years before a renewal degrade from the opening. */
  private double lost(int year) {
    return resistance.mean()
        * degradation.lostShare(year > renewedAtAge ? year - renewedAtAge : year);
  }

  private static Distribution modelFactor(OverloadSettings settings) {
    return Distribution.Lognormal.withMoments(1, settings.modelCov());
  }
}
