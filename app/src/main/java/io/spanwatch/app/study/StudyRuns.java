package io.spanwatch.app.study;

import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.EditableFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs studies in the background, one at a time, and keeps the latest report of each. */
public final class StudyRuns implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StudyRuns.class);
  private static final String ORIGIN = "origin.json";
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_UNDER_WAY = 20;

  /**
   * A study's latest report.
   *
   * @param revision of the text that was run
   * @param changed what it was made from and is no longer the same: the study's file, a file that
   *     it names, or the release of Spanwatch
   */
  record Report(Instant madeAt, String revision, List<String> changed) {}

  /** What a report was made from. It is written last, so a report without it does not count. */
  private record Origin(
      int formatVersion,
      Instant madeAt,
      String version,
      String revision,
      Map<String, String> inputs) {}

  private final Path config;
  private final EditableFiles files;
  private final Path store;
  private final String version;
  private final Clock clock;
  private final Map<String, StudyRun> latest = new ConcurrentHashMap<>();
  private final ExecutorService queue = Executors.newSingleThreadExecutor();
  private final Object reports = new Object();

  /** The reports are kept in the folder {@code store}. */
  public StudyRuns(Path config, Path store, String version, Clock clock) {
    this.config = config;
    this.files = new EditableFiles(config, "studies");
    this.store = store;
    this.version = version;
    this.clock = clock;
  }

  public EditableFiles files() {
    return files;
  }

  /** Queues a text to be run in the place of a file, which need not hold it. */
  synchronized StudyRun.Status start(String name, byte[] content) {
    String path = files.pathOf(name);
    if (latest.containsKey(name) && latest.get(name).isUnderWay()) {
      throw new Problem(409, path + " is under way already; wait for it, or cancel it");
    }
    if (latest.values().stream().filter(StudyRun::isUnderWay).count() >= MOST_UNDER_WAY) {
      throw new Problem(429, MOST_UNDER_WAY + " studies are waiting already");
    }
    StudyRun run = new StudyRun(clock.instant());
    latest.put(name, run);
    Path work = store.resolve("running");
    StudyProcess.Job job =
        new StudyProcess.Job(
            config.toAbsolutePath().toString(),
            path,
            Base64.getEncoder().encodeToString(content),
            work.toString(),
            version);
    queue.execute(
        () -> {
          try {
            Files.createDirectories(work);
            run.execute(
                job,
                inputs ->
                    keep(
                        name,
                        work,
                        new Origin(
                            FORMAT_VERSION,
                            clock.instant(),
                            version,
                            EditableFiles.revisionOf(content),
                            inputs)));
          } catch (IOException | RuntimeException e) {
            if (run.isUnderWay()) {
              LOG.error("{} could not be run: {}", path, e.toString(), e);
            }
            run.fail("the study could not be run; the service's log has the cause");
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
    return run.status();
  }

  /** The latest since the service started. */
  Optional<StudyRun> run(String name) {
    return Optional.ofNullable(latest.get(name));
  }

  /** The report, beside the revision that the study's file has now, if there is a file. */
  Optional<Report> report(String name, @Nullable String revision) {
    Origin origin;
    try {
      origin = kept(name, ORIGIN).map(json -> Json.read(json, Origin.class)).orElse(null);
    } catch (UncheckedIOException fromAnotherRelease) {
      origin = null;
    }
    if (origin == null || origin.formatVersion() != FORMAT_VERSION) {
      return Optional.empty();
    }
    List<String> changed = new ArrayList<>();
    if (!origin.revision().equals(revision)) {
      changed.add(files.pathOf(name));
    }
    origin
        .inputs()
        .forEach(
            (path, stamp) -> {
              if (!StudyProcess.stamp(config.resolve(path)).equals(stamp)) {
                changed.add(path);
              }
            });
    if (!origin.version().equals(version)) {
      changed.add("the release of Spanwatch");
    }
    return Optional.of(new Report(origin.madeAt(), origin.revision(), changed));
  }

  /** One of the files that a run has left. */
  Optional<byte[]> kept(String name, String file) {
    Path place = placeOf(name);
    synchronized (reports) {
      try {
        return Files.exists(place.resolve(ORIGIN))
            ? Optional.of(Files.readAllBytes(place.resolve(file)))
            : Optional.empty();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void close() {
    latest.values().forEach(StudyRun::cancel);
    queue.shutdownNow();
  }

  private void keep(String name, Path work, Origin origin) {
    Path place = placeOf(name);
    synchronized (reports) {
      try {
        Files.createDirectories(place);
        Files.deleteIfExists(place.resolve(ORIGIN));
        Files.write(work.resolve(ORIGIN), Json.bytes(origin));
        for (String file : List.of(StudyProcess.REPORT, StudyProcess.RESULT, ORIGIN)) {
          Files.move(work.resolve(file), place.resolve(file), StandardCopyOption.ATOMIC_MOVE);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private Path placeOf(String name) {
    return store.resolve(files.pathOf(name));
  }
}
