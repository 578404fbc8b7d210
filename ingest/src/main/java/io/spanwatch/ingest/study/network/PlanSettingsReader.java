package io.spanwatch.ingest.study.network;

import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.network.PlanSettings;

/** Reads the {@code plan} block of the service's settings, and the network study that it names. */
public final class PlanSettingsReader {
  private PlanSettingsReader() {}

  public static PlanSettings read(YamlNode node) {
    node.allow("horizon_years", "network");
    return new PlanSettings(
        node.find("horizon_years")
            .map(one -> one.whole(1, 100))
            .orElse(PlanSettings.USUAL.horizonYears()),
        node.find("network")
            .map(file -> NetworkStudyReader.read(YamlFile.read(file.path())).closuresOnly())
            .orElse(null));
  }
}
