package io.spanwatch.streams.stores;

import java.time.Duration;

/** The time that work on a timer may take before the intake has its turn again. */
public record TimeBudget(long endNanos) {
  public static TimeBudget of(Duration duration) {
    return new TimeBudget(System.nanoTime() + duration.toNanos());
  }

  /**
   * How long after its start work that overran should wait, so that the intake keeps three quarters
   * of the time. One day of history can outlast a turn if a bridge has many limit states.
   */
  public Duration repayment() {
    return Duration.ofNanos(4 * Math.max(0, System.nanoTime() - endNanos));
  }

  public boolean remains() {
    return System.nanoTime() - endNanos < 0;
  }
}
