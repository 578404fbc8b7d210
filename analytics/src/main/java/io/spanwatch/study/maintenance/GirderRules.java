package io.spanwatch.study.maintenance;

/**
 * The constraints on replacing girders. Years count from the bridge's opening.
 *
 * @param leastYearsAfterRepaint between a girder's repainting and its replacement
 * @param leastGirderBeta the annual index below which no girder may fall, in any mode
 */
public record GirderRules(
    int earliestYear,
    int latestYear,
    int leastIntervalYears,
    int leastYearsAfterRepaint,
    double leastGirderBeta,
    int mostReplacements) {
  /** Those of Frangopol and Han (2022), for a service life. They set no limit on the number. */
  public static GirderRules usual(int lifetimeYears) {
    return new GirderRules(10, lifetimeYears - 10, 10, 15, 3, 3);
  }
}
