package io.spanwatch.ingest.catalog;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Sources;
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
  private Map<Path, Bridge> bridgesByFile = Map.of();

  CatalogFolder(Path folder) {
    this.folder = folder;
  }

  /** Throws {@link InputException} only where that leaves no bridge at all. */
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
    Function<Path, Bridge> reader =
        file -> {
          Bridge bridge = BridgeFile.read(file, sites);
          for (String site : bridge.siteIds()) {
            if (unreadSites.containsKey(site) && !sites.containsKey(site)) {
              // Without its calibrations and exclusions, the figures would be wrong.
              throw new InputException(
                  file + ": it waits until " + unreadSites.get(site) + " can be read");
            }
          }
          return bridge;
        };
    Map<Path, Bridge> bridgeFiles = each("bridges", bridgesByFile, reader, Bridge::id, file -> {});
    if (bridgeFiles.isEmpty()) {
      throw new InputException(
          problems.isEmpty()
              ? folder.resolve("bridges")
                  + ": no bridge file (*.yaml) is there; 'spanwatch init' writes one"
              : problems.get(0));
    }
    sitesByFile = siteFiles;
    bridgesByFile = bridgeFiles;
    return new Catalog(List.copyOf(bridgeFiles.values()), sites);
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
