package io.spanwatch.streams.sinks;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Signals that a receiver did not accept a delivery. The message omits the URL and the response
 * body, since either may contain a secret.
 */
final class NotTakenException extends Exception {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_WAIT_S = 120;

  private final int status;
  private final Duration retryAfter;

  /** The receiver responded with an error status, and perhaps a {@code Retry-After} header. */
  NotTakenException(int status, @Nullable String retryAfter) {
    super("it answered " + status);
    this.status = status;
    boolean seconds = retryAfter != null && retryAfter.matches("\\d{1,9}");
    this.retryAfter =
        Duration.ofSeconds(seconds ? Math.min(Integer.parseInt(retryAfter), LONGEST_WAIT_S) : 0);
  }

  NotTakenException(Throwable cause) {
    super("it cannot be reached (" + cause.getClass().getSimpleName() + ")", cause);
    this.status = 0;
    this.retryAfter = Duration.ZERO;
  }

  int status() {
    return status;
  }

  /**
   * Returns whether the receiver rejected the request body itself, as opposed to being unavailable.
   */
  boolean blamesContent() {
    return Set.of(400, 413, 422).contains(status);
  }

  Duration retryAfter() {
    return retryAfter;
  }
}
