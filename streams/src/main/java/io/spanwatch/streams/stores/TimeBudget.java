package io.spanwatch.streams.stores;

import java.time.Duration;

/** The time that a punctuator may take before its task goes back to processing records. */
public record TimeBudget(long endNanos) {
  public static TimeBudget of(Duration duration) {
    return new TimeBudget(System.nanoTime() + duration.toNanos());
  }

  /**
   * How long work that overran its budget should pause, so that records get three quarters of the
   * time. One day of history can overrun if a bridge has many limit states.
   */
  public Duration repayment() {
    return Duration.ofNanos(4 * Math.max(0, System.nanoTime() - endNanos));
  }

  public boolean remains() {
    return System.nanoTime() - endNanos < 0;
  }
}
