package io.spanwatch.ingest.bridges;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.Simultaneous;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.strength.OtherRisksReader;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Heading;
import io.spanwatch.text.Units;
import io.spanwatch.traffic.Vehicle;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a bridge file. */
public final class BridgeFile {
  private static final int MOST_LANES = 100;

  private BridgeFile() {}

  /** A site that is not among {@code sites} has the default settings. */
  public static Bridge read(Path file, Map<String, SiteSettings> sites) {
    return read(YamlFile.read(file), sites);
  }

  public static Bridge read(YamlNode root, Map<String, SiteSettings> sites) {
    root.allow(
        "id",
        "name",
        "simulated",
        "opened",
        "lifetime_years",
        "timezone",
        "units",
        "structure",
        "lanes",
        "sections",
        "design_traffic",
        "fatigue",
        "costs",
        "alerts",
        "reliability",
        "hazards",
        "sensors",
        "partial_factors",
        "simultaneous_vehicles");
    String id = root.get("id").id();
    ContinuousBeam beam = beam(root.get("structure"));
    List<Lane> lanes = lanes(root.get("lanes"));
    FatigueSettings fatigue = SettingBlocks.fatigue(root.block("fatigue"));
    OtherRisksReader risks = new OtherRisksReader(root, beam, lanes, fatigue);
    ZoneId zone = root.find("timezone").map(YamlNode::zone).orElse(null);
    List<Section> sections =
        SectionList.read(root.get("sections"), beam, risks, new SectionModels(root, lanes));
    return new Bridge(
        id,
        root.find("name").map(YamlNode::text).orElse(id),
        root.find("simulated").map(YamlNode::yesOrNo).orElse(false),
        opened(root.get("opened")),
        root.get("lifetime_years").whole(1, 500),
        zone,
        beam,
        lanes,
        lanes.stream().map(Lane::site).distinct().map(site -> rules(site, sites)).toList(),
        sections,
        SettingBlocks.designTraffic(root.get("design_traffic")),
        fatigue,
        SettingBlocks.costs(root.get("costs"), fatigue),
        SettingBlocks.alerts(root.block("alerts"), fatigue),
        risks.finish(),
        SensorList.read(root.items("sensors"), sections, zone),
        root.find("simultaneous_vehicles").map(node -> simultaneous(node, lanes)).orElse(null),
        root.find("units").map(node -> node.choice(Units.class)).orElse(Units.METRIC));
  }

  private static LocalDate opened(YamlNode node) {
    LocalDate date = node.date();
    if (date.getYear() < 1700 || date.getYear() > 2150) {
      throw node.error("the year must be from 1700 to 2150, not " + date.getYear());
    }
    return date;
  }

  private static ContinuousBeam beam(YamlNode structure) {
    structure.allow("spans_m", "relative_stiffness");
    YamlNode spans = structure.get("spans_m");
    double[] spansM = spans.isNumber() ? new double[] {spans.number()} : spans.numbers();
    ContinuousBeam uniform = spans.checked(() -> ContinuousBeam.of(spansM));
    return structure
        .find("relative_stiffness")
        .map(stiffness -> stiffness.checked(() -> ContinuousBeam.of(spansM, stiffness.numbers())))
        .orElse(uniform);
  }

  private static List<Lane> lanes(YamlNode list) {
    List<YamlNode> items = list.items();
    if (items.isEmpty() || items.size() > MOST_LANES) {
      throw list.error("a bridge has from 1 to " + MOST_LANES + " lanes, not " + items.size());
    }
    List<Lane> lanes = new ArrayList<>();
    for (YamlNode item : items) {
      item.allow("site", "lane", "direction", "heading", "girder_share");
      Lane lane =
          new Lane(
              item.get("site").id(),
              item.get("lane").whole(0, 9_999),
              item.find("direction").map(code -> code.whole(0, 999)).orElse(Vehicle.NO_DIRECTION),
              item.find("heading")
                  .map(value -> value.choice(Heading.class))
                  .orElse(Heading.FORWARD),
              item.get("girder_share").between(-2, 2));
      if (lanes.stream().anyMatch(other -> takesFrom(lane, other) || takesFrom(other, lane))) {
        throw item.error(
            "lane "
                + lane.lane()
                + " of site "
                + lane.site()
                + " is listed twice; if these are two directions, give each its 'direction'");
      }
      lanes.add(lane);
    }
    return List.copyOf(lanes);
  }

  private static @Nullable Simultaneous simultaneous(YamlNode node, List<Lane> lanes) {
    Map<String, Double> scaleAtM = new TreeMap<>();
    if (!node.isMapping()) {
      return node.yesOrNo() ? new Simultaneous(scaleAtM) : null;
    }
    node.allow("scale_at_m")
        .block("scale_at_m")
        .allow(lanes.stream().map(Lane::site).toArray(String[]::new))
        .entries()
        .forEach((site, position) -> scaleAtM.put(site, position.between(-2_000, 5_000)));
    return new Simultaneous(scaleAtM);
  }

  private static boolean takesFrom(Lane lane, Lane other) {
    return lane.takes(other.site(), other.lane(), other.direction());
  }

  private static SiteRules rules(String id, Map<String, SiteSettings> sites) {
    return sites.getOrDefault(id, SiteSettings.defaults(id)).rules();
  }
}
