package io.spanwatch.ingest.study.network;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Lines;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.network.Link;
import io.spanwatch.study.network.RoadNetwork;
import io.spanwatch.study.network.Trips;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the network and trips files of the TNTP format. Nodes numbered below the first through node
 * are zones, which no route passes through. The format states no units, so the study does.
 */
final class TntpFiles {
  private static final Pattern TAG = Pattern.compile("<([^>]+)>\\s*([^~]*).*");
  private static final Pattern ORIGIN = Pattern.compile("(?i)origin\\s+(\\S+)(.*)");
  private static final Pattern FIELDS = Pattern.compile("\\s+");
  private static final Pattern ENTRY =
      Pattern.compile("\\G\\s*([^\\s:;]+)\\s*:\\s*([^\\s:;]+)\\s*;?");

  /** Whole numbers below this are exact as doubles. */
  private static final double NODE_NUMBER_LIMIT = 1e15;

  private enum TimeUnit {
    MIN(1),
    H(60),
    S(1 / 60.0);

    final double minutes;

    TimeUnit(double minutes) {
      this.minutes = minutes;
    }
  }

  private enum LengthUnit {
    KM(1),
    M(0.001),
    MI(1.609344),
    FT(0.0003048);

    final double km;

    LengthUnit(double km) {
      this.km = km;
    }
  }

  private final double minutes;
  private final double km;
  private final double periodsPerDay;
  private final double capacityFactor;
  private final double truckShare;
  private final Map<String, Double> tags = new HashMap<>();
  private final Map<String, Integer> linksBetween = new HashMap<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<String, Integer> linkEnds = new HashMap<>();
  private final Set<String> zones = new HashSet<>();
  private final List<Trips> demand = new ArrayList<>();
  private final Set<String> tripEnds = new HashSet<>();

  /**
   * The nodes whose number is above the declared count of nodes, with the line that first has it.
   */
  private final Map<String, Long> largeNodes = new LinkedHashMap<>();

  private long line;
  private String origin = "";

  private TntpFiles(YamlNode node, double trafficHours) {
    minutes = node.find("time_unit").map(unit -> unit.choice(TimeUnit.class).minutes).orElse(1.0);
    km = node.find("length_unit").map(unit -> unit.choice(LengthUnit.class).km).orElse(1.0);
    periodsPerDay = node.find("periods_per_day").map(YamlNode::positive).orElse(1.0);
    capacityFactor = periodsPerDay * trafficHours;
    truckShare = node.find("truck_share").map(share -> share.between(0, 1)).orElse(0.0);
  }

  static RoadNetwork read(YamlNode study, List<String> warnings) {
    YamlNode node = study.get("tntp");
    node.allow("network", "trips", "time_unit", "length_unit", "periods_per_day", "truck_share");
    if (node.has("periods_per_day") && study.has("traffic_hours_per_day")) {
      throw node.error("give periods_per_day or traffic_hours_per_day, not both");
    }
    if (!node.has("time_unit") || !node.has("length_unit")) {
      warnings.add(
          "TNTP files state no units. Hours, kilometres and costs hold only if these are in minutes"
              + " and km; set tntp.time_unit and tntp.length_unit.");
    }
    TntpFiles files = new TntpFiles(node, NetworkStudyReader.trafficHours(study, 1));
    Path network = node.get("network").path();
    files.readLines(network, files::addLink);
    double declared = files.tags.getOrDefault("NUMBER OF LINKS", (double) files.links.size());
    if (files.links.isEmpty() || declared != files.links.size()) {
      throw new InputException(
          "%s: %s links declared, %s given"
              .formatted(network, Numbers.plain(declared), files.links.size()));
    }
    Path trips = node.get("trips").path();
    files.readLines(trips, files::addTrips);
    double total = files.demand.stream().mapToDouble(Trips::vehicles).sum() / files.periodsPerDay;
    double stated = files.tags.getOrDefault("TOTAL OD FLOW", total);
    if (files.demand.isEmpty()) {
      throw new InputException(trips + ": the file holds no trips");
    }
    if (Math.abs(total - stated) > 1e-3 * stated) {
      warnings.add(
          "%s declares %s trips and holds %s. It may have been cut short."
              .formatted(trips, Math.round(stated), Math.round(total)));
    }
    files.refuseStrayNodes(network);
    return new RoadNetwork(files.links, files.demand, files.zones);
  }

