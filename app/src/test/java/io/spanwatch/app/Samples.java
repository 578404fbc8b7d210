package io.spanwatch.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small bridge whose damage can be worked out by hand, and records for it. */
public final class Samples {
  /**
   * A 20 m simple span, with W = 0.01 m3 and an AASHTO C detail at midspan. Two 100 kN axles 2 m
   * apart give 100 x 5 + 100 x 4 = 900 kNm there, so one cycle of 90 MPa.
   */
  public static final String SPAN =
      """
      id: span
      opened: 2020-01-01
      lifetime_years: 10
      timezone: UTC
      structure: {spans_m: [20]}
      lanes:
        - {site: road, lane: 1, girder_share: 1}
      sections:
        - {id: mid, x_m: 10, section_modulus_m3: 0.01, detail: AASHTO C}
      design_traffic: {model: FLM3, vehicles_per_year: 1000}
      costs: {currency: EUR, initial: 1000000, maintenance_per_year: 1000, inspection_per_year: 500,
              failure: 2000000, repair: 100000, discount_rate: 0.05}
      """;

  /** 90^3 / 14.4e11. */
  public static final double TANDEM_DAMAGE = 5.0625e-7;

  public static final String HEADER = "timestamp,lane,axle1_kn,axle2_kn,spacing1_m\n";

  private Samples() {}

  /** A table with one tandem in each of the given hours after a start. */
  public static String tandems(String start, int... hours) {
    return HEADER
        + IntStream.of(hours)
            .mapToObj(hour -> Instant.parse(start).plus(Duration.ofHours(hour)) + ",1,100,100,2\n")
            .collect(Collectors.joining());
  }

  /** A table of tandems at even steps. */
  public static String steadyTandems(String start, int hours, int perHour) {
    return HEADER
        + IntStream.range(0, hours * perHour)
            .mapToObj(
                i -> Instant.parse(start).plusSeconds(i * 3_600L / perHour) + ",1,100,100,2\n")
            .collect(Collectors.joining());
  }

  /** A table cut into tables of so many rows, each with the header. */
  public static List<String> pieces(String table, int rows) {
    List<String> lines = table.lines().toList();
    return IntStream.iterate(1, from -> from < lines.size(), from -> from + rows)
        .mapToObj(
            from ->
                lines.get(0)
                    + "\n"
                    + String.join("\n", lines.subList(from, Math.min(lines.size(), from + rows)))
                    + "\n")
        .toList();
  }

  /** The assessment without the two figures that count deliveries. */
  public static JsonNode withoutDeliveries(JsonNode assessment) {
    JsonNode copy = assessment.deepCopy();
    copy.withObject("/traffic").remove(List.of("duplicates", "rejected"));
    copy.path("sensors")
        .forEach(sensor -> ((ObjectNode) sensor).remove(List.of("duplicates", "rejected")));
    return copy;
  }
}
