package io.spanwatch.ingest.study;

import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.strength.Plate;

/** Reads the rectangles of a cross-section. The bounds catch a size that was typed in metres. */
public final class Plates {
  private Plates() {}

  /** A flange or a slab: {@code {width_mm, thickness_mm}}. */
  public static Plate flat(YamlNode node) {
    node.allow("width_mm", "thickness_mm");
    return new Plate(node.get("width_mm").between(20, 50_000), thickness(node));
  }

  public static Plate flatIfAny(YamlNode parent, String key) {
    return parent.find(key).map(Plates::flat).orElse(Plate.NONE);
  }

  /** A web: {@code {height_mm, thickness_mm}}. */
  public static Plate upright(YamlNode node) {
    node.allow("height_mm", "thickness_mm");
    return new Plate(thickness(node), node.get("height_mm").between(50, 20_000));
  }

  private static double thickness(YamlNode node) {
    return node.get("thickness_mm").between(2, 2_000);
  }
}
