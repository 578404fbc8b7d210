package io.spanwatch.ingest.study.maintenance;

import io.spanwatch.ingest.study.corrosion.GirderBridgeReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.corrosion.GirderBridge;
import io.spanwatch.study.corrosion.GirderBridgeReliability;
import io.spanwatch.study.maintenance.GirderCosts;
import io.spanwatch.study.maintenance.GirderLife;
import io.spanwatch.study.maintenance.GirderRules;
import io.spanwatch.study.maintenance.GirderStudy;
import io.spanwatch.study.maintenance.GirderStudy.Objective;
import java.util.List;

/** Reads a study of repainting and replacing steel girders. Frangopol and Han give the defaults. */
public final class GirderStudyReader {
  private static final int MOST_PREMIUMS = 6;

  private GirderStudyReader() {}

  public static GirderStudy read(YamlNode root) {
    root.allow(
        "name", "girders", "lifetime_years", "repaint_every_years", "costs", "rules", "search");
    GirderBridge bridge = GirderBridgeReader.read(root.get("girders"));
    if (!root.get("girders").has("steel") || bridge.girders() < 3) {
      throw root.get("girders").error("the replacement schemes need three or more steel girders");
    }
    int years = root.get("lifetime_years").whole(20, 200);
    YamlNode costs = root.get("costs");
    YamlNode search = root.block("search");
    search.allow("objective", "target_risk", "target_beta", "seed", "population", "generations");
    Objective objective =
        search.find("objective").map(one -> one.choice(Objective.class)).orElse(Objective.RISK);
    String target = objective == Objective.RISK ? "target_risk" : "target_beta";
    String other = objective == Objective.RISK ? "target_beta" : "target_risk";
    if (search.has(other)) {
      throw search.get(other).error("with the objective '" + objective + "', give " + target);
    }
    return new GirderStudy(
        new GirderLife(
            new GirderBridgeReliability(bridge),
            years,
            costs(costs, bridge.girders()),
            rules(root.block("rules"), years)),
        root.find("repaint_every_years").map(one -> one.whole(1, 300)).orElse(25),
        costs
            .find("a709_premiums")
            .map(GirderStudyReader::premiums)
            .orElse(GirderStudy.USUAL_PREMIUMS),
        objective,
        search.find(target).map(YamlNode::nonNegative).orElse(null),
        SearchSettingsReader.read(search));
  }

  private static GirderCosts costs(YamlNode node, int girders) {
    node.allow(
        "currency",
        "replacement",
        "initial",
        "partial_replacement_share",
        "repaint_per_girder",
        "failure",
        "discount_rate",
        "a709_premiums");
    double replacement = node.get("replacement").positive();
    return new GirderCosts(
        node.get("currency").text(),
        node.find("initial").map(YamlNode::nonNegative).orElse(0.75 * replacement),
        replacement,
        node.find("partial_replacement_share").map(one -> one.between(0.01, 1)).orElse(0.8),
        node.find("repaint_per_girder")
            .map(YamlNode::nonNegative)
            .orElse(0.15 * replacement / girders),
        node.get("failure").positive(),
        node.get("discount_rate").discountRate());
  }

  private static List<Double> premiums(YamlNode node) {
    if (node.numbers().length > MOST_PREMIUMS) {
      throw node.error("more than the limit of " + MOST_PREMIUMS + " premiums");
    }
    return node.items().stream().map(one -> one.between(0, 5)).toList();
  }

  private static GirderRules rules(YamlNode node, int years) {
    node.allow(
        "earliest_year",
        "latest_year",
        "least_interval_years",
        "least_years_after_repaint",
        "least_girder_beta",
        "most_replacements");
    GirderRules usual = GirderRules.usual(years);
    int latest = whole(node, "latest_year", usual.latestYear(), years - 1);
    int earliest = whole(node, "earliest_year", usual.earliestYear(), years - 1);
    if (earliest > latest) {
      throw node.error("earliest_year, " + earliest + ", is after latest_year, " + latest);
    }
    return new GirderRules(
        earliest,
        latest,
        whole(node, "least_interval_years", usual.leastIntervalYears(), years),
        node.find("least_years_after_repaint")
            .map(one -> one.whole(0, years))
            .orElse(usual.leastYearsAfterRepaint()),
        node.find("least_girder_beta")
            .map(one -> one.between(-5, 10))
            .orElse(usual.leastGirderBeta()),
        whole(node, "most_replacements", usual.mostReplacements(), 8));
  }

  private static int whole(YamlNode node, String key, int otherwise, int most) {
    return node.find(key).map(one -> one.whole(1, most)).orElse(otherwise);
  }
}
