package io.spanwatch.ingest.sites;

import io.spanwatch.text.Words;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The layouts in which vehicles can be read. */
public enum VehicleFormat {
  /** The native table, or one that a site's settings map: CSV, TSV or xlsx. */
  TABLE,
  /** A JSON document, or JSON Lines. */
  JSON,
  /** The weight record of the FHWA Traffic Monitoring Guide of 2016, in fixed columns. */
  TMG,
  /** The same fields, separated by pipes. */
  TMG_PIPE,
  /** The weight record of the guide of 2001. */
  TMG_2001,
  CASTOR,
  BEDIT,
  DITIS,
  MON,
  /** SiWIM's {@code .nswd}. */
  SIWIM;

  /** Takes a name as {@link #toString} gives it, in any letter case. */
  public static VehicleFormat named(String name) {
    for (VehicleFormat format : values()) {
      if (format.toString().equalsIgnoreCase(name.strip().replace('_', '-'))) {
        return format;
      }
    }
    String known = Stream.of(values()).map(String::valueOf).collect(Collectors.joining(", "));
    throw new IllegalArgumentException("unknown format '" + name + "'; expected one of " + known);
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
