package io.spanwatch.ingest;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;

/** Input that cannot be used. The message says where, what, and what was expected. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  public static InputException at(String file, long line, String cause) {
    return new InputException(file + " line " + line + ": " + cause);
  }

  /** Builds a value, and turns its constructor's refusal into bad input at a place. */
  public static <T> T checking(String place, Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(place + ": " + e.getMessage(), e);
    }
  }

  public static InputException unreadable(String file, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    return new InputException(file + ": cannot be read: " + reason, cause);
  }
}
