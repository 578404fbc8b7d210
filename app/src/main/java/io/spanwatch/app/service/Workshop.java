package io.spanwatch.app.service;

import io.javalin.config.RoutesConfig;
import io.spanwatch.app.setup.BridgeFileRoutes;
import io.spanwatch.app.setup.Comparisons;
import io.spanwatch.app.setup.FileRoutes;
import io.spanwatch.app.study.StudyRoutes;
import io.spanwatch.app.study.StudyRuns;
import io.spanwatch.ingest.catalog.EditableFiles;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.streams.Cluster;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** Wires the routes by which bridges and studies are edited, and studies are run. */
final class Workshop implements AutoCloseable {
  private static final Duration LONGEST_RECOUNT = Duration.ofSeconds(20);

  private final StudyRuns runs;
  private final BridgeFileRoutes bridges;
  private final StudyRoutes studies;

  Workshop(
      Path config,
      ServiceSettings settings,
      DataFolder data,
      LiveFleet fleet,
      KafkaSettings kafka,
      Cluster cluster) {
    Clock clock = Clock.systemUTC();
    boolean embedded = settings.kafka().bootstrapServers().isEmpty();
    Supplier<Optional<String>> sharing = () -> sharing(cluster, data.instanceId(), embedded);
    runs = new StudyRuns(config, data.reports(), Service.version(), clock);
    bridges =
        new BridgeFileRoutes(
            new FileRoutes(new EditableFiles(config, "bridges"), sharing, clock),
            fleet.catalog(),
            new Comparisons(fleet, fleet.catalog(), kafka, clock, LONGEST_RECOUNT));
    studies =
        new StudyRoutes(
            runs,
            new FileRoutes(runs.files(), sharing, clock),
            config,
            settings.plan().network(),
            clock);
  }

  void addTo(RoutesConfig routes) {
    bridges.addTo(routes);
    studies.addTo(routes);
  }

  @Override
  public void close() {
    runs.close();
  }

  /** Why a save here might leave other instances with another file. */
  private static Optional<String> sharing(Cluster cluster, String instanceId, boolean embedded) {
    try {
      return cluster.hasOtherInstances(instanceId)
          ? Optional.of(
              "several instances are running, and a save would reach only this one's configuration")
          : Optional.empty();
    } catch (UnavailableException e) {
      return embedded
          ? Optional.empty()
          : Optional.of("Kafka does not say just now whether other instances are running");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of("the service is stopping");
    }
  }
}
