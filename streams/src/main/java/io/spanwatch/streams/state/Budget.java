package io.spanwatch.streams.state;

import java.time.Duration;

/** The time that work on a timer may take before the intake has its turn again. */
public record Budget(long endNanos) {
  public static Budget of(Duration duration) {
    return new Budget(System.nanoTime() + duration.toNanos());
  }

  public boolean remains() {
    return System.nanoTime() - endNanos < 0;
  }
}
