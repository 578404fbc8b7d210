package io.spanwatch.ingest.catalog;

import io.spanwatch.ingest.sources.Sources;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the bridge and site files as they are edited. A broken edit leaves the last good state.
 */
public final class LiveCatalog implements Supplier<Catalog> {
  private static final Logger LOG = LoggerFactory.getLogger(LiveCatalog.class);

  private final Path folder;
  private List<String> filesRead;
  private List<String> filesSeen;
  private volatile Catalog catalog;
  private volatile Instant changedAt = Instant.now();
  private volatile @Nullable String problem;

  public LiveCatalog(Path folder) {
    this.folder = folder;
    this.filesRead = listing();
    this.filesSeen = filesRead;
    this.catalog = Catalog.read(folder);
  }

  /** The same instance until a file changes. */
  @Override
  public Catalog get() {
    return catalog;
  }

  public Instant changedAt() {
    return changedAt;
  }

  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** Reads the files again once they have changed and then stood still since the call before. */
  public synchronized void refresh() {
    try {
      List<String> files = listing();
      boolean settled = files.equals(filesSeen);
      filesSeen = files;
      if (settled && !files.equals(filesRead)) {
        filesRead = files;
        Catalog edited = Catalog.read(folder);
        changedAt = Instant.now();
        catalog = edited;
        problem = null;
        LOG.info("The bridge and site files have changed, and were read again");
      }
    } catch (RuntimeException e) {
      String message = "An edit was refused, and the bridges run as they were: " + e.getMessage();
      if (!message.equals(problem)) {
        LOG.warn(message);
      }
      problem = message;
    }
  }

  private List<String> listing() {
    return Stream.of(folder.resolve("bridges"), folder.resolve("sites"))
        .filter(Files::isDirectory)
        .flatMap(part -> Sources.filesIn(part).stream())
        .map(Path::toFile)
        .map(LiveCatalog::stamp)
        .toList();
  }

  private static String stamp(File file) {
    return file + " " + file.length() + " " + file.lastModified();
  }
}
