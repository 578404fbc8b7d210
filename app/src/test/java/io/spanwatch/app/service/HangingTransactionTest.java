package io.spanwatch.app.service;

import static io.spanwatch.app.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.app.Cli;
import io.spanwatch.app.Daemon;
import io.spanwatch.app.Installed;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.NewDelivery;
import io.spanwatch.ingest.publish.VehicleBatcher;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.tools.TransactionsCommand;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Rehearses the remedy in docs/operations.md, with Kafka's own tool and kcat. The broker's fault
 * depends on timing, so the test makes its outcome instead: a commit that the coordinator has
 * finished, and whose marker is missing from one partition.
 */
@Tag("slow")
class HangingTransactionTest {
  /** A control batch with one end marker, in the record format of the Kafka protocol guide. */
  private static final int MARKER_BYTES = 78;

  private static final byte[] TANDEM =
      """
      {"site": "road", "timestamp": "2021-01-01T09:00:00Z", "lane": 1,
       "axle_loads_kn": [100, 100], "axle_spacings_m": [2]}"""
          .getBytes(StandardCharsets.UTF_8);

  @TempDir Path folder;

  @Test
  void theCauseIsNamedAndTheRemedyLosesNoVehicle() throws Exception {
    Path kcat = Installed.program("kcat");
    RunningService.configure(folder, "bridges/span.yaml", Samples.SPAN);
    try (TestCluster cluster = new TestCluster(folder, Map.of())) {
      commitAsTheTopologyWould(cluster, cluster.install("old").kafka().topics());
      cluster.close();
      loseTheLastMarker(folder.resolve("broker/old-vehicles-0"));
      cluster.start();

      Path backup = folder.resolve("fresh.backup");
      try (Instance old = Instance.start(folder, cluster.environment("old"))) {
        eventually()
            .untilAsserted(
                () ->
                    old.api()
                        .postOk(
                            "/api/v1/sites/road/vehicles",
                            Samples.tandems("2021-01-01T00:00:00Z", 0, 1)));
        eventually()
            .untilAsserted(
                () ->
                    assertThat(old.api().get("/health").body())
                        .contains(
                            "503",
                            "hangs in old-vehicles-0 at offset 0, because the broker never wrote the marker"));
        assertThat(old.api().get("/metrics").body()).contains("spanwatch_healthy 0");
        Matcher command =
            Pattern.compile("never wrote the marker.*kafka-transactions.sh (.*)")
                .matcher(old.daemon().output());
        assertThat(command.find()).isTrue();

        succeed(
            Daemon.java(
                folder.resolve("tool.log"),
                Map.of(),
                TransactionsCommand.class,
                (Object[]) command.group(1).split(" ")));
        old.api().awaitHealthy();
        // The abort has undone half of the commit, so the vehicle from the JSON topic is missing.
        old.api().awaitVehicles("span", 2);
        assertThat(Cli.run("backup", backup, "--url", old.api().address()).status()).isZero();
      }

      try (RunningService fresh = cluster.serve("new")) {
        assertThat(Cli.run("restore", backup, "--url", fresh.address()).status()).isZero();
        String copy =
            "\"$0\" -C -b $1 -t old-vehicles-json -e -D '\\x1e' | \"$0\" -P -b $1 -t new-vehicles-json -D '\\x1e'";
        succeed(
            new Daemon(
                folder.resolve("kcat.log"),
                Map.of(),
                List.of("sh", "-c", copy, kcat, cluster.address())));
        assertThat(
                fresh.api().awaitVehicles("span", 3).at("/sections/0/measured_damage").asDouble())
            .isCloseTo(3 * Samples.TANDEM_DAMAGE, withinPercentage(1e-3));
      }
    }
  }

  /** Checks a user's JSON record, and commits its vehicle together with its offset. */
  private void commitAsTheTopologyWould(TestCluster cluster, Topics topics) throws Exception {
    try (Producer<String, byte[]> user = cluster.producer(Map.of());
        Producer<String, byte[]> topology =
            cluster.producer(Map.of("transactional.id", "cut-off"));
        Consumer<String, byte[]> group =
            cluster.install("old").kafka().consumer(Map.of("group.id", topics.prefix()));
        Admin admin = cluster.admin()) {
      user.send(new ProducerRecord<>(topics.vehiclesJson(), TANDEM)).get();
      topology.initTransactions();
      topology.beginTransaction();
      VehicleBatcher.send(
          Source.of("JSON", TANDEM),
          new ReadOptions(
              null,
              Catalog.read(folder.resolve("config"))::site,
              VehicleFormat.JSON,
              Instant.now()),
          NewDelivery.by(NewDelivery.Route.HTTP, Instant.now(), new Catalog(List.of(), Map.of())),
          topics,
          (topic, key, value) -> topology.send(new ProducerRecord<>(topic, key, value)));
      topology.sendOffsetsToTransaction(
          Map.of(new TopicPartition(topics.vehiclesJson(), 0), new OffsetAndMetadata(1)),
          group.groupMetadata());
      topology.commitTransaction();
      eventually()
          .until(
              () ->
                  admin
                          .describeTransactions(List.of("cut-off"))
                          .description("cut-off")
                          .get()
                          .state()
                      == TransactionState.COMPLETE_COMMIT);
    }
  }

  /** The broker rebuilds the indexes and the producers' state from what is left of the log. */
  private static void loseTheLastMarker(Path partition) throws IOException {
    for (Path file : Sources.filesIn(partition)) {
      if (file.toString().endsWith(".log")) {
        byte[] log = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(log, log.length - MARKER_BYTES));
      } else if (file.toString().matches(".*(index|snapshot)")) {
        Files.delete(file);
      }
    }
  }

  private static void succeed(Daemon tool) throws InterruptedException {
    try (tool) {
      assertThat(tool.process().waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(tool.process().exitValue()).as(tool.output()).isZero();
    }
  }
}
