package io.spanwatch.ingest.catalog;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.NearestName;
import io.spanwatch.ingest.feeds.Target;
import io.spanwatch.ingest.samples.SensorDirectory;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import io.spanwatch.traffic.Withdrawal;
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
  private final Map<String, List<Withdrawal>> withdrawals;

  public Catalog(List<Bridge> bridges, Map<String, SiteSettings> settings) {
    this(bridges.stream().map(BridgeRevision::of).toList(), settings, Map.of());
  }

  private Catalog(
      List<BridgeRevision> all,
      Map<String, SiteSettings> settings,
      Map<String, List<Withdrawal>> withdrawals) {
    this.withdrawals = withdrawals;
    this.sites = new TreeMap<>(settings);
    this.sensors = new SensorDirectory(all.stream().map(BridgeRevision::bridge).toList());
    for (BridgeRevision revision : all) {
      Bridge bridge = revision.bridge();
      revisions.put(bridge.id(), revision);
      for (String site : bridge.siteIds()) {
        sites.computeIfAbsent(site, SiteSettings::defaults);
        fedBySite.computeIfAbsent(site, unused -> new ArrayList<>()).add(revision);
      }
    }
  }

  /** Reads {@code bridges/*.yaml} and {@code sites/*.yaml}, and refuses them if any is wrong. */
  public static Catalog read(Path folder) {
    CatalogFolder files = new CatalogFolder(folder);
    Catalog catalog = files.read();
    if (!files.problems().isEmpty()) {
      throw new InputException(files.problems().get(0));
    }
    if (catalog.revisions().isEmpty()) {
      throw CatalogFolder.noBridge(folder);
    }
    return catalog;
  }

  /**
   * The same files under these withdrawals, by site. Those in force are part of a bridge's
   * fingerprints, so its vehicles are counted again when they change.
   */
  public Catalog with(Map<String, List<Withdrawal>> bySite) {
    List<BridgeRevision> all = new ArrayList<>();
    for (BridgeRevision held : revisions()) {
      List<SiteRules> rules =
          held.bridge().sites().stream()
              .map(site -> site.with(inForce(bySite.getOrDefault(site.id(), List.of()))))
              .toList();
      all.add(
          rules.equals(held.bridge().sites())
              ? held
              : BridgeRevision.of(held.bridge().withSites(rules)));
    }
    return new Catalog(all, sites, Map.copyOf(bySite));
  }

  /** A bridge that is not among these, under its sites' withdrawals. */
  Bridge underWithdrawals(Bridge bridge) {
    return bridge.withSites(
        bridge.sites().stream().map(site -> site.with(withdrawalsInForce(site.id()))).toList());
  }

  /** A site's withdrawals in the order in which they were made, revoked ones included. */
  public List<Withdrawal> withdrawals(String siteId) {
    return withdrawals.getOrDefault(siteId, List.of());
  }

  public List<Withdrawal> withdrawalsInForce(String siteId) {
    return inForce(withdrawals(siteId));
  }

  private static List<Withdrawal> inForce(List<Withdrawal> all) {
    return all.stream().filter(Withdrawal::inForce).toList();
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
