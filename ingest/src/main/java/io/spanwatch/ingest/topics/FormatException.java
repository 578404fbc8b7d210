package io.spanwatch.ingest.topics;

/** Stored bytes that this release cannot read. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FormatException(String message) {
    super(message);
  }

  public FormatException(String message, Throwable cause) {
    super(message, cause);
  }

  public static void requireVersion(long found, int known) {
    if (found < 1 || found > known) {
      throw new FormatException(
          "format version " + found + ", and this release reads up to " + known);
    }
  }
}
