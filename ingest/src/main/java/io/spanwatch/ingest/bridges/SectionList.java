package io.spanwatch.ingest.bridges;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Section;
import io.spanwatch.ingest.strength.OtherRisksReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.Side;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Units;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** Reads the {@code sections} of a bridge file: single ones, and rows of them. */
final class SectionList {
  private static final double AT_THE_END_M = 1e-7;
  private static final int LONGEST_ID = 64;

  private final ContinuousBeam beam;
  private final OtherRisksReader risks;
  private final SectionModels models;
  private final Map<String, Section> sections = new LinkedHashMap<>();

  private SectionList(ContinuousBeam beam, OtherRisksReader risks, SectionModels models) {
    this.risks = risks;
    this.models = models;
    this.beam = beam;
  }

  static List<Section> read(
      YamlNode list, ContinuousBeam beam, OtherRisksReader risks, SectionModels models) {
    SectionList read = new SectionList(beam, risks, models);
    list.items().forEach(read::addItem);
    if (read.sections.isEmpty()) {
      throw list.error("a bridge needs a section");
    }
    return List.copyOf(read.sections.values());
  }

  private void addItem(YamlNode item) {
    item.allow(
        "id",
        "x_m",
        "id_prefix",
        "from_m",
        "every_m",
        "to_m",
        "effect",
        "side",
        "section_modulus_m3",
        "shear_area_m2",
        "detail",
        "critical_depth_mm",
        "strength",
        "degradation",
        "strengthening",
        "partial_factors",
        "influence_lines");
    if (!item.has("every_m")) {
      refuse(
          item,
          "it belongs to a row of sections, which needs 'every_m'",
          "id_prefix",
          "from_m",
          "to_m");
      add(item, item.get("id").text(), position(item.get("x_m")));
      return;
    }
    refuse(item, "a row of sections takes 'id_prefix' and 'from_m' in its place", "id", "x_m");
    refuse(item, "a line belongs to one section, not to a row of them", "influence_lines");
    // In decimal, so that 0.1 + 2 x 0.1 is reported as 0.3.
    BigDecimal stepM = BigDecimal.valueOf(item.get("every_m").positive());
    BigDecimal xM = BigDecimal.valueOf(position(item.get("from_m")));
    double lastM =
        Math.min(
            item.find("to_m").map(this::position).orElse(Double.MAX_VALUE),
            beam.lengthM() - AT_THE_END_M);
    if (xM.doubleValue() > lastM) {
      throw item.get("from_m").error("the row starts at or beyond its end, and holds no section");
    }
    for (int number = 1; xM.doubleValue() <= lastM; number++) {
      add(item, item.get("id_prefix").text() + number, xM.doubleValue());
      xM = xM.add(stepM);
    }
  }

  private double position(YamlNode node) {
    double xM = node.number();
    if (xM < 0 || xM > beam.lengthM() + AT_THE_END_M) {
      Units units = node.isUs() ? Units.US : Units.METRIC;
      DoubleFunction<String> typed = value -> Numbers.plain(Math.rint(value * 1e6) / 1e6);
      throw node.error(
          units.show(xM, Measure.LENGTH, typed)
              + " is off the bridge, which runs from 0 to "
              + units.show(beam.lengthM(), Measure.LENGTH, typed));
    }
    return xM;
  }

  private void add(YamlNode item, String id, double xM) {
    if (id.length() > LONGEST_ID || id.chars().anyMatch(Character::isISOControl)) {
      throw item.error("a section's id is one line of up to " + LONGEST_ID + " characters");
    }
    if (sections.size() == Bridge.MOST_SECTIONS) {
      throw item.error("a bridge has at most " + Bridge.MOST_SECTIONS + " sections");
    }
    Effect effect =
        item.find("effect").map(value -> value.choice(Effect.class)).orElse(Effect.MOMENT);
    double mpaPerUnitEffect = mpaPerUnitEffect(item, effect);
    Section section =
        new Section(
            id,
            xM,
            effect,
            item.find("side").map(value -> value.choice(Side.class)).orElse(Side.PAST),
            mpaPerUnitEffect,
            models.detail(item),
            item.has("strength"),
            models.laneLines(item, effect, mpaPerUnitEffect),
            item.number("critical_depth_mm", 2, 500, CrackModel.USUAL_CRITICAL_DEPTH_MM));
    risks.addSection(item, sections.size(), section);
    if (sections.putIfAbsent(id, section) != null) {
      throw item.error("two sections have the id '" + id + "'");
    }
  }

  /** The upper limits catch a modulus given in cm3 or mm3. 1 kN/m2 is 0.001 MPa. */
  private static double mpaPerUnitEffect(YamlNode item, Effect effect) {
    if (effect == Effect.MOMENT) {
      refuse(
          item, "it needs 'effect: shear'; a moment takes 'section_modulus_m3'", "shear_area_m2");
      return 1e-3 / item.get("section_modulus_m3").between(1e-6, 500);
    }
    refuse(item, "shear takes 'shear_area_m2' in its place", "section_modulus_m3");
    return 1e-3 / item.get("shear_area_m2").between(1e-6, 100);
  }

  private static void refuse(YamlNode item, String reason, String... keys) {
    for (String key : keys) {
      if (item.has(key)) {
        throw item.get(key).error(reason);
      }
    }
  }
}
