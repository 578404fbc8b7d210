package io.spanwatch.app.service;

import io.spanwatch.ingest.catalog.LiveCatalog;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.streams.Cluster;
import io.spanwatch.streams.Pipeline;
import io.spanwatch.streams.Results;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whether the service can take data, and whether it is processing. Its reasons name nothing
 * private.
 */
public final class Health {
  /** A rebuild or a mismatch may last, and must not keep the service from being healthy. */
  private static final Duration LONGEST_WAIT_FOR_RESULTS = Duration.ofSeconds(10);

  private final Cluster cluster;
  private final Pipeline pipeline;
  private final Results results;
  private final LiveCatalog catalog;
  private final DataFolder data;
  private final int minFreeMb;
  private volatile @Nullable String notOpen = "the service is starting";
  private volatile boolean diskFull;
  private volatile boolean hasShownResults;

  Health(
      Cluster cluster,
      Pipeline pipeline,
      Results results,
      LiveCatalog catalog,
      DataFolder data,
      int minFreeMb) {
    this.cluster = cluster;
    this.pipeline = pipeline;
    this.results = results;
    this.catalog = catalog;
    this.data = data;
    this.minFreeMb = minFreeMb;
  }

  /** Why data cannot be taken now. It is cheap enough to ask for every record. */
  public Optional<String> obstacle() {
    if (diskFull) {
      return Optional.of("the disk is nearly full");
    }
    return cluster.problem().or(() -> Optional.ofNullable(notOpen));
  }

  /** Why the service is not at work. */
  public Optional<String> problem() {
    Optional<String> hanging = cluster.hangingTransaction();
    if (hanging.isPresent()) {
      return hanging.map(cause -> cause + "; the log has the remedy");
    }
    Optional<Instant> since = pipeline.processingSince();
    if (obstacle().isEmpty() && since.isPresent()) {
      if (!hasShownResults) {
        hasShownResults =
            since.get().plus(LONGEST_WAIT_FOR_RESULTS).isBefore(Instant.now())
                || allResultsAreCurrent();
      }
      return hasShownResults ? Optional.empty() : Optional.of("the service is starting");
    }
    return obstacle().or(() -> Optional.of("processing is starting or recovering"));
  }

  void opened() {
    notOpen = null;
  }

  void measureDisk() {
    diskFull = data.freeMb() < minFreeMb;
    data.keepReserve(minFreeMb);
  }

  private boolean allResultsAreCurrent() {
    try {
      return catalog.get().revisions().stream()
          .allMatch(revision -> results.status(revision.id()).equals(ResultStatus.CURRENT));
    } catch (UnavailableException e) {
      return false;
    }
  }
}