  /**
   * Nodes may keep a map's numbers, so a large number is a slip only where it makes too many nodes,
   * or stands just once in all the input.
   */
  private void refuseStrayNodes(Path file) {
    double declared = tags.getOrDefault("NUMBER OF NODES", Double.POSITIVE_INFINITY);
    largeNodes.forEach(
        (node, firstLine) -> {
          if (linkEnds.getOrDefault(node, 0) == 1 && !tripEnds.contains(node)) {
            throw InputException.at(
                file.toString(),
                firstLine,
                "unknown node %s: it is above <NUMBER OF NODES>, and no other link and no trip has it"
                    .formatted(node));
          }
        });
    if (linkEnds.size() > declared) {
      throw new InputException(
          "%s: %s nodes declared, %s given, among them %s"
              .formatted(
                  file, Numbers.plain(declared), linkEnds.size(), Words.some(largeNodes.keySet())));
    }
  }

  private void readLines(Path file, Consumer<String> each) {
    Source source = Source.of(file);
    try (Lines lines = new Lines(source, TextHead.of(source, Notation.DETECTED))) {
      while (lines.next()) {
        String text = lines.text().replace('\u00A0', ' ').strip();
        Matcher tag = TAG.matcher(text);
        line = lines.number();
        try {
          if (tag.matches()) {
            double value = DecimalMark.POINT.parse(tag.group(2));
            if (!Double.isNaN(value)) {
              tags.put(tag.group(1).strip().toUpperCase(Locale.ROOT), value);
            }
          } else if (!lines.isRemark()) {
            String content = text.replaceFirst("~.*", "").strip();
            if (!content.isEmpty()) {
              each.accept(content);
            }
          }
        } catch (IllegalArgumentException e) {
          throw InputException.at(source.name(), lines.number(), String.valueOf(e.getMessage()));
        }
      }
    }
  }

  private void addLink(String text) {
    String[] fields = FIELDS.split(text.replace(';', ' ').strip(), -1);
    Require.that(
        fields.length >= 7,
        "a link needs its two nodes, capacity, length, free-flow time, B and power");
    String from = node(fields[0]);
    String to = node(fields[1]);
    for (String end : List.of(from, to)) {
      linkEnds.merge(end, 1, Integer::sum);
      if (Long.parseLong(end) > tags.getOrDefault("NUMBER OF NODES", NODE_NUMBER_LIMIT)) {
        largeNodes.putIfAbsent(end, line);
      }
      if (Long.parseLong(end) < tags.getOrDefault("FIRST THRU NODE", 1.0)) {
        zones.add(end);
      }
    }
    double length = number("the length", fields[3]);
    double toll = fields.length > 8 ? number("the toll", fields[8]) : 0;
    double penalty =
        tags.getOrDefault("TOLL FACTOR", 0.0) * toll
            + tags.getOrDefault("DISTANCE FACTOR", 0.0) * length;
    int count = linksBetween.merge(from + "-" + to, 1, Integer::sum);
    links.add(
        new Link(
            from + "-" + to + (count > 1 ? "." + count : ""),
            from,
            to,
            number("the free-flow time", fields[4]) * minutes,
            length * km,
            Require.positive("the capacity", number("the capacity", fields[2])) * capacityFactor,
            number("B", fields[5]),
            number("the power", fields[6]),
            penalty * minutes));
  }

  private void addTrips(String content) {
    String text = content;
    Matcher start = ORIGIN.matcher(text);
    if (start.matches()) {
      origin = node(start.group(1));
      text = start.group(2);
    }
    Require.that(!origin.isEmpty(), "expected 'Origin' and its number before any trips");
    Matcher entry = ENTRY.matcher(text);
    int read = 0;
    for (; entry.find(); read = entry.end()) {
      String destination = node(entry.group(1));
      double trips = Require.nonNegative("the trips", number("the trips", entry.group(2)));
      if (trips > 0) {
        for (String end : List.of(origin, destination)) {
          Require.that(
              linkEnds.containsKey(end), "unknown node " + end + ": no link has it as an end");
          if (tripEnds.add(end)) {
            Require.that(
                tripEnds.size() <= tags.getOrDefault("NUMBER OF ZONES", NODE_NUMBER_LIMIT),
                "with node " + end + ", the trips have more zones than <NUMBER OF ZONES> declares");
          }
        }
        double daily = trips * periodsPerDay;
        demand.add(new Trips(origin, destination, daily * (1 - truckShare), daily * truckShare));
      }
    }
    Require.that(text.substring(read).isBlank(), "expected 'destination : trips;'");
  }

  private static String node(String text) {
    double number = number("a node", text);
    if (number < 1 || number >= NODE_NUMBER_LIMIT || number != Math.rint(number)) {
      throw new IllegalArgumentException(
          "a node must be a whole number from 1, of up to 15 digits, not " + text);
    }
    return Numbers.plain(number);
  }

  private static double number(String what, String text) {
    double value = text.contains(",") ? Double.NaN : DecimalMark.POINT.parse(text);
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(what + " must be a number, not '" + text + "'");
    }
    return value;
  }
}
