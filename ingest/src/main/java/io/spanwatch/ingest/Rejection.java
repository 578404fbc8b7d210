package io.spanwatch.ingest;

import java.util.Objects;

/**
 * A row that could not be used, while the rows around it were.
 *
 * @param source the file's name, or the feed's
 * @param line counted from 1
 * @param reason a short, stable code such as {@code axle-load}, fit to be a metric's tag
 * @param message what is wrong and what was expected
 * @param row the row as it came, cut to {@link #LONGEST_ROW} characters
 */
public record Rejection(String source, long line, String reason, String message, String row) {
  public static final int LONGEST_ROW = 2_000;

  public Rejection {
    Objects.requireNonNull(reason);
    row = row.length() > LONGEST_ROW ? row.substring(0, LONGEST_ROW) : row;
  }

  /** For example: {@code north.csv line 212: 5 axles declared, 4 weights given}. */
  public String describe() {
    return source + " line " + line + ": " + message;
  }
}
