package io.spanwatch.app.service;

import static io.spanwatch.app.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.JsonDifferences;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.streams.OpenTransactions;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits, backups, exports and versions, on one service with a history and a field log. */
@Tag("slow")
class KeepingTest {
  @TempDir static Path folder;
  private static RunningService running;
  private static Path bridge;
  private static Path traffic;
  private static Path log;

  @BeforeAll
  static void startWithHistory() {
    bridge = RunningService.configure(folder, "bridges/span.yaml", Samples.SPAN);
    traffic = folder.resolve("traffic");
    RunningService.write(
        traffic.resolve("a.csv"),
        Cli.run("simulate", "--from", "2021-03-01", "--days", 4, "--trucks-per-day", 300).out());
    // An hourly clock, so the identical rows are two trucks; a bad row; and a repeat.
    RunningService.write(
        traffic.resolve("b.csv"),
        "timestamp,lane,axle1_kn,axle2_kn,spacing1_m,time_resolution_s\n"
            + "2021-03-02T05:00Z,1,90,90,3,3600\n".repeat(2)
            + "2021-03-02T05:00Z,1,9,,3,3600\n");
    RunningService.write(traffic.resolve("c.csv"), Samples.tandems("2021-03-02T00:00:01Z", 0, 0));
    running = new RunningService(folder);
    cli("ingest", traffic);
    cli(
        "field-data",
        "repair",
        "span",
        "--section",
        "mid",
        "--date",
        "2021-03-03",
        "--cost",
        81_000,
        "--note",
        "=1+1");
    cli(
        "field-data",
        "inspection",
        "span",
        "--date",
        "2020-09-01",
        "--cost",
        700,
        "--finding",
        "sound");
    String mistake =
        cli("field-data", "repair", "span", "--section", "mid", "--date", "2022-01-01")
            .path("id")
            .asText();
    cli("field-data", "withdraw", "span", mistake, "--note", "another bridge");
    log =
        RunningService.write(
            folder.resolve("log.json"), cli("field-data", "list", "span").toString());
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  @Test
  void anEditIsRebuiltAndABrokenOneIsNamedAndIgnored() {
    Api api = running.api();
    JsonNode before = offline(traffic);
    api.awaitSameAs("span", before);
    RunningService.write(bridge, Samples.SPAN.replace("girder_share", "girder_shaer"));
    eventually().until(() -> api.get("/api/v1/status").body().contains("span.yaml line 7"));
    assertThat(JsonDifferences.between(before, api.assessment("span"))).isEmpty();
    RunningService.write(bridge, Samples.SPAN.replace("AASHTO C", "EN 71"));
    assertThat(JsonDifferences.between(before, offline(traffic))).isNotEmpty();
    api.awaitSameAs("span", offline(traffic));
    assertThat(api.get("/api/v1/status").body()).doesNotContain("span.yaml");
  }

  @Test
  void anExportReadsBackToTheSameResult() {
    Path export = folder.resolve("export.csv");
    cli("export", "--site", "road", "--out", export);
    assertThat(offline(export).at("/traffic/duplicates").asInt()).isZero();
    assertThat(
            JsonDifferences.between(
                Samples.withoutDeliveries(offline(traffic)),
                Samples.withoutDeliveries(offline(export))))
        .isEmpty();
  }

  @Test
  void aBackupRestoresToTheSameAssessmentOnOtherPartitions() throws IOException {
    Path backup = folder.resolve("spanwatch.backup");
    cli("backup", backup);
    assertThat(Cli.run("restore", backup, "--url", running.address()).err())
        .contains("holds records already");
    byte[] whole = Files.readAllBytes(backup);
    Path cut = Files.write(folder.resolve("cut.backup"), Arrays.copyOf(whole, whole.length - 3));
    try (RunningService fresh = beside("restored", Map.of("SPANWATCH_KAFKA_PARTITIONS", "3"))) {
      assertThat(Cli.run("restore", cut, "--url", fresh.address()).err())
          .contains("not a whole Spanwatch backup");
      assertThat(Cli.run("restore", backup, "--url", fresh.address()).status()).isZero();
      fresh.api().awaitSameAs("span", offline(traffic));
      assertThat(fresh.api().getJson("/api/v1/bridges/span/field-data"))
          .hasToString(Files.readString(log));
    }
  }

  @Test
  void topicsFromANewerReleaseAreRefusedUntouched() throws Exception {
    KafkaSettings kafka = running.service().kafka();
    try (Admin admin = Admin.create(kafka.client());
        Producer<String, byte[]> producer =
            new KafkaProducer<>(
                kafka.client(), new StringSerializer(), new ByteArraySerializer())) {
      admin.createTopics(List.of(new NewTopic("newer-installation", 1, (short) 1))).all().get();
      byte[] record = "{\"format_version\":3,\"partitions\":2}".getBytes(StandardCharsets.UTF_8);
      producer.send(new ProducerRecord<>("newer-installation", "installation", record)).get();
      assertThatExceptionOfType(InputException.class)
          .isThrownBy(() -> beside("newer", Map.of()))
          .withMessageContaining("newer release");
      assertThat(admin.listTopics().names().get())
          .filteredOn(topic -> topic.startsWith("newer"))
          .containsExactly("newer-installation");
    }
  }

  @Test
  void aTransactionThatNeverEndsIsNoticed() throws Exception {
    KafkaSettings kafka = running.service().kafka();
    Map<String, Object> transactional = kafka.client();
    transactional.put("transactional.id", "never-ends");
    try (Admin admin = Admin.create(kafka.client());
        Producer<String, byte[]> producer =
            new KafkaProducer<>(transactional, new StringSerializer(), new ByteArraySerializer())) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(kafka.topics().alerts(), "span", new byte[1])).get();
      OpenTransactions open = new OpenTransactions(admin, kafka.topics());
      assertThat(open.hanging(Instant.EPOCH)).isEmpty();
      eventually()
          .until(
              () ->
                  open.hanging(Instant.EPOCH.plusSeconds(180))
                      .map(found -> found.partition().topic())
                      .equals(Optional.of(kafka.topics().alerts())));
      producer.abortTransaction();
      eventually().until(() -> open.hanging(Instant.EPOCH.plusSeconds(190)).isEmpty());
    }
  }

  /** The floor is set above any disk's size, since a test cannot fill the real one. */
  @Test
  void aFullDiskRefusesPosts() throws Exception {
    Map<String, String> environment =
        environmentFor("full", Map.of("SPANWATCH_STORAGE_MIN_FREE_MB", "2000000000"));
    try (Service full =
        Service.start(
            new Service.Launch(
                folder.resolve("config"), folder.resolve("full"), null, 0, 0, environment))) {
      Api api = new Api(full.address());
      eventually().until(() -> api.get("/health").body().contains("disk"));
      HttpResponse<String> refusal =
          api.post("/api/v1/sites/road/vehicles", Samples.tandems("2021-01-01T00:00:00Z", 0));
      assertThat(refusal.statusCode()).isEqualTo(503);
      assertThat(refusal.headers().firstValue("Retry-After")).isPresent();
    }
  }

  /** Another installation on the same broker. */
  private static RunningService beside(String prefix, Map<String, String> more) throws IOException {
    RunningService.configure(folder.resolve(prefix), "bridges/span.yaml", Files.readString(bridge));
    return new RunningService(folder.resolve(prefix), environmentFor(prefix, more));
  }

  private static Map<String, String> environmentFor(String prefix, Map<String, String> more) {
    Map<String, String> environment =
        new HashMap<>(
            Map.of("SPANWATCH_KAFKA_TOPIC_PREFIX", prefix, "SPANWATCH_KAFKA_PARTITIONS", "1"));
    environment.put(
        "SPANWATCH_KAFKA_BOOTSTRAP_SERVERS", running.service().kafka().bootstrapServers());
    environment.putAll(more);
    return environment;
  }

  private static JsonNode offline(Path files) {
    return Cli.run("assess", bridge, files, "--field-data", log, "--json").json();
  }

  private static JsonNode cli(Object... args) {
    return Cli.run(
            Stream.concat(Arrays.stream(args), Stream.of("--json", "--url", running.address()))
                .toArray())
        .json();
  }
}
