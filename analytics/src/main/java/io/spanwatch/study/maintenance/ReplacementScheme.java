package io.spanwatch.study.maintenance;

import io.spanwatch.text.Words;

/** Which girders one job replaces (Frangopol and Han 2022). Their half scheme has two sides. */
public enum ReplacementScheme {
  EXTERIOR,
  INTERIOR,
  LEFT_HALF,
  RIGHT_HALF,
  ALL;

  /** Girders count from 0 at the left. A middle girder belongs to both halves. */
  boolean includes(int girder, int girders) {
    boolean exterior = girder == 0 || girder == girders - 1;
    return switch (this) {
      case EXTERIOR -> exterior;
      case INTERIOR -> !exterior;
      case LEFT_HALF -> 2 * girder < girders;
      case RIGHT_HALF -> 2 * girder + 1 >= girders;
      case ALL -> true;
    };
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
