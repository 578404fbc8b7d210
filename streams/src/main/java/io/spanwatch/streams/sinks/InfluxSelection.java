package io.spanwatch.streams.sinks;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Some of one bridge's points in one measurement.
 *
 * @param tags each entry selects the series that have those tags; one empty entry selects all
 * @param from the first instant of the period
 * @param until the first instant after it
 */
record InfluxSelection(
    String measurement,
    String bridge,
    List<Map<String, String>> tags,
    Instant from,
    Instant until) {
  /** InfluxDB stores times from 1677 to 2262. */
  static final Instant EARLIEST = Instant.parse("1678-01-01T00:00:00Z");

  static final Instant LATEST = Instant.parse("2262-01-01T00:00:00Z");

  /** Selects all of the bridge's series. */
  static InfluxSelection of(String measurement, String bridge, Instant from, Instant until) {
    return new InfluxSelection(measurement, bridge, List.of(Map.of()), from, until);
  }

  /** Returns the same period of only the series with this tag. */
  InfluxSelection tagged(String key, String value) {
    return only(List.of(Map.of(key, InfluxPoints.tag(value))));
  }

  InfluxSelection only(List<Map<String, String>> series) {
    return new InfluxSelection(measurement, bridge, series, from, until);
  }

  /** Returns the FROM and WHERE clauses in InfluxQL. */
  String clauses() {
    String series =
        tags.stream()
            .map(one -> "(" + conditions(one, '\'') + ")")
            .collect(Collectors.joining(" OR "));
    return "FROM "
        + quoted(measurement, '"')
        + " WHERE ("
        + series
        + ") AND time >= '"
        + from
        + "' AND time < '"
        + until
        + "'";
  }

  /**
   * Returns the bodies for the delete endpoint of InfluxDB 2, which has no OR and includes its end.
   */
  List<Map<String, Object>> deleteRequests() {
    return tags.stream()
        .map(
            one ->
                Map.<String, Object>of(
                    "start",
                    from,
                    "stop",
                    until.minusNanos(1),
                    "predicate",
                    "_measurement=" + quoted(measurement, '"') + " AND " + conditions(one, '"')))
        .toList();
  }

  private String conditions(Map<String, String> series, char quote) {
    Map<String, String> all = new TreeMap<>(series);
    all.put("bridge", bridge);
    return all.entrySet().stream()
        .map(tag -> quoted(tag.getKey(), '"') + "=" + quoted(tag.getValue(), quote))
        .collect(Collectors.joining(" AND "));
  }

  private static String quoted(String text, char quote) {
    return quote + text.replace("\\", "\\\\").replace("" + quote, "\\" + quote) + quote;
  }
}
