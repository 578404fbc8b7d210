package io.spanwatch.ingest.study.network;

import io.spanwatch.ingest.study.corrosion.GirderBridgeReader;
import io.spanwatch.ingest.study.maintenance.ProfileStudyReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.corrosion.GirderBridgeReliability;
import io.spanwatch.study.corrosion.GirderSteel;
import io.spanwatch.study.corrosion.ResistanceMethod;
import io.spanwatch.study.network.NetworkBridge;
import io.spanwatch.study.network.RoadNetwork;
import io.spanwatch.study.network.Superstructure;
import io.spanwatch.study.network.Superstructure.Ageing;
import io.spanwatch.study.network.Superstructure.Replacement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the {@code bridges} of a network study. */
final class NetworkBridges {
  private static final int MOST_BRIDGES = 1000;

  private NetworkBridges() {}

  static List<NetworkBridge> read(
      YamlNode root, RoadNetwork network, String currency, List<String> warnings) {
    if (root.items("bridges").size() > MOST_BRIDGES) {
      throw root.get("bridges").error("more than the limit of " + MOST_BRIDGES + " bridges");
    }
    YamlNode life = root.block("life_cycle");
    life.allow(
        "horizon_years",
        "discount_rate",
        "service_life_years",
        "repaint_every_years",
        "resistance");
    List<NetworkBridge> bridges = new ArrayList<>();
    for (YamlNode node : root.items("bridges")) {
      node.allow(
          "id",
          "links",
          "rebuild_cost",
          "deck",
          "downtime_days",
          "age_years",
          "profile",
          "girders",
          "replacement_cost",
          "a709_replacement_cost",
          "repaint_cost");
      String id = node.get("id").text();
      if (bridges.stream().anyMatch(other -> other.id().equals(id))) {
        throw node.error("the id '" + id + "' is given twice");
      }
      for (YamlNode link : node.get("links").items()) {
        if (!network.hasLink(link.text())) {
          throw link.error("unknown link '" + link.text() + "'");
        }
      }
      List<String> links = node.get("links").items().stream().map(YamlNode::text).toList();
      double cost = rebuildCost(node);
      double days =
          node.has("downtime_days")
              ? node.get("downtime_days").nonNegative()
              : node.checked(() -> NetworkBridge.usualDowntimeDays(id, cost, currency, warnings));
      Superstructure superstructure = superstructure(node, life, warnings);
      bridges.add(node.checked(() -> new NetworkBridge(id, links, cost, days, superstructure)));
    }
    return bridges;
  }

  private static double rebuildCost(YamlNode node) {
    if (!node.has("deck")) {
      return node.get("rebuild_cost").positive();
    }
    if (node.has("rebuild_cost")) {
      throw node.error("give rebuild_cost or deck, not both");
    }
    YamlNode deck = node.get("deck").allow("length_m", "width_m", "cost_per_m2");
    return NetworkBridge.rebuildCost(
        deck.get("length_m").positive(),
        deck.get("width_m").positive(),
        deck.get("cost_per_m2").positive());
  }

  private static @Nullable Superstructure superstructure(
      YamlNode node, YamlNode life, List<String> warnings) {
    if (!node.has("profile") && !node.has("girders")) {
      for (String key :
          List.of("age_years", "replacement_cost", "a709_replacement_cost", "repaint_cost")) {
        if (node.has(key)) {
          throw node.get(key).error("this needs the bridge's 'profile' or 'girders'");
        }
      }
      return null;
    }
    if (node.has("profile") && node.has("girders")) {
      throw node.error("give 'profile' or 'girders', not both");
    }
    int repaintEvery =
        node.has("repaint_cost")
            ? life.find("repaint_every_years")
                .map(one -> one.whole(1, 300))
                .orElse(Superstructure.USUAL_REPAINT_EVERY_YEARS)
            : 0;
    double repaintCost = node.find("repaint_cost").map(YamlNode::nonNegative).orElse(0.0);
    ResistanceMethod usual = GirderBridgeReader.resistance(life, ResistanceMethod.UNFITTED);
    GirderBridgeReliability girders =
        node.find("girders")
            .map(one -> new GirderBridgeReliability(GirderBridgeReader.read(one, usual)))
            .orElse(null);
    if (girders != null
        && girders.bridge().resistance() == ResistanceMethod.NORMAL_FIT
        && !warnings.contains(ResistanceMethod.FIT_CAUTION)) {
      warnings.add(ResistanceMethod.FIT_CAUTION);
    }
    Ageing ageing =
        girders == null
            ? Ageing.of(
                ProfileStudyReader.linearProfile(
                    node.get("profile").allow("beta0", "initiation_years", "rate_per_year")),
                repaintEvery,
                repaintCost)
            : Ageing.of(girders, GirderSteel.CARBON, repaintEvery, repaintCost);
    Replacement a709 = null;
    if (node.has("a709_replacement_cost")) {
      YamlNode cost = node.get("a709_replacement_cost");
      if (girders == null || !node.get("girders").has("steel") || !node.has("replacement_cost")) {
        throw cost.error("this needs steel 'girders' and a replacement_cost");
      }
      a709 = Replacement.inA709(girders, cost.positive());
    }
    return new Superstructure(
        node.get("age_years").whole(0, 150),
        life.find("service_life_years")
            .map(one -> one.whole(1, 300))
            .orElse(Superstructure.USUAL_SERVICE_LIFE_YEARS),
        ageing,
        node.find("replacement_cost")
            .map(cost -> new Replacement("replace", cost.positive(), ageing))
            .orElse(null),
        a709);
  }
}
