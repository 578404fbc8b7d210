package io.spanwatch.traffic;

/** What a recorder can say about an hour in place of vehicles. */
public enum HourNote {
  /** The recorder was not working. The hour is unmonitored unless it holds a vehicle. */
  MISSING,
  /** The recorder worked and saw no trucks. The hour is monitored. */
  NO_TRUCKS
}
