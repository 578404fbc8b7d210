package io.spanwatch.reliability;

import java.util.function.Supplier;

/** A search gave up, so there is no number to report. */
public final class NotConvergedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotConvergedException(String message) {
    super(message);
  }

  /** Runs a computation, and puts its place in front of the message if it gives up. */
  public static <T> T naming(Supplier<String> place, Supplier<T> computation) {
    try {
      return computation.get();
    } catch (NotConvergedException e) {
      throw new NotConvergedException(place.get() + ": " + e.getMessage());
    }
  }
}
