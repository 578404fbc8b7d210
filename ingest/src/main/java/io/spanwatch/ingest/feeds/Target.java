package io.spanwatch.ingest.feeds;

/** Whose records a source holds. */
public record Target(Kind kind, String id) {
  /** What the id names. */
  public enum Kind {
    /** A site's vehicles. */
    VEHICLES,
    /** A sensor's samples. */
    SAMPLES
  }
}
