package io.spanwatch.monitoring;

import io.spanwatch.text.Words;

/**
 * Whether a bridge's published results follow from its file as it stands. Unless they do, they are
 * whole results of the file as it was, or there are none yet.
 *
 * @param progress of a rebuild, from 0 to 1
 * @param message a sentence for the user; empty when the results are current
 */
public record ResultStatus(State state, double progress, String message) {
  public static final ResultStatus CURRENT = new ResultStatus(State.CURRENT, 1, "");

  /** The states of a bridge's results. */
  public enum State {
    CURRENT,
    /** The stored vehicles are being counted under a new or changed file. */
    REBUILDING,
    /** The service's instances do not have the same file. */
    MISMATCH,
    /** The assessment could not be computed. */
    FAILED;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  public static ResultStatus rebuilding(double progress) {
    return new ResultStatus(
        State.REBUILDING,
        progress,
        "The bridge or its sites' settings are new or have changed, and its results are being rebuilt.");
  }

  public static ResultStatus mismatch() {
    return new ResultStatus(
        State.MISMATCH,
        0,
        "The service's instances have different files for this bridge or its sites. Give them all the same.");
  }
}
