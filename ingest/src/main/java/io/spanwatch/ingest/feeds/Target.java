package io.spanwatch.ingest.feeds;

import io.spanwatch.checks.Ids;
import java.util.Arrays;

/** Whose records a source holds. */
public record Target(Kind kind, String id) {
  /** What the id names. */
  public enum Kind {
    /** A site's vehicles. */
    VEHICLES,
    /** A sensor's samples. */
    SAMPLES
  }

  /** For example: {@code the site 'north'}. */
  String describe() {
    return (kind == Kind.VEHICLES ? "the site '" : "the sensor '") + id + "'";
  }

  /** Returns whether a bridge file could have this id. A sensor may go by {@code BRIDGE.SENSOR}. */
  boolean couldBeListed() {
    return Ids.isValid(id)
        || (kind == Kind.SAMPLES && Arrays.stream(id.split("\\.", 2)).allMatch(Ids::isValid));
  }
}
