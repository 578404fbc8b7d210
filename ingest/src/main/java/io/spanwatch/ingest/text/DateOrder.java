package io.spanwatch.ingest.text;

/** Which comes first in a date such as 03/04/2024. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  /** Only dates that can be read in one way are read. */
  UNKNOWN
}
