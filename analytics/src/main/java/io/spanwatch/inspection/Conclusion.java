package io.spanwatch.inspection;

import io.spanwatch.text.Words;

/** What a section's inspections do to its probability. */
public enum Conclusion {
  /** Bayes' rule has updated it. */
  UPDATED,
  /**
   * The model gave so deep a crack very little chance, so it cannot be trusted to say that the
   * crack is safe for now. The updated probability is held at the repair threshold or above.
   */
  UNLIKELY_CRACK,
  /** A crack was measured at or past the critical depth, so it is 1. */
  FAILED,
  /** The model can hardly explain a crack. It is wrong, and the probability is taken as 1. */
  WORSE_THAN_MODEL,
  /** The model can hardly explain so little cracking. It is wrong, and nothing is credited. */
  BETTER_THAN_MODEL;

  /** Whether Bayes' rule gives its course. */
  public boolean isUpdated() {
    return this == UPDATED || this == UNLIKELY_CRACK;
  }

  /** Whether the section counts as failed until it is repaired. */
  public boolean meansFailure() {
    return this == FAILED || this == WORSE_THAN_MODEL;
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
