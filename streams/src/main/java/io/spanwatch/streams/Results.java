package io.spanwatch.streams;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.cache.Caches;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.LiveCatalog;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.monitoring.DeliverySummary;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.streams.bridges.BridgeProcessor;
import io.spanwatch.streams.messages.View;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the results of any bridge from the global stores, whichever instance's task computed them.
 * Only results of committed transactions are visible.
 */
public final class Results {
  private final Pipeline pipeline;
  private final LiveCatalog catalog;

  /** The list of a fleet reads every bridge's summary and status, of which few have changed. */
  private final Cache<ByteBuffer, Record> decoded = Caches.ofSize(30_000);

  private final Cache<String, Assessor> assessors = Caches.ofSize(256);

  public Results(Pipeline pipeline, LiveCatalog catalog) {
    this.pipeline = pipeline;
    this.catalog = catalog;
  }

  public <T extends Record> Optional<T> get(String bridge, View<T> view) {
    return pipeline
        .read(
            SpanwatchTopology.VIEWS_STORE,
            store -> Optional.ofNullable(store.get(view.key(bridge))))
        .map(
            bytes ->
                view.equals(View.SUMMARY) || view.equals(View.STATUS)
                    ? view.type()
                        .cast(
                            decoded.get(
                                ByteBuffer.wrap(bytes),
                                unused -> StoredJson.read(bytes, view.type())))
                    : StoredJson.read(bytes, view.type()));
  }

  /**
   * The latest assessment. Where only its basis has been published, it is worked out here. While
   * the bridge's file is being changed, that cannot be done, and the last one published stands.
   */
  public Optional<Assessment> assessment(String bridge) {
    Optional<View.Behind> behind = get(bridge, View.BEHIND);
    return behind
        .flatMap(
            of ->
                catalog
                    .get()
                    .revision(bridge)
                    .filter(own -> own.fingerprint().equals(of.fileFingerprint())))
        .flatMap(
            own ->
                get(bridge, View.BASIS)
                    .filter(basis -> behind.equals(get(bridge, View.BEHIND)))
                    .map(
                        assessors.get(own.fingerprint(), unused -> new Assessor(own.bridge()))
                            ::assess))
        .or(() -> get(bridge, View.ASSESSMENT));
  }

  /**
   * Returns whether a bridge's results are current. They are not if the instance that computed them
   * used a different version of the bridge file than this instance has.
   */
  public ResultStatus status(String bridge) {
    String own = catalog.get().revision(bridge).map(BridgeRevision::fingerprint).orElse("");
    Optional<View.Status> published = get(bridge, View.STATUS);
    if (published.isPresent() && published.get().fileFingerprint().equals(own)) {
      return published.get().status();
    }
    Instant longAgo = Instant.now().minus(BridgeProcessor.TIME_TO_AGREE);
    boolean settled =
        catalog.changedAt().isBefore(longAgo)
            && pipeline.processingSince().filter(longAgo::isAfter).isPresent();
    return published.isPresent() && settled ? ResultStatus.mismatch() : ResultStatus.rebuilding(0);
  }

  /**
   * A site's latest deliveries, the latest first. With {@code beforeId}, those that came before
   * that one.
   */
  public List<DeliverySummary> deliveries(String site, @Nullable String beforeId, int most) {
    String prefix = View.deliveriesOf(site);
    return pipeline.read(
        SpanwatchTopology.VIEWS_STORE,
        store -> {
          Map<String, DeliverySummary> byId = new HashMap<>();
          try (KeyValueIterator<String, byte[]> parts =
              store.reverseRange(prefix, prefix + Objects.requireNonNullElse(beforeId, "~"))) {
            while (parts.hasNext()) {
              DeliverySummary part = StoredJson.read(parts.next().value, DeliverySummary.class);
              if (byId.size() == most && !byId.containsKey(part.id())) {
                break;
              }
              byId.merge(part.id(), part, DeliverySummary::plus);
            }
          }
          return byId.values().stream()
              .sorted(Comparator.comparing(DeliverySummary::id).reversed())
              .toList();
        });
  }

  public List<Alert> alerts(String bridge) {
    return get(bridge, View.ALERTS).map(View.Alerts::alerts).orElse(List.of());
  }

  /**
   * Returns the daily history that was computed from the same version of the bridge file as the
   * latest assessment, thinned evenly to at most {@code mostPoints} days.
   */
  public List<HistoryPoint> history(String bridge, int mostPoints) {
    String fileFingerprint =
        get(bridge, View.SUMMARY).map(BridgeSummary::fileFingerprint).orElse("");
    return pipeline.read(
        SpanwatchTopology.HISTORY_STORE,
        store -> {
          List<String> days = new ArrayList<>();
          try (KeyValueIterator<String, byte[]> all =
              store.prefixScan(bridge + "/", new StringSerializer())) {
            all.forEachRemaining(day -> days.add(day.key));
          }
          int step = Math.max(1, (days.size() + mostPoints - 1) / Math.max(1, mostPoints));
          return IntStream.range(0, days.size())
              .filter(i -> (days.size() - 1 - i) % step == 0)
              .mapToObj(i -> store.get(days.get(i)))
              .filter(Objects::nonNull)
              .map(point -> StoredJson.read(point, HistoryPoint.class))
              .filter(point -> point.fileFingerprint().equals(fileFingerprint))
              .toList();
        });
  }
}
