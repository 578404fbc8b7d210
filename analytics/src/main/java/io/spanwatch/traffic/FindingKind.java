package io.spanwatch.traffic;

import io.spanwatch.text.Words;

/** The faults of recorders that Spanwatch looks for. The order is stored, so add to the end. */
public enum FindingKind {
  LANE_OUTAGE,
  LOW_COUNT,
  NEAR_REPEATS,
  STUCK_CLOCK,
  LANE_UNHEARD,
  DAILY_GAP,
  MANY_REJECTS,
  IMPLAUSIBLE_WEIGHTS,
  CALIBRATION_DRIFT,
  CLOCK_STEP,
  IMPLAUSIBLE_STRAIN;

  @Override
  public String toString() {
    return Words.of(this);
  }
}
