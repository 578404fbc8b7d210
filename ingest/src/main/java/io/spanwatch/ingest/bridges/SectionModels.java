package io.spanwatch.ingest.bridges;

import io.spanwatch.bridge.Lane;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.InfluenceLine;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what ties a section to the real structure: its S-N curve, factors and influence lines. */
final class SectionModels {
  private final YamlNode bridgeFactors;
  private final List<Lane> lanes;
  private final boolean spansAreUs;
  private final IdentityHashMap<YamlNode, SnCurve> curves = new IdentityHashMap<>();

  SectionModels(YamlNode root, List<Lane> lanes) {
    this.bridgeFactors = root.block("partial_factors").allow("gamma_ff", "gamma_mf");
    this.lanes = lanes;
    this.spansAreUs = root.get("structure").get("spans_m").isUs();
  }

  /** The sections of one row share their curve, which a large fleet would else hold many times. */
  SnCurve detail(YamlNode section) {
    return curves.computeIfAbsent(section, this::factoredCurve);
  }

  /** gamma_Ff on the ranges and gamma_Mf on the strength both lower the curve. EN 1993-1-9, 8. */
  private SnCurve factoredCurve(YamlNode section) {
    YamlNode detail = section.get("detail");
    YamlNode own = section.block("partial_factors").allow("gamma_ff", "gamma_mf");
    double factor = 1;
    for (String key : List.of("gamma_ff", "gamma_mf")) {
      factor *= own.number(key, 1, 3, bridgeFactors.number(key, 1, 3, 1));
    }
    SnCurve curve =
        detail.checked(() -> detail.isMapping() ? ownCurve(detail) : SnCurve.named(detail.text()));
    return curve.dividedBy(factor);
  }

  private static SnCurve ownCurve(YamlNode detail) {
    detail.allow("name", "range_mpa", "cycles", "slope", "knees", "cut_off_cycles");
    double cycles = detail.get("cycles").between(1, 1e15);
    SnCurve curve =
        SnCurve.through(
            detail.find("name").map(YamlNode::text).orElse("own curve"),
            detail.get("range_mpa").between(0.1, 5_000),
            cycles,
            detail.get("slope").between(1, 30));
    List<YamlNode> knees = detail.items("knees");
    if (knees.size() > 2) {
      throw detail.get("knees").error("a curve has at most two knees");
    }
    for (YamlNode knee : knees) {
      knee.allow("cycles", "slope");
      cycles = knee.get("cycles").between(cycles, 1e15);
      curve = curve.withKnee(cycles, knee.get("slope").between(1, 30));
    }
    return detail.has("cut_off_cycles")
        ? curve.withCutOff(detail.get("cut_off_cycles").between(cycles, 1e15))
        : curve;
  }

  Map<Lane, InfluenceLine> laneLines(YamlNode section, Effect effect, double mpaPerUnitEffect) {
    Map<Lane, InfluenceLine> lines = new LinkedHashMap<>();
    for (YamlNode item : section.items("influence_lines")) {
      item.allow(
          "site",
          "lane",
          "direction",
          "file",
          "column",
          "decimal_mark",
          "points",
          "unit",
          "position_unit");
      if (lines.put(laneOf(item), InfluenceTable.read(item, effect, mpaPerUnitEffect, spansAreUs))
          != null) {
        throw item.error("this lane has a line already");
      }
    }
    return lines.isEmpty() ? Map.of() : lines;
  }

  private Lane laneOf(YamlNode item) {
    int number = item.get("lane").whole(0, 9_999);
    List<Lane> matching =
        lanes.stream()
            .filter(lane -> lane.lane() == number)
            .filter(lane -> !item.has("site") || lane.site().equals(item.get("site").text()))
            .filter(
                lane ->
                    !item.has("direction")
                        || lane.direction() == item.get("direction").whole(0, 999))
            .toList();
    if (matching.size() != 1) {
      throw item.error(
          matching.isEmpty()
              ? "no such lane is listed under 'lanes'"
              : "several lanes have this number; add 'site' or 'direction'");
    }
    return matching.get(0);
  }
}
