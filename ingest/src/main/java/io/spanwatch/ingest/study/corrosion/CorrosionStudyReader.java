package io.spanwatch.ingest.study.corrosion;

import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.corrosion.CorrosionStudy;
import io.spanwatch.study.corrosion.GirderBridge;
import io.spanwatch.study.corrosion.GirderCorrelation;
import io.spanwatch.study.corrosion.GirderSchedule;
import io.spanwatch.study.corrosion.GirderSteel;
import java.util.ArrayList;
import java.util.List;

/** Reads a study of a corroding multi-girder bridge. */
public final class CorrosionStudyReader {
  private CorrosionStudyReader() {}

  public static CorrosionStudy read(YamlNode root, String name) {
    root.allow("model", "name", "bridge", "lifetime_years", "schedule", "sweep", "costs");
    GirderBridge bridge = GirderBridgeReader.read(root.get("bridge"));
    int years = root.get("lifetime_years").whole(1, 300);
    YamlNode costs = root.get("costs").allow("currency", "failure", "discount_rate");
    return new CorrosionStudy(
        name,
        variants(root.block("sweep").allow("correlation", "adjacent"), bridge),
        schedules(root.block("schedule"), bridge.girders(), years),
        years,
        costs.get("currency").text(),
        costs.get("failure").nonNegative(),
        costs.get("discount_rate").discountRate());
  }

  private static List<GirderBridge> variants(YamlNode sweep, GirderBridge bridge) {
    List<GirderCorrelation> cases =
        sweep.items("correlation").stream().map(GirderBridgeReader::correlation).toList();
    List<Integer> systems =
        sweep.items("adjacent").stream().map(node -> node.whole(1, bridge.girders())).toList();
    if ((long) Math.max(1, cases.size()) * Math.max(1, systems.size()) > 100) {
      throw sweep.error("a sweep of this model holds up to 100 combinations");
    }
    List<GirderBridge> variants = new ArrayList<>();
    for (GirderCorrelation correlation : cases.isEmpty() ? List.of(bridge.correlation()) : cases) {
      for (int adjacent : systems.isEmpty() ? List.of(bridge.system().adjacent()) : systems) {
        variants.add(bridge.with(adjacent, correlation));
      }
    }
    return variants;
  }

  private static List<GirderSchedule> schedules(YamlNode node, int girders, int years) {
    node.allow("steel", "age_years", "repaint_every_years", "replacements");
    GirderSteel steel = steel(node, GirderSteel.CARBON);
    int age = node.find("age_years").map(n -> n.whole(0, 300)).orElse(0);
    int every =
        node.find("repaint_every_years").map(n -> n.whole(1, 300)).orElse(Integer.MAX_VALUE);
    List<GirderSchedule> schedules = new ArrayList<>();
    for (int girder = 1; girder <= girders; girder++) {
      List<GirderSchedule.Replacement> own = new ArrayList<>();
      for (YamlNode item : node.items("replacements")) {
        item.allow("year", "girders", "steel");
        List<Integer> chosen =
            item.items("girders").stream().map(n -> n.whole(1, girders)).toList();
        if (chosen.isEmpty() || chosen.contains(girder)) {
          own.add(
              new GirderSchedule.Replacement(item.get("year").whole(0, years), steel(item, steel)));
        }
      }
      schedules.add(GirderSchedule.repaintedEvery(every, steel, age, own, years));
    }
    return schedules;
  }

  private static GirderSteel steel(YamlNode node, GirderSteel fallback) {
    return node.find("steel").map(steel -> steel.choice(GirderSteel.class)).orElse(fallback);
  }
}
