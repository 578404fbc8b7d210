package io.spanwatch.ingest.study.corrosion;

import io.spanwatch.ingest.strength.Distributions;
import io.spanwatch.ingest.study.Plates;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.reliability.AdjacentSystem;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.DesignLoad;
import io.spanwatch.structure.Effect;
import io.spanwatch.study.corrosion.FailureMode;
import io.spanwatch.study.corrosion.Girder;
import io.spanwatch.study.corrosion.GirderBridge;
import io.spanwatch.study.corrosion.GirderCorrelation;
import io.spanwatch.study.corrosion.GirderLoads;
import io.spanwatch.study.corrosion.PrestressedGirder;
import io.spanwatch.study.corrosion.ResistanceMethod;
import io.spanwatch.study.corrosion.SteelCorrosion;
import io.spanwatch.study.corrosion.SteelGirder;
import io.spanwatch.study.corrosion.SteelSection;
import io.spanwatch.study.corrosion.StrandPitting;
import java.util.Arrays;
import java.util.List;

/** Reads a multi-girder bridge as Frangopol and Han model it. Their tables are the defaults. */
public final class GirderBridgeReader {
  private enum Case {
    I,
    II,
    III
  }

  private GirderBridgeReader() {}

  /**
   * Reads a block with {@code girders}, {@code steel} or {@code prestressed}, and {@code loads}.
   */
  public static GirderBridge read(YamlNode node) {
    return read(node, ResistanceMethod.UNFITTED);
  }

  /** The same, with the method that holds where the block names none. */
  public static GirderBridge read(YamlNode node, ResistanceMethod otherwise) {
    node.allow("girders", "adjacent", "correlation", "resistance", "steel", "prestressed", "loads");
    if (node.has("steel") == node.has("prestressed")) {
      throw node.error("give either 'steel' or 'prestressed'");
    }
    Girder girder =
        node.has("steel") ? steel(node.get("steel")) : prestressed(node.get("prestressed"));
    YamlNode loads = node.get("loads").allow("flexure", "shear", "span_m", "dynamic_allowance");
    if (node.has("prestressed") && loads.has("shear")) {
      throw loads.get("shear").error("a prestressed girder is checked in flexure only");
    }
    List<GirderLoads> modes =
        Arrays.stream(FailureMode.values())
            .filter(mode -> loads.has(mode.toString()))
            .map(mode -> loads(loads, mode))
            .toList();
    int girders = node.get("girders").whole(1, 50);
    int adjacent = node.find("adjacent").map(n -> n.whole(1, girders)).orElse(Math.min(2, girders));
    GirderCorrelation correlation =
        node.find("correlation")
            .map(GirderBridgeReader::correlation)
            .orElse(GirderCorrelation.CASE_III);
    return loads.checked(
        () ->
            new GirderBridge(
                girder,
                modes,
                new AdjacentSystem(girders, adjacent),
                correlation,
                resistance(node, otherwise)));
  }

  /** The block's {@code resistance} key. */
  public static ResistanceMethod resistance(YamlNode block, ResistanceMethod otherwise) {
    return block
        .find("resistance")
        .map(one -> one.choice(ResistanceMethod.class))
        .orElse(otherwise);
  }

  /** I, II, III, or {@code {strength: 0.9, corrosion: 0.1}}. */
  static GirderCorrelation correlation(YamlNode node) {
    if (node.isMapping()) {
      node.allow("strength", "corrosion");
      return new GirderCorrelation(
          node.get("strength").between(0, 1), node.get("corrosion").between(0, 1));
    }
    return switch (node.choice(Case.class)) {
      case I -> GirderCorrelation.CASE_I;
      case II -> GirderCorrelation.CASE_II;
      case III -> GirderCorrelation.CASE_III;
    };
  }

