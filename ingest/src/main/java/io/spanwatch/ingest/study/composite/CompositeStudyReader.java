package io.spanwatch.ingest.study.composite;

import io.spanwatch.ingest.strength.Degradations;
import io.spanwatch.ingest.strength.Distributions;
import io.spanwatch.ingest.study.Plates;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Degradation;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.study.composite.Alternative;
import io.spanwatch.study.composite.CompositeStudy;
import io.spanwatch.study.composite.DegradationCase;
import io.spanwatch.study.composite.Girders;
import io.spanwatch.study.composite.Materials;
import io.spanwatch.study.composite.RepairBasis;
import io.spanwatch.study.composite.SideActions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads a study of steel-concrete girder bridges, after Venanzi et al. */
public final class CompositeStudyReader {
  private static final int MOST_ALTERNATIVES = 8;
  private static final int MOST_STATIONS = 2_000;

  private CompositeStudyReader() {}

  public static CompositeStudy read(YamlNode root, String name) {
    root.allow(
        "model",
        "name",
        "lifetime_years",
        "degradation",
        "sweep",
        "stations",
        "costs",
        "alternatives");
    YamlNode stations = root.block("stations").allow("deck_every_m", "girder_every_m");
    // Every reference length must hold a station, or its repairs would go uncounted.
    double deckEveryM = stations.find("deck_every_m").map(n -> n.between(0.05, 1)).orElse(0.25);
    double girderEveryM = stations.find("girder_every_m").map(n -> n.between(0.1, 6)).orElse(3.0);
    List<Alternative> alternatives = new ArrayList<>();
    for (YamlNode node : root.get("alternatives").items()) {
      Alternative alternative = alternative(node);
      if (alternatives.stream().anyMatch(other -> other.id().equals(alternative.id()))) {
        throw node.get("id").error("the id '" + alternative.id() + "' is given twice");
      }
      if (alternative.girders().beam().lengthM() / girderEveryM > MOST_STATIONS) {
        throw node.error("more than " + MOST_STATIONS + " stations; raise stations.girder_every_m");
      }
      alternatives.add(alternative);
    }
    List<YamlNode> sweep = root.block("sweep").allow("degradation").items("degradation");
    if (alternatives.isEmpty() || alternatives.size() > MOST_ALTERNATIVES || sweep.size() > 20) {
      throw root.get("alternatives")
          .error(
              "expected 1 to "
                  + MOST_ALTERNATIVES
                  + " alternatives, and a sweep of 20 models at most");
    }
    YamlNode costs = root.get("costs").allow("currency", "discount_rate", "repair_basis");
    return new CompositeStudy(
        name,
        alternatives,
        degradation(root.get("degradation")),
        sweep.stream().map(CompositeStudyReader::degradation).toList(),
        root.get("lifetime_years").whole(1, 300),
        deckEveryM,
        girderEveryM,
        new CompositeStudy.Costs(
            costs.get("currency").text(),
            costs.get("discount_rate").discountRate(),
            costs
                .find("repair_basis")
                .map(n -> n.choice(RepairBasis.class))
                .orElse(RepairBasis.REFERENCE_LENGTH)));
  }

  private static Alternative alternative(YamlNode node) {
    node.allow("id", "deck", "girders", "actions", "materials", "initial_cost");
    YamlNode cost = node.get("initial_cost").allow("deck", "girders");
    return node.checked(
        () ->
            new Alternative(
                node.get("id").id(),
                DeckReader.read(node.get("deck")),
                girders(node.get("girders")),
                actions(node.block("actions")),
                materials(node.block("materials")),
                cost.get("deck").positive(),
                cost.get("girders").positive()));
  }

  private static Girders girders(YamlNode node) {
    node.allow(
        "spans_m", "positions_m", "box_width_m", "span_section", "pier_section", "pier_zone");
    ContinuousBeam beam =
        node.get("spans_m").checked(() -> ContinuousBeam.of(node.get("spans_m").numbers()));
    Girders.Section span = section(node.get("span_section"));
    return node.checked(
        () ->
            new Girders(
                beam,
                Arrays.stream(node.get("positions_m").numbers()).boxed().toList(),
                node.find("box_width_m").map(n -> n.between(0.3, 30)).orElse(0.0),
                span,
                node.find("pier_section").map(CompositeStudyReader::section).orElse(span),
                node.find("pier_zone").map(n -> n.between(0.01, 0.49)).orElse(0.2)));
  }

  private static Girders.Section section(YamlNode node) {
    node.allow("top_flange", "web", "bottom_flange", "slab_bars_mm2");
    return new Girders.Section(
        Plates.flat(node.get("top_flange")),
        Plates.upright(node.get("web")),
        Plates.flat(node.get("bottom_flange")),
        node.find("slab_bars_mm2").map(YamlNode::nonNegative).orElse(0.0));
  }

  private static SideActions actions(YamlNode node) {
    node.allow("wind_kn_per_m", "lever_m", "radius_m", "thermal_gradient_c");
    boolean sideways = node.has("wind_kn_per_m") || node.has("radius_m");
    return new SideActions(
        node.find("wind_kn_per_m").map(n -> n.between(0, 500)).orElse(0.0),
        sideways ? node.get("lever_m").between(0, 20) : 0,
        node.find("radius_m").map(YamlNode::positive).orElse(Double.POSITIVE_INFINITY),
        node.find("thermal_gradient_c").map(n -> n.between(0, 60)).orElse(0.0));
  }

  private static Materials materials(YamlNode node) {
    node.allow("bar_yield_mpa", "steel_yield_mpa", "concrete_mpa");
    return new Materials(
        normal(node, "bar_yield_mpa", Materials.VENANZI.barYieldMpa()),
        normal(node, "steel_yield_mpa", Materials.VENANZI.steelYieldMpa()),
        normal(node, "concrete_mpa", Materials.VENANZI.concreteMpa()));
  }

  private static Distribution.Normal normal(YamlNode node, String key, Distribution.Normal usual) {
    if (Distributions.positive(node, key, usual) instanceof Distribution.Normal normal
        && normal.sd() > 0) {
      return normal;
    }
    throw node.get(key).error("this model takes normal variables with a deviation above 0");
  }

  /** DM1 to DM5, none, or {@code {id, bar_area: {...}, material: {...}}}. */
  private static DegradationCase degradation(YamlNode node) {
    if (node.isMapping()) {
      node.allow("id", "bar_area", "material");
      return new DegradationCase(
          node.get("id").id(),
          Degradations.read(node.get("bar_area")),
          Degradations.read(node.get("material")));
    }
    return Stream.concat(
            DegradationCase.VENANZI.stream(),
            Stream.of(new DegradationCase("none", Degradation.NONE, Degradation.NONE)))
        .filter(one -> one.id().equalsIgnoreCase(node.text()))
        .findFirst()
        .orElseThrow(() -> node.error("expected DM1 to DM5, none, or id, bar_area and material"));
  }
}
