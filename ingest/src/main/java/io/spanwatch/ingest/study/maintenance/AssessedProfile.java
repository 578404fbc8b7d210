package io.spanwatch.ingest.study.maintenance;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.offline.OfflineAssessment;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.study.maintenance.AssessedFatigue;
import io.spanwatch.study.maintenance.AssessedFatigue.Wear;
import io.spanwatch.study.maintenance.Profile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads a {@code profile} that comes from a bridge's own assessment. */
final class AssessedProfile {

  final Profile profile;
  final double targetBeta;
  final List<String> notes = new ArrayList<>();

  AssessedProfile(YamlNode node, Instant now) {
    node.allow(
        "bridge",
        "assessment",
        "traffic",
        "site",
        "as_of",
        "section",
        "beta0",
        "target_beta",
        "horizon_years");
    Path file = node.get("bridge").path();
    Map<String, SiteSettings> sites = SiteSettings.beside(file);
    Bridge bridge = BridgeFile.read(file, sites);
    YamlNode assessment =
        node.has("assessment") ? saved(node, bridge) : assess(node, bridge, sites, now);

    List<Wear> sections = new ArrayList<>();
    for (YamlNode one : assessment.get("sections").items()) {
      sections.add(
          new Wear(
              one.get("id").text(),
              one.get("damage").nonNegative(),
              one.get("annual_damage").nonNegative()));
    }
    AssessedFatigue fatigue =
        new AssessedFatigue(
            bridge.fatigue(),
            sections,
            node.find("beta0").map(one -> one.between(0, 30)).orElse(null),
            node.find("target_beta").map(one -> one.between(0, 30)).orElse(null));
    targetBeta = fatigue.targetBeta();
    Wear chosen =
        node.has("section") ? named(node.get("section"), sections) : fatigue.firstToReachTarget();
    profile = fatigue.profile(chosen);
    notes.add(
        "The profile is the fatigue of section %s of %s under %s traffic, and year 0 is %s."
            .formatted(
                chosen.section(),
                bridge.id(),
                bridge.simulated() ? "simulated" : assessment.get("traffic").get("source").text(),
                bridge.dateAt(assessment.get("as_of").instant(bridge.zone()))));
    List<String> others =
        fatigue.othersReachingTarget(chosen, node.get("horizon_years").positive());
    if (!others.isEmpty()) {
      notes.add(
          "These sections reach the target too, and are not in the plan: "
              + String.join(", ", others)
              + ".");
    }
    assessment.items("notes").forEach(note -> notes.add(note.text()));
  }

  private static Wear named(YamlNode id, List<Wear> sections) {
    return sections.stream()
        .filter(one -> one.section().equals(id.text()))
        .findFirst()
        .orElseThrow(() -> id.error("the assessment has no section '" + id.text() + "'"));
  }

  /** JSON is YAML, so a saved assessment's faults get their lines like any other. */
  private static YamlNode saved(YamlNode node, Bridge bridge) {
    for (String key : List.of("traffic", "site", "as_of")) {
      if (node.has(key)) {
        throw node.get(key)
            .error(
                "leave this out when 'assessment' is given: the saved assessment has its own traffic, site and date");
      }
    }
    YamlNode assessment = YamlFile.read(node.get("assessment").path());
    if (!assessment.get("bridge").text().equals(bridge.id())
        || assessment.items("sections").isEmpty()) {
      throw assessment.get("bridge").error("this is no assessment of '" + bridge.id() + "'");
    }
    return assessment;
  }

  private static YamlNode assess(
      YamlNode node, Bridge bridge, Map<String, SiteSettings> sites, Instant now) {
    Instant opening = bridge.startOf(bridge.opened());
    AssessmentDate date = AssessmentDate.latest(opening);
    if (node.has("as_of")) {
      Instant asOf = node.get("as_of").instant(bridge.zone());
      if (asOf.isBefore(opening) || bridge.dateAt(asOf).getYear() > 2200) {
        throw node.get("as_of")
            .error("must be from the opening on " + bridge.opened() + " to 2200");
      }
      date = AssessmentDate.at(asOf);
    }
    OfflineAssessment offline =
        new OfflineAssessment(
            bridge, sites, List.of(), date, Runnable::run, OfflineAssessment.Listener.NONE);
    String site = node.find("site").map(YamlNode::text).orElse(null);
    Sources.forEach(
        node.items("traffic").stream().map(YamlNode::path).toList(),
        source -> offline.read(source, site, null, now));
    Assessment assessment = new Assessor(bridge).assess(offline.finish().basis());
    return YamlFile.parse(Json.pretty(assessment), node.get("bridge").path());
  }
}
