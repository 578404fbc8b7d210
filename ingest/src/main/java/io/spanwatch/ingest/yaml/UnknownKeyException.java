package io.spanwatch.ingest.yaml;

import io.spanwatch.ingest.InputException;
import java.util.List;

/** A key that its block does not have. */
public final class UnknownKeyException extends InputException {
  private static final long serialVersionUID = 1;

  private final String[] known;

  UnknownKeyException(InputException refusal, List<String> known) {
    super(String.valueOf(refusal.getMessage()));
    this.known = known.toArray(String[]::new);
  }

  /** The keys that the block has, US ones included. */
  public List<String> known() {
    return List.of(known);
  }
}
