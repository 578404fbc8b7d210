package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.text.Words;

/** Why one row cannot be used. It is thrown for every bad row, so it has no stack trace. */
public final class RowFault extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  public enum Reason {
    MALFORMED,
    OVERFLOW,
    SITE,
    TIME,
    FUTURE_TIME,
    LANE,
    AXLE_COUNT,
    AXLE_LOAD,
    AXLE_SPACING,
    GROSS_WEIGHT;

    String code() {
      return Words.of(this);
    }
  }

  private final Reason reason;

  public RowFault(Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  Reason reason() {
    return reason;
  }

  /** A user's text, made fit to stand in a message of one line. */
  public static String quoted(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }
}