  private static Girder steel(YamlNode node) {
    node.allow(
        "section",
        "support_section",
        "yield_mpa",
        "concrete_mpa",
        "corrosion_mm_per_year",
        "coating_life_years",
        "a709_50cr_rate_ratio",
        "web_faces");
    SteelSection span = section(node.get("section"));
    return new SteelGirder(
        span,
        node.find("support_section").map(GirderBridgeReader::section).orElse(span),
        strength(node, "yield_mpa", SteelGirder.YIELD_MPA),
        strength(node, "concrete_mpa", SteelGirder.CONCRETE_MPA),
        new SteelCorrosion(
            Distributions.positive(node, "corrosion_mm_per_year", SteelCorrosion.RATE_MM_PER_YEAR),
            Distributions.positive(node, "coating_life_years", SteelCorrosion.COATING_LIFE_YEARS),
            Distributions.positive(node, "a709_50cr_rate_ratio", SteelCorrosion.RESISTANT_RATIO)),
        node.find("web_faces").map(n -> n.whole(1, 2)).orElse(2));
  }

  private static SteelSection section(YamlNode node) {
    node.allow("slab", "top_flange", "web", "bottom_flange", "cover_plate", "stiffener_spacing_mm");
    return new SteelSection(
        Plates.flatIfAny(node, "slab"),
        Plates.flat(node.get("top_flange")),
        Plates.upright(node.get("web")),
        Plates.flat(node.get("bottom_flange")),
        Plates.flatIfAny(node, "cover_plate"),
        node.find("stiffener_spacing_mm")
            .map(n -> n.between(50, 1e6))
            .orElse(Double.POSITIVE_INFINITY));
  }

  private static Girder prestressed(YamlNode node) {
    node.allow(
        "flange",
        "web_width_mm",
        "strand_depth_mm",
        "strands",
        "exposed_strands",
        "strand_diameter_mm",
        "cover_mm",
        "tensile_mpa",
        "concrete_mpa",
        "surface_chloride_kg_per_m3",
        "diffusion_mm2_per_year",
        "current_ua_per_cm2");
    int strands = node.get("strands").whole(1, 1_000);
    StrandPitting pitting =
        new StrandPitting(
            node.get("strand_diameter_mm").between(3, 30),
            node.get("cover_mm").between(5, 500),
            Distributions.positive(
                node, "surface_chloride_kg_per_m3", StrandPitting.SURFACE_CHLORIDE),
            Distributions.positive(node, "diffusion_mm2_per_year", StrandPitting.DIFFUSION),
            Distributions.positive(node, "current_ua_per_cm2", StrandPitting.CURRENT_DENSITY));
    return node.checked(
        () ->
            new PrestressedGirder(
                Plates.flat(node.get("flange")),
                node.get("web_width_mm").between(20, 50_000),
                node.get("strand_depth_mm").between(50, 20_000),
                strands,
                node.find("exposed_strands").map(n -> n.whole(0, strands)).orElse(strands),
                strength(node, "tensile_mpa", PrestressedGirder.TENSILE_MPA),
                strength(node, "concrete_mpa", SteelGirder.CONCRETE_MPA),
                pitting));
  }

  private static Distribution strength(YamlNode node, String key, Distribution fallback) {
    Distribution strength = Distributions.positive(node, key, fallback);
    if (strength.sd() > strength.mean() / 2) {
      throw node.get(key).error("a strength's deviation must not be above half its mean");
    }
    return strength;
  }

  private static GirderLoads loads(YamlNode loads, FailureMode mode) {
    String unit = mode == FailureMode.FLEXURE ? "_knm" : "_kn";
    YamlNode node = loads.get(mode.toString());
    node.allow(
        "steel" + unit,
        "concrete" + unit,
        "wearing_surface" + unit,
        "miscellaneous" + unit,
        "live" + unit,
        "distribution_factor");
    return new GirderLoads(
        mode,
        node.find("steel" + unit).map(YamlNode::nonNegative).orElse(0.0),
        node.get("concrete" + unit).nonNegative(),
        node.find("wearing_surface" + unit).map(YamlNode::nonNegative).orElse(0.0),
        node.find("miscellaneous" + unit).map(YamlNode::nonNegative).orElse(0.0),
        node.has("live" + unit) || !loads.has("span_m")
            ? node.get("live" + unit).positive()
            : DesignLoad.largestOnSimpleSpan(
                loads.get("span_m").between(1, 300),
                mode == FailureMode.FLEXURE ? Effect.MOMENT : Effect.SHEAR,
                line -> DesignLoad.HL93.effect(line, 0)),
        node.get("distribution_factor").between(0.01, 5),
        Distributions.read(loads, "dynamic_allowance", GirderLoads.DYNAMIC_ALLOWANCE));
  }
}
