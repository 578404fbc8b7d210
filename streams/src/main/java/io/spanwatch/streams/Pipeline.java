package io.spanwatch.streams;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.settings.KafkaSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Owns the {@link KafkaStreams} client, and replaces it with a new one after it has failed. */
public final class Pipeline implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(20);

  private record Running(KafkaStreams streams, KafkaStreamsMetrics metrics) {}

  private final KafkaSettings kafka;
  private final String instanceId;
  private final Supplier<Catalog> catalogs;
  private final MeterRegistry meters;
  private final Admin admin;
  private final ExecutorService strengthChecks =
      Executors.newFixedThreadPool(
          Math.max(1, Runtime.getRuntime().availableProcessors() / 2),
          work -> {
            Thread thread = new Thread(work, "strength-checks");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable Running running;
  private volatile Instant processingSince = Instant.MAX;
  private boolean closed;

  public Pipeline(
      KafkaSettings kafka, String instanceId, Supplier<Catalog> catalogs, MeterRegistry meters) {
    this.kafka = kafka;
    this.instanceId = instanceId;
    this.catalogs = catalogs;
    this.meters = meters;
    this.admin = Admin.create(kafka.client());
    meters.counter("spanwatch.vehicles.accepted");
    meters.counter("spanwatch.vehicles.duplicates");
    meters.counter("spanwatch.samples.accepted");
    meters.counter("spanwatch.rows.rejected", "reason", "malformed");
    Gauge.builder("spanwatch.lag.records", this::lagRecords)
        .description("Kafka records that wait to be processed")
        .register(meters);
  }

  /** Starts a client if there is none or the last one has shut down. Call this periodically. */
  public synchronized void keepRunning(Installation installation, Path stateFolder) {
    Running last = running;
    if (closed || (last != null && !last.streams.state().hasCompletedShutdown())) {
      return;
    }
    stop();
    KafkaStreams streams =
        new KafkaStreams(
            SpanwatchTopology.build(
                kafka.topics(),
                installation.partitions(),
                catalogs,
                meters,
                new AdminLog(admin, kafka.topics().prefix()),
                strengthChecks),
            StreamsSettings.of(kafka, installation.partitions(), stateFolder, instanceId));
    streams.setStateListener(
        (state, before) ->
            processingSince = state == KafkaStreams.State.RUNNING ? Instant.now() : Instant.MAX);
    streams.setUncaughtExceptionHandler(
        failure -> {
          Throwable cause = failure.getCause() == null ? failure : failure.getCause();
          LOG.error("Processing failed, and starts again from its last commit: {}", cause, failure);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    running = new Running(streams, new KafkaStreamsMetrics(streams));
    try {
      streams.start();
    } catch (RuntimeException e) {
      stop();
      throw e;
    }
    Optional.ofNullable(running).ifPresent(started -> started.metrics.bindTo(meters));
  }

  /**
   * Returns when the client last entered the RUNNING state. It is empty during startup, state
   * restoration and rebalancing.
   */
  public Optional<Instant> processingSince() {
    Instant since = processingSince;
    return since.equals(Instant.MAX) ? Optional.empty() : Optional.of(since);
  }

  /**
   * Returns the total lag that the consumers of this instance last reported, in Kafka records. One
   * record holds up to 1,000 vehicles.
   */
  public double lagRecords() {
    Running now = running;
    if (now == null) {
      return 0;
    }
    return now.streams.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals("records-lag"))
        .filter(
            metric ->
                metric.metricName().tags().getOrDefault("client-id", "").matches(".*\\d-consumer"))
        .mapToDouble(metric -> metric.metricValue() instanceof Double lag && !lag.isNaN() ? lag : 0)
        .sum();
  }

  /** Runs an interactive query on a global store, of which every instance has a full copy. */
  <T> T read(String store, Function<ReadOnlyKeyValueStore<String, byte[]>, T> query) {
    Running now = running;
    try {
      if (now != null) {
        return query.apply(
            now.streams.store(
                StoreQueryParameters.fromNameAndType(
                    store, QueryableStoreTypes.<String, byte[]>keyValueStore())));
      }
    } catch (InvalidStateStoreException | IllegalStateException e) {
      throw new UnavailableException("the service is starting", e);
    }
    throw new UnavailableException("the service is starting");
  }

  @Override
  public synchronized void close() {
    closed = true;
    stop();
    strengthChecks.shutdownNow();
    admin.close(Duration.ZERO);
  }

  private void stop() {
    Running last = running;
    running = null;
    if (last != null) {
      last.metrics.close();
      last.streams.close(TIME_TO_STOP);
    }
  }
}
