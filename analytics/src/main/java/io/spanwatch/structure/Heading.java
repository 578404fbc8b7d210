package io.spanwatch.structure;

import io.spanwatch.text.Words;

/** The end of the girder at which a lane's vehicles enter. */
public enum Heading {
  /** They enter at x = 0. */
  FORWARD,
  /** They enter at the far end. */
  REVERSE;

  @Override
  public String toString() {
    return Words.of(this);
  }
}
