package io.spanwatch.app.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.spanwatch.app.http.DataRoutes;
import io.spanwatch.app.http.FindingsRoute;
import io.spanwatch.app.http.SensorWithdrawalRoutes;
import io.spanwatch.app.http.SiteWithdrawalRoutes;
import io.spanwatch.app.http.Uploads;
import io.spanwatch.app.http.WebServer;
import io.spanwatch.app.study.StudyRunner;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.dashboards.api.DashboardRoutes;
import io.spanwatch.dashboards.api.Lookup;
import io.spanwatch.dashboards.plan.PlanRoutes;
import io.spanwatch.fleet.Closures;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.catalog.LiveCatalog;
import io.spanwatch.ingest.feeds.Feeds;
import io.spanwatch.ingest.publish.NewDelivery;
import io.spanwatch.ingest.publish.Publisher;
import io.spanwatch.ingest.publish.Reception;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.publish.WithdrawalLog;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.streams.Cluster;
import io.spanwatch.streams.Installation;
import io.spanwatch.streams.Pipeline;
import io.spanwatch.streams.Results;
import io.spanwatch.streams.StrayRows;
import io.spanwatch.streams.sinks.Sinks;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance. Its parts are closed in the reverse of the order in which they start. */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final int BACKLOG_WORTH_SAYING = 500;

  /** What the command line says. A null leaves it to the settings; a port of 0, to the system. */
  public record Launch(
      Path config,
      Path data,
      @Nullable String host,
      @Nullable Integer port,
      int kafkaPort,
      Map<String, String> environment) {}

  private final Parts parts;
  private final LiveCatalog catalog;
  private final KafkaSettings kafka;
  private final Health health;
  private final Reception reception;
  private final LiveFieldReports reports;
  private final WebServer server;
  private final List<Supplier<List<String>>> troubles = new CopyOnWriteArrayList<>();

  private Service(Launch launch, Parts parts) throws IOException, InterruptedException {
    this.parts = parts;
    ServiceSettings settings = ServiceSettings.read(launch.config, launch.environment);
    Supplier<Closures> closures = StudyRunner.closures(settings.plan().network());
    catalog = new LiveCatalog(launch.config);
    catalog
        .get()
        .requireKnown(settings.feeds().namedTargets(), launch.config.resolve("spanwatch.yaml"));
    ServiceSettings.Http http = WebServer.checked(settings.http().at(launch.host, launch.port));
    DataFolder data = parts.add(new DataFolder(launch.data));
    Ports.requireFree(http.host(), http.port(), "--port");
    kafka =
        settings.kafka().bootstrapServers().isEmpty()
            ? embed(settings.kafka(), data, launch.kafkaPort)
            : settings.kafka();

    PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(meters);
    new ProcessorMetrics().bindTo(meters);
    Cluster cluster = parts.add(new Cluster(kafka));
    Pipeline pipeline = parts.add(new Pipeline(kafka, data.instanceId(), catalog, meters));
    Sinks sinks = parts.add(new Sinks(kafka, data.instanceId(), meters));
    Results results = new Results(pipeline, catalog);
    health = new Health(cluster, pipeline, results, catalog, data, settings.minFreeMb());
    Gauge.builder("spanwatch.healthy", () -> health.problem().isEmpty() ? 1 : 0)
        .description("1 while /health answers 200")
        .register(meters);
    Publisher publisher = parts.add(new Publisher(kafka, meters, health::obstacle));
    reception = new Reception(catalog, publisher, kafka.topics(), Clock.systemUTC());
    WithdrawalLog withdrawals = parts.add(new WithdrawalLog(kafka, catalog));
    LiveFleet fleet = new LiveFleet(catalog, results, () -> problems(pipeline));
    reports = new LiveFieldReports(publisher, kafka.topics(), fleet);
    Uploads uploads = new Uploads(data.uploads(), http.maxBodyMb());
    Workshop workshop =
        parts.add(new Workshop(launch.config, settings, data, fleet, kafka, cluster));
    FleetMeters fleetMeters = new FleetMeters(fleet, meters);
    troubles.add(sinks::problems);
    server =
        parts.add(
            new WebServer(
                http,
                catalog,
                launch.environment,
                routes -> {
                  new DashboardRoutes(fleet, reports, Json.MAPPER, Clock.systemUTC(), version())
                      .addTo(routes);
                  new PlanRoutes(
                          fleet,
                          settings.plan().horizonYears(),
                          closures,
                          Json.MAPPER,
                          Clock.systemUTC())
                      .addTo(routes);
                  new DataRoutes(catalog, reception, publisher, kafka, uploads, withdrawals)
                      .addTo(routes);
                  new FindingsRoute(new Lookup(fleet), uploads, reports::recordAll).addTo(routes);
                  new SensorWithdrawalRoutes(
                          catalog, publisher, kafka.topics(), results, Clock.systemUTC())
                      .addTo(routes);
                  new SiteWithdrawalRoutes(
                          catalog, publisher, kafka, withdrawals, results, Clock.systemUTC())
                      .addTo(routes);
                  workshop.addTo(routes);
                  WebServer.addOperations(routes, health::problem, fleetMeters::scrape);
                }));

    parts.every(1_000, cluster::probe);
    parts.every(200, health::measureDisk);
    // Looking at 10,000 files takes a tenth of a second.
    parts.every(Math.max(1_000, catalog.get().revisions().size() / 2), catalog::refresh);
    Installation installation = patiently(cluster::open);
    Path state = data.state(patiently(cluster::id));
    patiently(
        () -> {
          withdrawals.catchUp();
          return withdrawals;
        });
    parts.every(500, withdrawals::follow);
    health.opened();
    parts.every(10_000, cluster::lookForHangingTransactions);

    sinks.start(settings, () -> firing(results));
    parts.every(2_000, () -> pipeline.keepRunning(installation, state));
    startFeeds(settings, publisher, data, launch.environment, meters);
    troubles.add(new StrayRows(meters, kafka.topics())::notes);
  }

  private void startFeeds(
      ServiceSettings settings,
      Publisher publisher,
      DataFolder data,
      Map<String, String> environment,
      PrometheusMeterRegistry meters)
      throws IOException {
    Feeds feeds =
        parts.add(
            Feeds.start(
                settings.feeds(),
                reception.inlet(NewDelivery.Route.MQTT),
                reception.inlet(NewDelivery.Route.FOLDER),
                target -> catalog.get().knows(target),
                publisher::requireNoObstacle,
                data.feeds(),
                environment));
    feeds.bindTo(meters);
    troubles.add(feeds::problems);
  }

  /**
   * Returns once it takes data. While Kafka cannot be reached it waits, and {@code /health} says
   * so.
   */
  public static Service start(Launch launch) throws IOException, InterruptedException {
    Parts parts = new Parts();
    try {
      return new Service(launch, parts);
    } catch (IOException | InterruptedException | RuntimeException e) {
      parts.close();
      throw e;
    }
  }

  public URI address() {
    return server.address();
  }

  public KafkaSettings kafka() {
    return kafka;
  }

  public Catalog catalog() {
    return catalog.get();
  }

  public Health health() {
    return health;
  }

  public Reception reception() {
    return reception;
  }

  /** Adds entries to a bridge's log, unless it has their ids already. */
  public void record(String bridgeId, List<FieldEntry> entries) {
    reports.recordAll(bridgeId, entries);
  }

  /** Runs a task on a timer for as long as the service runs. */
  public void every(long milliseconds, Runnable task) {
    parts.every(milliseconds, task);
  }

  /** The release that is running. */
  public static String version() {
    return Objects.requireNonNullElse(
        Service.class.getPackage().getImplementationVersion(), "development");
  }

  @Override
  public void close() {
    parts.close();
  }

  private KafkaSettings embed(KafkaSettings settings, DataFolder data, int wantedPort)
      throws IOException {
    int port = Ports.requireFree(EmbeddedBroker.HOST, wantedPort, "--kafka-port");
    parts.add(new EmbeddedBroker(data.broker(), port, Map.of()));
    return settings.at(EmbeddedBroker.HOST + ":" + port);
  }

  private List<Alert> firing(Results results) {
    return catalog.get().revisions().stream()
        .flatMap(revision -> results.alerts(revision.id()).stream())
        .filter(Alert::firing)
        .toList();
  }

  private List<String> problems(Pipeline pipeline) {
    List<String> problems = new ArrayList<>();
    health
        .problem()
        .ifPresent(reason -> problems.add("The figures are not being updated: " + reason + "."));
    catalog.problem().ifPresent(problems::add);
    if (pipeline.lagRecords() > BACKLOG_WORTH_SAYING) {
      problems.add("Data that have arrived are still being counted.");
    }
    troubles.forEach(part -> problems.addAll(part.get()));
    return problems;
  }

  private interface KafkaCall<T> {
    T call() throws InterruptedException;
  }

  private static <T> T patiently(KafkaCall<T> call) throws InterruptedException {
    while (true) {
      try {
        return call.call();
      } catch (UnavailableException | KafkaException e) {
        LOG.warn("Waiting for Kafka: {}", Objects.requireNonNullElse(e.getMessage(), e));
        Thread.sleep(1_000);
      }
    }
  }
}
