package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.samples.tdms.TdmsFile;
import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.TimeParser;
import io.spanwatch.text.Numbers;
import java.util.function.LongSupplier;

/**
 * Turns a count of time into microseconds since 1970.
 *
 * @param description says what it counts
 */
record CountedTime(long originUs, double unitUs, String description) {
  /** No recording lasts 19 years, so a larger count is one from an epoch. */
  private static final double LONGEST_RECORDING_US = 6e14;

  /** Whether a count in this unit is a Unix time. Its size then shows its real unit. */
  static boolean isUnix(double count, CountUnit unit) {
    return count * unit.microseconds() >= LONGEST_RECORDING_US && TimeParser.unixUnitUs(count) > 0;
  }

  /** Decides by the first count. The start is asked for only if it is needed. */
  static CountedTime of(double first, CountUnit unit, LongSupplier startUs) {
    return isUnix(first, unit)
        ? new CountedTime(0, TimeParser.unixUnitUs(first), "Unix time")
        : new CountedTime(startUs.getAsLong(), unit.microseconds(), unit + " from the start");
  }

  /** The same for LabVIEW, whose seconds since 1904 would be a Unix time after 2055. */
  static CountedTime ofLabview(double first, CountUnit unit, LongSupplier startUs) {
    return unit == CountUnit.SECONDS && first > 2.7e9 && first < 6e9
        ? new CountedTime(TdmsFile.EPOCH_S * 1_000_000, 1e6, "seconds since 1904")
        : of(first, unit, startUs);
  }

  /** {@link SampleRows#NO_TIME} for what is no count. */
  long timeUs(double count) {
    double us = count * unitUs;
    return Math.abs(us) < 1e17 ? originUs + Math.round(us) : SampleRows.NO_TIME;
  }

  /** Whether the count has no fraction of a second, so that many rows may share it. */
  boolean isCoarse(double count) {
    return count * unitUs % 1e6 == 0;
  }

  static String every(double stepUs) {
    return "one sample every " + Numbers.plain(stepUs / 1e3) + " ms from the start";
  }
}
