package io.spanwatch.ingest.catalog;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads a configuration folder, again and again. A file that is wrong stops no other: it stands as
 * it was last read, or is left out if it never could be.
 */
final class CatalogFolder {
  private final Path folder;
  private final List<String> problems = new ArrayList<>();
  private Map<Path, SiteSettings> sitesByFile = Map.of();
  private volatile Reading last = new Reading(Map.of(), Map.of(), Map.of());

  /** What a reading found. The files of {@code unreadSites} could never be read. */
  private record Reading(
      Map<String, SiteSettings> sites, Map<String, Path> unreadSites, Map<Path, Bridge> bridges) {
    Bridge bridge(Path file, YamlNode root) {
      Bridge bridge = BridgeFile.read(root, sites);
      for (String site : bridge.siteIds()) {
        if (unreadSites.containsKey(site) && !sites.containsKey(site)) {
          // Without its calibrations and exclusions, the figures would be wrong.
          throw new InputException(
              file + ": it waits until " + unreadSites.get(site) + " can be read");
        }
      }
      return bridge;
    }
  }

  CatalogFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * Throws {@link InputException} only where that leaves no bridge at all. A folder that is yet to
   * be filled is no fault, but one that has lost all of its bridges may have been unmounted.
   */
  Catalog read() {
    problems.clear();
    Map<String, Path> unreadSites = new HashMap<>();
    Map<Path, SiteSettings> siteFiles =
        each(
            "sites",
            sitesByFile,
            SiteSettings::read,
            SiteSettings::id,
            file -> unreadSites.put(stem(file), file));
    Map<String, SiteSettings> sites = new TreeMap<>();
    siteFiles.values().forEach(site -> sites.put(site.id(), site));
    Reading ofSites = new Reading(sites, unreadSites, Map.of());
    Map<Path, Bridge> bridgeFiles =
        each(
            "bridges",
            last.bridges(),
            file -> ofSites.bridge(file, YamlFile.read(file)),
            Bridge::id,
            file -> {});
    if (bridgeFiles.isEmpty() && !(problems.isEmpty() && last.bridges().isEmpty())) {
      throw problems.isEmpty() ? noBridge(folder) : new InputException(problems.get(0));
    }
    sitesByFile = siteFiles;
    last = new Reading(sites, unreadSites, bridgeFiles);
    return new Catalog(List.copyOf(bridgeFiles.values()), sites);
  }

  static InputException noBridge(Path folder) {
    return new InputException(
        folder.resolve("bridges")
            + ": no bridge file (*.yaml) is there; 'spanwatch init' writes one");
  }

  /** The bridges of the last reading, by the names of their files. */
  Map<String, Bridge> bridgesByFileName() {
    Map<String, Bridge> byName = new TreeMap<>();
    last.bridges()
        .forEach((file, bridge) -> byName.put(String.valueOf(file.getFileName()), bridge));
    return byName;
  }

  /** Judges a text as {@link #read} would, if a bridge file of this name held it. */
  Bridge tryOut(String fileName, YamlNode root) {
    Reading reading = last;
    Bridge bridge = reading.bridge(Path.of("bridges", fileName), root);
    reading
        .bridges()
        .forEach(
            (file, other) -> {
              if (other.id().equals(bridge.id()) && !file.endsWith(fileName)) {
                throw root.get("id")
                    .error("'" + bridge.id() + "' is also the id in " + file.getFileName());
              }
            });
    return bridge;
  }

  /** Why each file was refused at the last reading. */
  List<String> problems() {
    return List.copyOf(problems);
  }

  /** The files that were good before come first, so a new file cannot take another's id. */
  private <T> Map<Path, T> each(
      String name,
      Map<Path, T> before,
      Function<Path, T> reader,
      Function<T, String> idOf,
      Consumer<Path> unread) {
    Path part = folder.resolve(name);
    List<Path> files =
        !Files.isDirectory(part)
            ? List.of()
            : Sources.filesIn(part).stream()
                .filter(
                    file ->
                        part.equals(file.getParent())
                            && !stem(file).equals(String.valueOf(file.getFileName())))
                .sorted(Comparator.comparing(file -> !before.containsKey(file)))
                .toList();
    Map<Path, T> read = new LinkedHashMap<>();
    Map<String, Path> fileOf = new HashMap<>();
    for (Path file : files) {
      T value = before.get(file);
      try {
        value = reader.apply(file);
      } catch (RuntimeException e) {
        problems.add(
            e instanceof InputException ? String.valueOf(e.getMessage()) : file + ": " + e);
      }
      Path other = value == null ? null : fileOf.putIfAbsent(idOf.apply(value), file);
      if (value == null) {
        unread.accept(file);
      } else if (other != null) {
        problems.add(file + ": id: '" + idOf.apply(value) + "' is also the id in " + other);
      } else {
        read.put(file, value);
      }
    }
    return read;
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.ya?ml$", "");
  }
}
