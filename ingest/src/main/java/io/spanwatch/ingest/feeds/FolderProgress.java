package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How much of each file in a watched folder has been delivered. Losing it only causes repeats. */
final class FolderProgress {
  private static final Logger LOG = LoggerFactory.getLogger(FolderProgress.class);
  private static final int VERSION = 1;

  /**
   * One file.
   *
   * @param stamp the file's size and time once all of it was delivered; empty before that
   * @param fileKey what identifies the file after it is renamed; may be empty
   * @param bytes the length of the whole lines that were delivered
   * @param checksum their CRC-32C, which tells a file that grew from one that was replaced
   */
  record Entry(String stamp, String fileKey, long bytes, long lines, long checksum) {
    static final Entry NOTHING = new Entry("", "", 0, 0, 0);
  }

  private record Stored(int version, String folder, Map<String, Entry> files) {}

  private final Path file;
  private final String folder;
  private final Map<String, Entry> entries = new TreeMap<>();
  private boolean changed;

  FolderProgress(Path stateFolder, FeedSettings.Folder settings) {
    folder = settings.path().toAbsolutePath().normalize().toString();
    Target target = settings.target();
    String feed = String.join("\n", folder, target.kind().name(), target.id(), settings.files());
    file =
        stateFolder.resolve(
            "folder-" + UUID.nameUUIDFromBytes(feed.getBytes(StandardCharsets.UTF_8)) + ".json");
    if (Files.exists(file)) {
      load();
    }
  }

  private void load() {
    try {
      byte[] json = Files.readAllBytes(file);
      int version = Json.MAPPER.readTree(json).path("version").asInt();
      if (version > VERSION) {
        throw new InputException(
            file
                + ": written in version "
                + version
                + " of its format by a newer Spanwatch; this one reads "
                + VERSION);
      }
      entries.putAll(
          Objects.requireNonNullElse(Json.MAPPER.readValue(json, Stored.class).files(), Map.of()));
    } catch (IOException e) {
      LOG.warn("{} cannot be read, so {} is sent again; repeats are dropped", file, folder);
    }
  }

  Entry of(String name) {
    return entries.getOrDefault(name, Entry.NOTHING);
  }

  Map<String, Entry> byFileKey() {
    Map<String, Entry> found = new HashMap<>();
    entries.values().forEach(entry -> found.put(entry.fileKey(), entry));
    found.remove("");
    return found;
  }

  void put(String name, Entry entry) {
    changed |= !entry.equals(entries.put(name, entry));
  }

  void keepOnly(Set<String> names) {
    changed |= entries.keySet().retainAll(names);
  }

  void save() throws IOException {
    if (changed) {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Path draft = file.resolveSibling(file.getFileName() + ".new");
      Files.write(draft, Json.bytes(new Stored(VERSION, folder, entries)));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      changed = false;
    }
  }
}
