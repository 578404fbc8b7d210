package io.spanwatch.inspection;

import io.spanwatch.text.Words;

/** What a section's inspections do to its probability. */
public enum Conclusion {
  /** Bayes' rule has updated it. */
  UPDATED,
  /** A crack was measured at or past the critical depth, so it is 1. */
  FAILED,
  /** The model can hardly explain a crack. It is wrong, and the probability is taken as 1. */
  WORSE_THAN_MODEL,
  /** The model can hardly explain so little cracking. It is wrong, and nothing is credited. */
  BETTER_THAN_MODEL;

  /** Whether the section counts as failed until it is repaired. */
  public boolean meansFailure() {
    return this == FAILED || this == WORSE_THAN_MODEL;
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
