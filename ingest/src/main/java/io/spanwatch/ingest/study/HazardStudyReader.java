package io.spanwatch.ingest.study;

import io.spanwatch.ingest.hazard.HazardReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.hazard.HazardStudy;

/** Reads a study of earthquakes and other hazards. */
public final class HazardStudyReader {
  private HazardStudyReader() {}

  public static HazardStudy read(YamlNode root, String name) {
    root.allow("model", "name", "lifetime_years", "hazards", "costs");
    YamlNode costs = root.get("costs").allow("currency", "discount_rate");
    if (root.items("hazards").isEmpty()) {
      throw root.get("hazards").error("the study needs a hazard");
    }
    return new HazardStudy(
        name,
        HazardReader.hazards(root),
        root.get("lifetime_years").whole(1, 1_000),
        costs.get("currency").text(),
        costs.get("discount_rate").discountRate());
  }
}
