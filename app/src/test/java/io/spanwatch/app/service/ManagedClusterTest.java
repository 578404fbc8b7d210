package io.spanwatch.app.service;

import static io.spanwatch.app.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.publish.Backup;
import io.spanwatch.ingest.publish.TopicReader;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.topics.Topics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real broker whose create-topic policy has the limits that Confluent Cloud's users report. */
@Tag("slow")
class ManagedClusterTest {
  @TempDir static Path folder;
  private static TestCluster cluster;

  /** Some prefixes meet stricter rules. */
  public static final class Policy implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
      String name = topic.topic();
      long leastSegment = name.startsWith("large") ? 100 << 20 : 50 << 20;
      if (!name.startsWith("__")
          && Long.parseLong(topic.configs().getOrDefault("segment.bytes", "1073741824"))
              < leastSegment) {
        throw new PolicyViolationException("segment.bytes must be at least " + leastSegment);
      }
      if (Long.parseLong(topic.configs().getOrDefault("max.message.bytes", "0")) > 8 << 20) {
        throw new PolicyViolationException("max.message.bytes must be at most 8388608");
      }
      if (name.matches("plain-.*-changelog")) {
        throw new PolicyViolationException("no changelogs here");
      }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @BeforeAll
  static void start() throws IOException {
    cluster =
        new TestCluster(folder, Map.of("create.topic.policy.class.name", Policy.class.getName()));
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void aRefusalEndsTheStartWithTheBrokersReasonAndAnOverrideMendsIt() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> cluster.serve("large"))
        .withMessageContaining("segment.bytes must be at least 104857600")
        .withMessageContaining("kafka.topic_config");
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> cluster.serve("plain"))
        .withMessageContaining("no changelogs here");
    try (RunningService running =
        cluster.serve("large", "KAFKA_TOPIC_CONFIG_SEGMENT_BYTES", "104857600")) {
      running
          .api()
          .postOk("/api/v1/sites/road/vehicles", Samples.tandems("2021-01-01T00:00:00Z", 0));
      running.api().awaitVehicles("span", 1);
    }
  }

  @Test
  void anOverrideThatWouldDeleteTheRecordIsRefused() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> cluster.install("brief", "KAFKA_TOPIC_CONFIG_RETENTION_MS", "1000"))
        .withMessageContaining("'retention.ms' cannot be set");
  }

  @Test
  void theBrokerStampsUsersRecordsInNewAndInOlderInstallations() throws Exception {
    Topics topics = cluster.install("stamps").kafka().topics();
    List<String> usersTopics = List.of(topics.samplesJson(), topics.vehiclesJson());
    requireStampedOnArrival(usersTopics);
    try (Admin admin = cluster.admin()) {
      // The first release left the timestamp's type to the broker's default.
      for (String name : usersTopics) {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        admin
            .incrementalAlterConfigs(
                Map.of(
                    topic,
                    List.of(
                        new AlterConfigOp(
                            new ConfigEntry("message.timestamp.type", null),
                            AlterConfigOp.OpType.DELETE))))
            .all()
            .get();
        eventually()
            .until(
                () ->
                    admin
                        .describeConfigs(List.of(topic))
                        .all()
                        .get()
                        .get(topic)
                        .get("message.timestamp.type")
                        .value()
                        .equals("CreateTime"));
      }
    }
    cluster.install("stamps");
    eventually().untilAsserted(() -> requireStampedOnArrival(usersTopics));
  }

  @Test
  void largeRecordsAreRestoredAndRowsOfAnUnknownSiteAreAnnounced() throws Exception {
    try (RunningService running = cluster.serve("restored");
        Producer<String, byte[]> producer = cluster.producer(Map.of())) {
      KafkaSettings kafka = running.service().kafka();
      String row =
          "{\"site\": \"raod\", \"timestamp\": \"2021-01-01T00:00:00Z\", \"lane\": 1, \"axle_loads_kn\": [70, 130], \"axle_spacings_m\": [4.5]}";
      producer
          .send(
              new ProducerRecord<>(
                  kafka.topics().vehiclesJson(), row.getBytes(StandardCharsets.UTF_8)))
          .get();
      eventually()
          .until(
              () ->
                  running
                      .api()
                      .get("/api/v1/status")
                      .body()
                      .contains("unknown site or sensor, or as unreadable: 1 row"));

      KafkaSettings source = cluster.install("source").kafka();
      try (Producer<String, byte[]> packing =
          cluster.producer(Map.of("compression.type", "gzip", "max.request.size", 20 << 20))) {
        for (int bytes : new int[] {1_700_000, KafkaSettings.LARGEST_RECORD, 17 << 20}) {
          packing
              .send(new ProducerRecord<>(source.topics().events(), "span", new byte[bytes]))
              .get();
        }
      }
      assertThat(restore(source, running).statusCode()).isEqualTo(200);
      List<Integer> sizes = new ArrayList<>();
      try (TopicReader reader = new TopicReader(kafka, kafka.topics().events())) {
        reader.forEach(record -> sizes.add(record.value().length));
      }
      assertThat(sizes).containsExactly(1_700_000, KafkaSettings.LARGEST_RECORD);

      try (Producer<String, byte[]> packing =
          cluster.producer(Map.of("compression.type", "gzip", "max.request.size", 20 << 20))) {
        packing
            .send(new ProducerRecord<>(source.topics().events(), "span", new byte[12 << 20]))
            .get();
      }
      HttpResponse<String> beyondTheClustersLimit = restore(source, running);
      assertThat(beyondTheClustersLimit.statusCode()).isEqualTo(400);
      assertThat(beyondTheClustersLimit.body()).contains("max.message.bytes");
    }
  }

  private static HttpResponse<String> restore(KafkaSettings source, RunningService target)
      throws IOException {
    ByteArrayOutputStream backup = new ByteArrayOutputStream();
    Backup.write(source, backup);
    return target.api().post("/api/v1/backup?merge=true", backup.toByteArray());
  }

  /** Retention goes by the stored timestamp, and the broker refuses a producer's that is ahead. */
  private static void requireStampedOnArrival(List<String> topics) throws Exception {
    long before = System.currentTimeMillis();
    try (Producer<String, byte[]> producer = cluster.producer(Map.of())) {
      for (String topic : topics) {
        for (int days : new int[] {-30, 30}) {
          long stamp = before + Duration.ofDays(days).toMillis();
          assertThat(
                  producer
                      .send(new ProducerRecord<>(topic, 0, stamp, "", new byte[1]))
                      .get()
                      .timestamp())
              .isBetween(before, System.currentTimeMillis());
        }
      }
    }
  }
}
