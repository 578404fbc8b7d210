package io.spanwatch.app.service;

import io.spanwatch.app.Installed;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.streams.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real broker in the test's JVM, which services and sinks use as an outside cluster. */
final class TestCluster implements AutoCloseable {
  private final Path folder;
  private final Map<String, String> overrides;
  private final int port = Installed.freePort();
  private EmbeddedBroker broker;

  TestCluster(Path folder, Map<String, String> overrides) throws IOException {
    this.folder = folder;
    this.overrides = overrides;
    start();
  }

  void start() throws IOException {
    broker = new EmbeddedBroker(folder.resolve("broker"), port, overrides);
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  /**
   * The variables of one installation. Further ones are names and values in turn, without {@code
   * SPANWATCH_}.
   */
  Map<String, String> environment(String prefix, String... more) {
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "SPANWATCH_KAFKA_BOOTSTRAP_SERVERS",
                address(),
                "SPANWATCH_KAFKA_TOPIC_PREFIX",
                prefix,
                "SPANWATCH_KAFKA_PARTITIONS",
                "1"));
    for (int i = 0; i < more.length; i += 2) {
      environment.put("SPANWATCH_" + more[i], more[i + 1]);
    }
    return environment;
  }

  /** Creates an installation's topics, as a start does. */
  ServiceSettings install(String prefix, String... more) throws InterruptedException {
    ServiceSettings settings = ServiceSettings.read(folder, environment(prefix, more));
    try (Cluster cluster = new Cluster(settings.kafka())) {
      cluster.open();
    }
    return settings;
  }

  /** Starts a service for {@link Samples#SPAN}. */
  RunningService serve(String prefix, String... more) {
    RunningService.configure(folder.resolve(prefix), "bridges/span.yaml", Samples.SPAN);
    return new RunningService(folder.resolve(prefix), environment(prefix, more));
  }

  Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", address()));
  }

  Producer<String, byte[]> producer(Map<String, Object> more) {
    Map<String, Object> config = new HashMap<>(more);
    config.put("bootstrap.servers", address());
    return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
  }

  @Override
  public void close() {
    broker.close();
  }
}
