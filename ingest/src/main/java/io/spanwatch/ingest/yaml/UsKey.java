package io.spanwatch.ingest.yaml;

import static io.spanwatch.text.Measure.DEPTH;
import static io.spanwatch.text.Measure.FORCE;
import static io.spanwatch.text.Measure.LENGTH;
import static io.spanwatch.text.Measure.MOMENT;
import static io.spanwatch.text.Measure.SPEED;
import static io.spanwatch.text.Measure.STRESS;

import java.util.List;
import java.util.Map;

/**
 * A key that gives a quantity in a US unit, in place of the metric key that a reader asks for.
 *
 * @param metricPerUs turns its values into those of the metric key
 */
public record UsKey(String name, double metricPerUs) {
  private static final double FOOT_M = LENGTH.metricPerUs();
  private static final double INCH_M = DEPTH.metricPerUs() / 1_000;

  /** The US suffixes that stand in for each metric one. */
  private static final Map<String, List<UsKey>> SUFFIXES =
      Map.ofEntries(
          suffix("_m", new UsKey("_ft", FOOT_M), new UsKey("_in", INCH_M)),
          suffix("_mm", new UsKey("_in", DEPTH.metricPerUs())),
          suffix("_m2", new UsKey("_in2", INCH_M * INCH_M), new UsKey("_ft2", FOOT_M * FOOT_M)),
          suffix(
              "_m3",
              new UsKey("_in3", Math.pow(INCH_M, 3)),
              new UsKey("_ft3", Math.pow(FOOT_M, 3))),
          suffix(
              "_kn",
              new UsKey("_kip", FORCE.metricPerUs()),
              new UsKey("_kips", FORCE.metricPerUs())),
          suffix(
              "_knm",
              new UsKey("_kip_ft", MOMENT.metricPerUs()),
              new UsKey("_kip_in", MOMENT.metricPerUs() / 12)),
          suffix("_kn_per_m", new UsKey("_kip_per_ft", FORCE.metricPerUs() / FOOT_M)),
          suffix("_mpa", new UsKey("_ksi", STRESS.metricPerUs())),
          suffix("_gpa", new UsKey("_ksi", STRESS.metricPerUs() / 1_000)),
          suffix("_kmh", new UsKey("_mph", SPEED.metricPerUs())));

  /** The keys that may be given in place of a metric one. Other rates than kN per m have none. */
  public static List<UsKey> inPlaceOf(String metricKey) {
    int cut =
        metricKey.endsWith("_kn_per_m")
            ? metricKey.lastIndexOf("_kn_")
            : metricKey.lastIndexOf('_');
    List<UsKey> suffixes = cut < 1 ? null : SUFFIXES.get(metricKey.substring(cut));
    if (suffixes == null || metricKey.startsWith("_per", cut - 4)) {
      return List.of();
    }
    String stem = metricKey.substring(0, cut);
    return suffixes.stream().map(one -> new UsKey(stem + one.name, one.metricPerUs)).toList();
  }

  private static Map.Entry<String, List<UsKey>> suffix(String metric, UsKey... us) {
    return Map.entry(metric, List.of(us));
  }
}
