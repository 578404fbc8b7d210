package io.spanwatch.streams.stores;

import java.time.Duration;

/** The time that work on a timer may take before the intake has its turn again. */
public record Budget(long endNanos) {
  public static Budget of(Duration duration) {
    return new Budget(System.nanoTime() + duration.toNanos());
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
