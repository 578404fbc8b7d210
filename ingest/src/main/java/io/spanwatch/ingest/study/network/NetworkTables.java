package io.spanwatch.ingest.study.network;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.SmallTable;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.network.DemandFromCounts;
import io.spanwatch.study.network.Link;
import io.spanwatch.study.network.RoadNetwork;
import io.spanwatch.study.network.Trips;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads a network from its tables of links, demand and, if there is one, nodes. */
final class NetworkTables {
  private final YamlNode study;
  private final List<String> warnings;
  private final Set<String> listedNodes = new HashSet<>();
  private final Set<String> zones = new HashSet<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<String, Long> linkLines = new HashMap<>();
  private final Map<String, Integer> linkEnds = new HashMap<>();
  private final List<Trips> demand = new ArrayList<>();

  private NetworkTables(YamlNode study, List<String> warnings) {
    this.study = study;
    this.warnings = warnings;
  }

  static RoadNetwork read(YamlNode study, List<String> warnings) {
    NetworkTables tables = new NetworkTables(study, warnings);
    if (!study.has("traffic_hours_per_day")) {
      warnings.add(
          "traffic_hours_per_day is not given, so the day's traffic is spread over all 24 hours,"
              + " which understates congestion.");
    }
    study.find("nodes").ifPresent(nodes -> tables.readNodes(nodes.path()));
    Path linksFile = study.get("links").path();
    tables.readLinks(linksFile, NetworkStudyReader.trafficHours(study, 24));
    boolean guessed = study.has("counts") && !study.has("demand");
    if (!guessed) {
      tables.readDemand(study.get("demand").path());
    }
    if (tables.listedNodes.isEmpty()) {
      tables.refuseLooseEnds(linksFile);
    }
    return guessed
        ? study
            .get("counts")
            .checked(() -> DemandFromCounts.withEvenGuess(tables.links, tables.zones))
        : new RoadNetwork(tables.links, tables.demand, tables.zones);
  }

  /** A table in the notation that the study gives under {@code table}. */
  static SmallTable table(YamlNode study, Path file) {
    Notation notation =
        Notation.read(study.block("table").allow("encoding", "delimiter", "decimal_mark"));
    return new SmallTable(Source.of(file), notation, "under 'table:' in the study");
  }

  private void readNodes(Path file) {
    table(study, file)
        .require("id")
        .forEach(
            row -> {
              listedNodes.add(row.id("id"));
              switch (row.text("through", "yes").toLowerCase(Locale.ROOT)) {
                case "yes", "true", "1" -> {}
                case "no", "false", "0" -> zones.add(row.id("id"));
                default -> throw row.error("through must be yes or no, not " + row.text("through"));
              }
            });
  }

  private void readLinks(Path file, double trafficHours) {
    table(study, file)
        .require("id", "from", "to", "free_time_min", "length_km", "capacity_per_h")
        .numbers("free_time_min", "length_km", "bpr_alpha", "bpr_power")
        .amounts("capacity_per_h")
        .forEach(
            row -> {
              String id = row.id("id");
              Long earlier = linkLines.put(id, row.line());
              Require.that(earlier == null, "the link '" + id + "' is also on line " + earlier);
              Require.that(
                  !row.id("from").equals(row.id("to")),
                  "the link starts and ends at the same node");
              for (String node : List.of(row.id("from"), row.id("to"))) {
                Require.that(
                    listedNodes.isEmpty() || listedNodes.contains(node),
                    "unknown node '" + node + "': it is not in the table of nodes");
                linkEnds.merge(node, 1, Integer::sum);
              }
              links.add(
                  new Link(
                      id,
                      row.id("from"),
                      row.id("to"),
                      Require.nonNegative("free_time_min", row.number("free_time_min")),
                      Require.nonNegative("length_km", row.number("length_km")),
                      Require.positive("capacity_per_h", row.number("capacity_per_h"))
                          * trafficHours,
                      row.number("bpr_alpha", Link.USUAL_BPR_ALPHA),
                      row.number("bpr_power", Link.USUAL_BPR_POWER),
                      0));
            });
  }

  private void readDemand(Path file) {
    Set<List<String>> pairs = new HashSet<>();
    List<Long> repeats = new ArrayList<>();
    table(study, file)
        .require("origin", "destination", "cars_per_day", "trucks_per_day")
        .amounts("cars_per_day", "trucks_per_day")
        .forEach(
            row -> {
              List<String> pair = List.of(row.id("origin"), row.id("destination"));
              for (String node : pair) {
                Require.that(
                    linkEnds.containsKey(node),
                    "unknown node '" + node + "': no link has it as an end");
              }
              if (!pairs.add(pair)) {
                repeats.add(row.line());
              }
              demand.add(
                  new Trips(
                      pair.get(0),
                      pair.get(1),
                      row.number("cars_per_day"),
                      row.number("trucks_per_day")));
            });
    if (!repeats.isEmpty()) {
      warnings.add(
          "%s line %s repeats a pair of places. Such rows (%s in all) are added to the earlier ones."
              .formatted(file, repeats.get(0), repeats.size()));
    }
  }

  /** With no table of nodes, a name that stands only once in all the input is a slip. */
  private void refuseLooseEnds(Path file) {
    Set<String> places = new HashSet<>();
    demand.forEach(trips -> places.addAll(List.of(trips.origin(), trips.destination())));
    for (Link link : links) {
      for (String node : List.of(link.from(), link.to())) {
        if (linkEnds.getOrDefault(node, 0) == 1 && !places.contains(node)) {
          throw InputException.at(
              file.toString(),
              linkLines.getOrDefault(link.id(), 0L),
              "unknown node '%s': no other link and no trip has it; if it is meant, give a table of nodes"
                  .formatted(node));
        }
      }
    }
  }
}
