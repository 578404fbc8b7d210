package io.spanwatch.ledger;

import java.time.Instant;

/** UTC hours counted from 1970, the unit in which time is kept. */
public final class Hours {
  public static final int PER_DAY = 24;
  public static final int PER_YEAR = 8_766;

  private static final long SECONDS = 3_600;

  private Hours() {}

  /** The hour in which a moment lies. */
  public static int of(Instant instant) {
    return (int) Math.floorDiv(instant.getEpochSecond(), SECONDS);
  }

  public static Instant start(int hour) {
    return Instant.ofEpochSecond(hour * SECONDS);
  }

  public static int startOfDay(int hour) {
    return Math.floorDiv(hour, PER_DAY) * PER_DAY;
  }

  /** The UTC day in which an hour lies, counted from 1970. */
  public static int day(int hour) {
    return Math.floorDiv(hour, PER_DAY);
  }

  /** The first UTC day that starts at or after an hour. */
  public static int dayFrom(int hour) {
    return day(hour + PER_DAY - 1);
  }

  /** From 0 to 6. Days that are a week apart have the same. */
  public static int weekday(int day) {
    return Math.floorMod(day, 7);
  }

  public static double yearsBetween(Instant from, Instant to) {
    return (to.getEpochSecond() - from.getEpochSecond()) / (double) (SECONDS * PER_YEAR);
  }
}
