package io.spanwatch.checks;

import io.spanwatch.text.Numbers;

/** Each check returns its value, or throws {@link IllegalArgumentException} naming it. */
public final class Require {
  private Require() {}

  public static double positive(String name, double value) {
    return holding(value > 0 && Double.isFinite(value), name, "above 0", value);
  }

  public static double nonNegative(String name, double value) {
    return holding(value >= 0 && Double.isFinite(value), name, "0 or more", value);
  }

  public static double finite(String name, double value) {
    return holding(Double.isFinite(value), name, "a finite number", value);
  }

  /** Both ends are allowed. */
  public static double between(String name, double value, double least, double most) {
    if (value >= least && value <= most) {
      return value;
    }
    return holding(
        false, name, "from " + Numbers.plain(least) + " to " + Numbers.plain(most), value);
  }

  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  private static double holding(boolean holds, String name, String expected, double value) {
    if (!holds) {
      throw new IllegalArgumentException(
          name + " must be " + expected + ", not " + Numbers.plain(value));
    }
    return value;
  }
}
