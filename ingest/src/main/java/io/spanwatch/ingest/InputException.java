package io.spanwatch.ingest;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  /** A cause that {@link #at} placed on a line. */
  public record OnLine(int line, String cause) {}

  /** Empty unless the message starts with a line of this file. */
  public Optional<OnLine> onLineOf(String file) {
    Matcher place =
        Pattern.compile(Pattern.quote(file) + " line (\\d{1,9}): (.*)", Pattern.DOTALL)
            .matcher(String.valueOf(getMessage()));
    return place.matches()
        ? Optional.of(new OnLine(Integer.parseInt(place.group(1)), place.group(2)))
        : Optional.empty();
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
