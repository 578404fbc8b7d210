package io.spanwatch.strength;

import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.Form;
import io.spanwatch.reliability.RandomVector;
import io.spanwatch.reliability.StandardNormal;

/**
 * One limit state of one section: R - δ(t) E[R] - dead - model factor · yearly maximum. As in
 * Venanzi et al., degradation lowers the resistance's mean and leaves its deviation.
 *
 * @param section its place among the bridge's sections
 * @param resistance normal or lognormal
 * @param dead positive where it acts in this sense
 * @param loadedLengthM the length over which traffic does harm
 * @param renewedAtAge the bridge's age when the degradation last started
 */
public record StrengthCheck(
    int section,
    Sense sense,
    Distribution resistance,
    Distribution dead,
    double designEffect,
    double loadedLengthM,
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
   * The same under measured traffic. A mixture's distribution has steps, where a margin has no
   * design point. So FORM's probability for each effect is summed over the yearly maximum.
   *
   * @param volume that year's number of vehicles over today's
   */
  public double measuredBeta(
      OverloadSettings settings, YearlyMaximum.Steps load, int year, double volume) {
    Capacity capacity = Capacity.of(resistance, dead, lost(year), settings.modelCov());
    double factor = settings.dynamicFactor() * settings.sideBySideFactor();
    return StandardNormal.index(
        load.meanOf(effect -> capacity.failureProbability(factor * effect), volume));
  }

  /** The same limit state, made good at an age of the bridge to a multiple of its resistance. */
  public StrengthCheck renewed(double factor, double atAge) {
    Distribution scaled =
        resistance instanceof Distribution.Lognormal lognormal
            ? new Distribution.Lognormal(factor * lognormal.median(), lognormal.logSd())
            : new Distribution.Normal(factor * resistance.mean(), factor * resistance.sd());
    return new StrengthCheck(
        section,
        sense,
        scaled,
        dead,
        designEffect,
        loadedLengthM,
        degradation,
        atAge,
        targetBeta,
        failureCost);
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
