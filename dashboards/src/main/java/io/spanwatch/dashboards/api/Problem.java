package io.spanwatch.dashboards.api;

import java.util.function.Supplier;

/** A refusal, which the server sends as {@code application/problem+json} (RFC 9457). */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  public Problem(int status, String detail) {
    super(detail);
    this.status = status;
  }

  /** Turns a value's refusal to be built into a 400 with the same reason. */
  public static <T> T checking(Supplier<T> building) {
    try {
      return building.get();
    } catch (IllegalArgumentException e) {
      throw new Problem(400, String.valueOf(e.getMessage()));
    }
  }

  public int status() {
    return status;
  }
}
