package io.spanwatch.strength;

import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.text.Words;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * One kind of loading event. Such events come at random times, and their largest effects follow the
 * upper tail of a normal distribution, as in NCHRP Report 683 (Sivakumar et al. 2011).
 *
 * @param days the daily maxima that belong to it
 * @param eventsPerYear for a fitted tail, a nominal count that only sets how the tail curves
 * @param pivot an effect through which the tail was fitted
 * @param pivotScore that effect's standard normal score
 * @param scaleCov how uncertain the scale is, since it was estimated from few days
 */
public record LoadKind(
    Name name,
    int days,
    double eventsPerYear,
    double pivot,
    double pivotScore,
    double scale,
    double scaleCov) {

  /** The scale's uncertainty is summed over this many deviations on either side. */
  private static final int DEVIATIONS = 4;

  /** The kinds that are fitted apart. */
  public enum Name {
    /** One vehicle causes nearly all of the effect. */
    ALONE,
    /** Several vehicles share in it. */
    TOGETHER,
    /** Events that the fit to the others finds too unlikely, such as permit vehicles. */
    EXCEPTIONAL;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /** Events of about one size, whose scatter is taken as 9 % at least. */
  static LoadKind ofFew(Name name, double[] effects, double years) {
    DescriptiveStatistics seen = new DescriptiveStatistics(effects);
    double scale = Math.max(seen.getStandardDeviation(), 0.09 * seen.getMean());
    return new LoadKind(
        name, effects.length, effects.length / years, seen.getMean(), 0, scale, 0.1);
  }

  /** How often a year an effect is exceeded, averaged over a lognormal scale. */
  double exceedancesPerYear(double effect) {
    double share = 0;
    for (int z = -DEVIATIONS; z <= DEVIATIONS; z++) {
      double possibleScale = scale * Math.exp(scaleCov * (z - scaleCov / 2));
      share +=
          StandardNormal.density(z)
              * StandardNormal.cdf(-pivotScore - (effect - pivot) / possibleScale);
    }
    return eventsPerYear * share;
  }
}
