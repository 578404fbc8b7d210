package io.spanwatch.ingest.text;

import io.spanwatch.ingest.InputException;

/** A table has no header of the kind that was sought, so it may hold something else. */
public final class UnknownColumns extends InputException {
  private static final long serialVersionUID = 1;

  public UnknownColumns(String message) {
    super(message);
  }
}
