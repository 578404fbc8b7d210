package io.spanwatch.ingest.vehicles;

import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.Vehicle;
import org.jspecify.annotations.Nullable;

/** One row's values in kN, m and km/h, before they are checked. NaN is a blank. */
final class Draft {
  static final int SLOTS = QualityLimits.MOST_AXLES + 1;
  static final int NOT_GIVEN = -1;

  final double[] loadsKn = new double[SLOTS];

  /** The spacing behind each axle. */
  final double[] spacingsM = new double[SLOTS];

  /** How many entries of both arrays are filled. */
  int slots;

  @Nullable String site;
  @Nullable HourNote note;

  /** An instant if {@link #hasOffset}, or else a local clock's reading. */
  long timeMs;

  boolean hasOffset;
  int resolutionMs;
  int lane;
  int direction;
  int occurrence;
  int statedAxles;
  double statedGrossKn;
  double speedKmh;

  void clear() {
    slots = 0;
    site = null;
    note = null;
    direction = Vehicle.NO_DIRECTION;
    occurrence = NOT_GIVEN;
    statedAxles = NOT_GIVEN;
    statedGrossKn = Double.NaN;
    speedKmh = Double.NaN;
  }

  void time(TimeParser parsed) {
    hasOffset = parsed.hasOffset();
    timeMs = hasOffset ? parsed.epochMs() : parsed.localMs();
    resolutionMs = parsed.resolutionMs();
  }
}
