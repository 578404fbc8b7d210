package io.spanwatch.ingest.catalog;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.Withdrawal;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the bridge and site files as they are edited, and the sites' withdrawals as they are
 * made.
 */
public final class LiveCatalog implements Supplier<Catalog> {
  private static final Logger LOG = LoggerFactory.getLogger(LiveCatalog.class);

  private final Path folder;
  private final CatalogFolder files;
  private Map<String, List<Withdrawal>> withdrawals = Map.of();
  private List<String> filesRead;
  private List<String> filesSeen;
  private volatile Catalog catalog;
  private volatile Instant changedAt = Instant.now();
  private volatile @Nullable String problem;

  public LiveCatalog(Path folder) {
    this.folder = folder;
    this.filesRead = listing();
    this.filesSeen = filesRead;
    this.files = new CatalogFolder(folder);
    this.catalog = files.read();
    report(files.problems());
  }

  /** The same instance until a file or a withdrawal changes. */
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
  public void refresh() {
    readIfChanged(false);
  }

  /** Reads the files again without waiting, after one has been replaced in one step. */
  public void saved() {
    readIfChanged(true);
  }

  /** The bridges that run, by the names of their files, and without their sites' withdrawals. */
  public Map<String, Bridge> bridgesByFileName() {
    return files.bridgesByFileName();
  }

  /** The bridge that would run if a file of this name held this text. Nothing changes. */
  public Bridge tryOut(String fileName, YamlNode root) {
    return catalog.underWithdrawals(files.tryOut(fileName, root));
  }

  private synchronized void readIfChanged(boolean atOnce) {
    try {
      List<String> now = listing();
      boolean steady = now.equals(filesSeen);
      filesSeen = now;
      if (atOnce || (steady && !now.equals(filesRead))) {
        filesRead = now;
        change(files.read());
        report(files.problems());
        LOG.info("The bridge and site files have changed, and were read again");
      }
    } catch (RuntimeException e) {
      report(List.of(String.valueOf(e.getMessage())));
    }
  }

  /** Takes all withdrawals that there are, by site. */
  public synchronized void follow(Map<String, List<Withdrawal>> bySite) {
    withdrawals = Map.copyOf(bySite);
    change(catalog);
  }

  private void change(Catalog edited) {
    Catalog next = edited.with(withdrawals);
    changedAt = Instant.now();
    catalog = next;
  }

  private void report(List<String> refusals) {
    String message =
        refusals.isEmpty()
            ? null
            : "An edit was refused. Its bridge runs as it was, or not at all if it is new, and the others are not affected: "
                + Words.some(refusals);
    if (message != null && !message.equals(problem)) {
      LOG.warn(message);
    }
    problem = message;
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
