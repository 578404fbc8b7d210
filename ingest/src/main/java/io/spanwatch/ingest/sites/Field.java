package io.spanwatch.ingest.sites;

import io.spanwatch.ingest.text.TimePart;
import io.spanwatch.text.Words;

/** What a table's column, or a JSON key, can hold. */
public enum Field {
  TIMESTAMP,
  DATE,
  TIME,
  YEAR,
  MONTH,
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  HUNDREDTHS,
  MILLISECOND,
  SITE,
  LANE,
  DIRECTION,
  SPEED,
  GROSS_WEIGHT,
  AXLE_COUNT,
  AXLE_LOADS,
  AXLE_SPACINGS,
  TIME_RESOLUTION_S,
  OCCURRENCE,
  HOUR_NOTE;

  /** Whether it has one column for each axle. */
  public boolean isPerAxle() {
    return this == AXLE_LOADS || this == AXLE_SPACINGS;
  }

  /** Whether it gives the time, or a part of it. */
  public boolean isTime() {
    return compareTo(MILLISECOND) <= 0;
  }

  /** The part of the time that it gives, if it {@link #isTime}. */
  public TimePart timePart() {
    return TimePart.valueOf(name());
  }

  /** Whether its values mean nothing without a unit. */
  public boolean hasUnit() {
    return isPerAxle() || this == SPEED || this == GROSS_WEIGHT;
  }

  /** Its key in a site's settings. */
  @Override
  public String toString() {
    return Words.of(this).replace('-', '_');
  }
}
