package io.spanwatch.study.maintenance;

/**
 * How the reliability index falls with no maintenance. The state of the structure is its wear,
 * counted in years of deterioration: time adds to it, and an improvement takes from it.
 */
public interface Profile {
  /** The index of the structure when new. Nothing raises the index above it. */
  double beta0();

  /** The rate α of Neves et al. (2004), which prices a delay and scales a rate reduction. */
  double ratePerYear();

  double initialWearYears();

  /** The wear that builds up between year 0 and {@code year} with no maintenance. */
  double wearAddedBy(double year);

  double betaAt(double wearYears);

  /** The most wear that leaves an index of {@code beta}; infinite if it never falls that far. */
  double wearAt(double beta);
}
