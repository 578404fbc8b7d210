package io.spanwatch.ingest.study.composite;

import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.composite.Deck;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads a deck's cross-section. */
final class DeckReader {
  private static final int MOST_ITEMS = 50;

  private DeckReader() {}

  static Deck read(YamlNode node) {
    node.allow(
        "width_m",
        "carriageway",
        "footways",
        "slab",
        "zones",
        "surfacing_mm",
        "surfacing_kn_per_m2",
        "line_loads");
    double widthM = node.get("width_m").between(3, 60);
    Deck.Slab slab = slab(node.get("slab"), node.get("slab"));
    List<Deck.Zone> zones = new ArrayList<>();
    for (YamlNode zone : few(node, "zones")) {
      zone.allow("from_m", "to_m", "slab");
      zones.add(new Deck.Zone(strip(zone, widthM), slab(zone.get("slab"), node.get("slab"))));
    }
    List<Deck.LineLoad> lineLoads = new ArrayList<>();
    for (YamlNode load : few(node, "line_loads")) {
      load.allow("at_m", "kn_per_m");
      lineLoads.add(
          new Deck.LineLoad(
              load.get("at_m").between(0, widthM), load.get("kn_per_m").nonNegative()));
    }
    return node.checked(
        () ->
            new Deck(
                widthM,
                strip(node.get("carriageway").allow("from_m", "to_m"), widthM),
                few(node, "footways").stream()
                    .map(n -> strip(n.allow("from_m", "to_m"), widthM))
                    .toList(),
                slab,
                zones,
                node.get("surfacing_mm").between(0, 1_000),
                node.get("surfacing_kn_per_m2").between(0, 50),
                lineLoads));
  }

  private static List<YamlNode> few(YamlNode node, String key) {
    if (node.items(key).size() > MOST_ITEMS) {
      throw node.get(key).error("more entries than the limit of " + MOST_ITEMS);
    }
    return node.items(key);
  }

  private static Deck.Strip strip(YamlNode node, double widthM) {
    return node.checked(
        () ->
            new Deck.Strip(
                node.get("from_m").between(0, widthM), node.get("to_m").between(0, widthM)));
  }

  /** What a zone leaves out is as in the rest of the deck. */
  private static Deck.Slab slab(YamlNode node, YamlNode rest) {
    node.allow(
        "thickness_mm",
        "top_bars_mm2_per_m",
        "bottom_bars_mm2_per_m",
        "top_cover_mm",
        "bottom_cover_mm");
    Function<String, YamlNode> value = key -> node.has(key) ? node.get(key) : rest.get(key);
    return node.checked(
        () ->
            new Deck.Slab(
                value.apply("thickness_mm").between(80, 2_000),
                value.apply("top_bars_mm2_per_m").between(50, 50_000),
                value.apply("bottom_bars_mm2_per_m").between(50, 50_000),
                value.apply("top_cover_mm").between(0, 300),
                value.apply("bottom_cover_mm").between(0, 300)));
  }
}
