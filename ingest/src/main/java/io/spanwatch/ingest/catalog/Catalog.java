package io.spanwatch.ingest.catalog;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.NearestName;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.feeds.Target;
import io.spanwatch.ingest.samples.SensorDirectory;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The bridges and sites of a configuration folder at one moment. */
public final class Catalog {
  private final Map<String, BridgeRevision> revisions = new TreeMap<>();
  private final Map<String, SiteSettings> sites;
  private final Map<String, List<BridgeRevision>> fedBySite = new HashMap<>();
  private final SensorDirectory sensors;

  public Catalog(List<Bridge> bridges, Map<String, SiteSettings> settings) {
    this.sites = new TreeMap<>(settings);
    this.sensors = new SensorDirectory(bridges);
    for (Bridge bridge : bridges) {
      BridgeRevision revision = BridgeRevision.of(bridge);
      revisions.put(bridge.id(), revision);
      for (String site : bridge.siteIds()) {
        sites.computeIfAbsent(site, SiteSettings::defaults);
        fedBySite.computeIfAbsent(site, unused -> new ArrayList<>()).add(revision);
      }
    }
  }

  /** Reads {@code bridges/*.yaml} and {@code sites/*.yaml}. */
  public static Catalog read(Path folder) {
    Map<String, SiteSettings> sites = SiteSettings.readFolder(folder.resolve("sites"));
    Path bridgesFolder = folder.resolve("bridges");
    Map<String, Path> fileOf = new HashMap<>();
    List<Bridge> bridges = new ArrayList<>();
    for (Path file :
        Files.isDirectory(bridgesFolder) ? Sources.filesIn(bridgesFolder) : List.<Path>of()) {
      if (bridgesFolder.equals(file.getParent()) && file.toString().matches("(?is).*\\.ya?ml")) {
        Bridge bridge = BridgeFile.read(file, sites);
        Path other = fileOf.put(bridge.id(), file);
        if (other != null) {
          throw new InputException(file + ": id: '" + bridge.id() + "' is also the id in " + other);
        }
        bridges.add(bridge);
      }
    }
    if (bridges.isEmpty()) {
      throw new InputException(
          bridgesFolder + ": no bridge file (*.yaml) is there; 'spanwatch init' writes one");
    }
    return new Catalog(bridges, sites);
  }

  /** In the order of their ids. */
  public Collection<BridgeRevision> revisions() {
    return revisions.values();
  }

  public Optional<BridgeRevision> revision(String bridgeId) {
    return Optional.ofNullable(revisions.get(bridgeId));
  }

  public SensorDirectory sensors() {
    return sensors;
  }

  public List<BridgeRevision> fedBy(String siteId) {
    return fedBySite.getOrDefault(siteId, List.of());
  }

  /** Those with a file, and those that a bridge names. */
  public Set<String> siteIds() {
    return sites.keySet();
  }

  public boolean knows(Target target) {
    return target.kind() == Target.Kind.SAMPLES
        ? sensors.find(target.id()).isPresent()
        : sites.containsKey(target.id());
  }

  /**
   * Refuses feeds for a site or a sensor that is not here, since all that they bring would be
   * rejected.
   */
  public void requireKnown(List<Target> targets, Path settingsFile) {
    for (Target target : targets) {
      if (target.kind() == Target.Kind.SAMPLES && !knows(target)) {
        throw new InputException(settingsFile + ": feeds: " + sensors().unknown(target.id()));
      }
      if (target.kind() == Target.Kind.VEHICLES && !knows(target)) {
        throw new InputException(
            settingsFile
                + ": feeds: unknown site '"
                + target.id()
                + "'; the nearest known site is '"
                + NearestName.to(target.id(), sites.keySet())
                + "'");
      }
    }
  }

  public SiteSettings settings(String siteId) {
    return Objects.requireNonNullElseGet(sites.get(siteId), () -> SiteSettings.defaults(siteId));
  }

  /** A site with no zone of its own takes its bridges', if they name just one. */
  public Optional<SiteContext> site(String siteId) {
    SiteSettings settings = sites.get(siteId);
    if (settings == null) {
      return Optional.empty();
    }
    ZoneId zone = settings.timezone();
    if (zone == null) {
      List<ZoneId> zones =
          fedBy(siteId).stream()
              .map(revision -> revision.bridge().timezone())
              .filter(Objects::nonNull)
              .map(ZoneId::normalized)
              .distinct()
              .toList();
      zone = zones.size() == 1 ? zones.get(0) : null;
    }
    return Optional.of(new SiteContext(settings, zone));
  }
}
