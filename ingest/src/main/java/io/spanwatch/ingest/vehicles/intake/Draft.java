package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.Vehicle;
import org.jspecify.annotations.Nullable;

/** One row's values in kN, m and km/h, before they are checked. NaN is a blank. */
public final class Draft {
  public static final int SLOTS = QualityLimits.MOST_AXLES + 1;
  public static final int NOT_GIVEN = -1;

  public final double[] loadsKn = new double[SLOTS];

  /** The spacing behind each axle. */
  public final double[] spacingsM = new double[SLOTS];

  /** How many entries of both arrays are filled. */
  public int slots;

  public @Nullable String site;
  public @Nullable HourNote note;

  /** An instant if {@link #hasOffset}, or else a local clock's reading. */
  public long timeMs;

  public boolean hasOffset;
  public int resolutionMs;
  public int lane;
  public int direction;
  public int occurrence;
  public int statedAxles;
  public double statedGrossKn;
  public double speedKmh;

  public void clear() {
    slots = 0;
    site = null;
    note = null;
    direction = Vehicle.NO_DIRECTION;
    occurrence = NOT_GIVEN;
    statedAxles = NOT_GIVEN;
    statedGrossKn = Double.NaN;
    speedKmh = Double.NaN;
  }

  public void time(TimeParser parsed) {
    hasOffset = parsed.hasOffset();
    timeMs = hasOffset ? parsed.epochMs() : parsed.localMs();
    resolutionMs = parsed.resolutionMs();
  }
}
