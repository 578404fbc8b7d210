package io.spanwatch.ingest.study.network;

import io.spanwatch.ingest.study.maintenance.SearchSettingsReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.study.network.Logit;
import io.spanwatch.study.network.NetworkBridge;
import io.spanwatch.study.network.NetworkStudy;
import io.spanwatch.study.network.ReplacementPlanning;
import io.spanwatch.study.network.RoadNetwork;
import io.spanwatch.study.network.RouteChoice;
import io.spanwatch.study.network.UserCosts;
import io.spanwatch.study.network.Wardrop;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a network study and the files that it names. */
public final class NetworkStudyReader {
  private enum Assignment {
    DETERMINISTIC,
    LOGIT
  }

  private NetworkStudyReader() {}

  public static NetworkStudy read(YamlNode root) {
    root.allow(
        "name",
        "currency",
        "links",
        "demand",
        "counts",
        "nodes",
        "table",
        "tntp",
        "traffic_hours_per_day",
        "assignment",
        "user_costs",
        "bridges",
        "life_cycle",
        "programme");
    List<String> warnings = new ArrayList<>();
    if (root.has("tntp") && (root.has("links") || root.has("demand") || root.has("nodes"))) {
      throw root.get("tntp").error("give either TNTP files or tables, not both");
    }
    RoadNetwork network =
        root.has("tntp") ? TntpFiles.read(root, warnings) : NetworkTables.read(root, warnings);
    String currency = root.find("currency").map(YamlNode::text).orElse("USD");
    List<NetworkBridge> bridges = NetworkBridges.read(root, network, currency, warnings);
    if (!root.has("user_costs") && !bridges.isEmpty()) {
      if (!currency.equals("USD")) {
        throw root.get("currency").error("give user_costs in " + currency);
      }
      warnings.add("user_costs is not given, so those of Frangopol and Han (2022) are used.");
    }
    return new NetworkStudy(
        currency,
        network,
        CountsTable.read(root, network),
        routeChoice(root.block("assignment"), network),
        root.find("user_costs").map(NetworkStudyReader::userCosts).orElse(UserCosts.FRANGOPOL_HAN),
        bridges,
        planning(root, bridges, warnings),
        warnings);
  }

  static double trafficHours(YamlNode root, double otherwise) {
    return root.find("traffic_hours_per_day").map(one -> one.between(0.01, 24)).orElse(otherwise);
  }

  private static RouteChoice routeChoice(YamlNode node, RoadNetwork network) {
    node.allow("model", "relative_gap", "theta_per_min", "paths_per_pair");
    double gap = node.find("relative_gap").map(one -> one.between(1e-12, 0.1)).orElse(1e-6);
    if (node.find("model").map(one -> one.choice(Assignment.class)).orElse(Assignment.DETERMINISTIC)
        == Assignment.DETERMINISTIC) {
      for (String key : List.of("theta_per_min", "paths_per_pair")) {
        if (node.has(key)) {
          throw node.get(key).error("this belongs to 'model: logit'");
        }
      }
      return new Wardrop(gap);
    }
    Logit logit =
        new Logit(
            node.get("theta_per_min").nonNegative(),
            node.find("paths_per_pair").map(one -> one.whole(1, 1000)).orElse(null),
            gap);
    return node.checked(
        () -> {
          logit.requireFewEnoughPaths(network);
          return logit;
        });
  }

  private static UserCosts userCosts(YamlNode node) {
    node.allow("car_per_h", "truck_per_h", "car_per_km", "truck_per_km", "stranded_trip");
    return new UserCosts(
        node.get("car_per_h").nonNegative(),
        node.get("truck_per_h").nonNegative(),
        node.get("car_per_km").nonNegative(),
        node.get("truck_per_km").nonNegative(),
        node.find("stranded_trip").map(YamlNode::positive).orElse(null));
  }

  private static @Nullable ReplacementPlanning planning(
      YamlNode root, List<NetworkBridge> bridges, List<String> warnings) {
    List<String> ageless =
        bridges.stream()
            .filter(one -> one.superstructure() == null)
            .map(NetworkBridge::id)
            .toList();
    if (ageless.size() == bridges.size()) {
      for (String key : List.of("life_cycle", "programme")) {
        if (root.has(key)) {
          throw root.get(key).error("this needs a bridge with a 'profile' or 'girders'");
        }
      }
      return null;
    }
    if (!ageless.isEmpty()) {
      warnings.add(
          "The risk leaves out the bridges with no profile: " + String.join(", ", ageless) + ".");
    }
    YamlNode life = root.get("life_cycle");
    YamlNode node = root.block("programme");
    node.allow(
        "together",
        "yearly_budget",
        "target_risk",
        "seed",
        "population",
        "generations",
        "front_points");
    return new ReplacementPlanning(
        new LifeCycle(
            life.get("horizon_years").whole(1, 150), life.get("discount_rate").discountRate()),
        together(node, bridges),
        node.find("yearly_budget").map(YamlNode::nonNegative).orElse(null),
        node.find("target_risk").map(YamlNode::nonNegative).orElse(null),
        SearchSettingsReader.read(node),
        node.find("front_points").map(one -> one.whole(2, 10_000)).orElse(100));
  }

  private static List<List<String>> together(YamlNode node, List<NetworkBridge> bridges) {
    Set<String> grouped = new HashSet<>();
    List<List<String>> groups = new ArrayList<>();
    for (YamlNode group : node.items("together")) {
      for (YamlNode member : group.items()) {
        String id = member.text();
        if (bridges.stream()
            .filter(one -> one.id().equals(id))
            .map(NetworkBridge::superstructure)
            .noneMatch(one -> one != null && one.likeForLike() != null)) {
          throw member.error("'" + id + "' is no bridge with a replacement_cost in this study");
        }
        if (!grouped.add(id)) {
          throw member.error("'" + id + "' is already in a group");
        }
      }
      groups.add(group.items().stream().map(YamlNode::text).toList());
    }
    return groups;
  }
}
