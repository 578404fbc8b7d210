package io.spanwatch.app.service;

import static io.spanwatch.app.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.spanwatch.app.Api;
import io.spanwatch.app.Influxd;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.streams.sinks.Sinks;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sinks alone on a real broker, fed with records as the topology would publish them. */
@Tag("slow")
class SinkFaultsTest {
  private static final String ODD_ID = "it's \"a\\b\", c";

  @TempDir static Path folder;
  private static TestCluster cluster;
  private static Producer<String, byte[]> producer;

  private PrometheusMeterRegistry meters;

  @BeforeAll
  static void start() throws IOException {
    cluster = new TestCluster(folder, Map.of());
    producer = cluster.producer(Map.of());
  }

  @AfterAll
  static void stop() {
    producer.close();
    cluster.close();
  }

  @Test
  void aWebhookLosesNothingAndGetsNothingTwiceOverARestartWithExpiredOffsets() throws Exception {
    try (Inbox webhook = new Inbox();
        Admin admin = cluster.admin()) {
      ServiceSettings settings = cluster.install("expiry", "ALERTS_WEBHOOK_URL", webhook.url());
      alert(settings, "before-the-receiver");
      webhook.answer = post -> post.body().contains("refused") ? 400 : 200;
      try (Sinks sinks = started(settings)) {
        alert(settings, "refused");
        alert(settings, "taken");
        TopicPartition alerts = new TopicPartition("expiry-alerts", 0);
        eventually()
            .until(
                () ->
                    admin
                            .listConsumerGroupOffsets("expiry-sink-webhook-1")
                            .partitionsToOffsetAndMetadata()
                            .get()
                            .get(alerts)
                            .offset()
                        == 3);
        assertThat(sinks.problems()).singleElement().asString().contains("refused 1 message");
        assertThat(meters.scrape()).contains("spanwatch_sink_failing{sink=\"webhook-1\"} 1");
      }
      eventually()
          .untilAsserted(
              () -> {
                admin
                    .removeMembersFromConsumerGroup(
                        "expiry-sink-webhook-1", new RemoveMembersFromConsumerGroupOptions())
                    .all()
                    .get();
              });
      admin.deleteConsumerGroups(List.of("expiry-sink-webhook-1")).all().get();
      alert(settings, "meanwhile");
      webhook.answer = post -> 200;
      try (Sinks sinks = started(settings)) {
        eventually().until(() -> webhook.taken.size() >= 3 && sinks.problems().isEmpty());
      }
      assertThat(sectionsIn(webhook)).containsExactlyInAnyOrder("taken", "refused", "meanwhile");
    }
  }

  @Test
  void aReceiverOfTheFirstReleaseGoesOnFromItsGroupsOffset() throws Exception {
    try (Inbox webhook = new Inbox();
        Admin admin = cluster.admin()) {
      ServiceSettings settings = cluster.install("upgrade", "ALERTS_WEBHOOK_URL", webhook.url());
      alert(settings, "delivered");
      alert(settings, "pending");
      admin
          .alterConsumerGroupOffsets(
              "upgrade-sink-webhook-1",
              Map.of(new TopicPartition("upgrade-alerts", 0), new OffsetAndMetadata(1)))
          .all()
          .get();
      try (Sinks sinks = started(settings)) {
        eventually().until(() -> !webhook.taken.isEmpty());
        assertThat(sinks.problems()).isEmpty();
      }
      assertThat(sectionsIn(webhook)).containsExactly("pending");
    }
  }

  @Test
  void aDeliveryThatOutlastsThePollIntervalIsCommittedAndNotRepeated() throws Exception {
    try (Inbox webhook = new Inbox();
        Admin admin = cluster.admin()) {
      ServiceSettings settings =
          cluster.install(
              "slow",
              "ALERTS_WEBHOOK_URL",
              webhook.url(),
              "KAFKA_PROPERTIES_MAX_POLL_INTERVAL_MS",
              "3000");
      webhook.answer =
          post ->
              CompletableFuture.supplyAsync(
                      () -> 200, CompletableFuture.delayedExecutor(7, TimeUnit.SECONDS))
                  .join();
      try (Sinks sinks = started(settings)) {
        alert(settings, "slow");
        eventually()
            .until(
                () ->
                    !admin
                        .listConsumerGroupOffsets("slow-sink-webhook-1")
                        .partitionsToOffsetAndMetadata()
                        .get()
                        .isEmpty());
        assertThat(sinks.problems()).isEmpty();
      }
      assertThat(sectionsIn(webhook)).containsExactly("slow");
      assertThat(meters.scrape()).contains("spanwatch_sink_failures_total{sink=\"webhook-1\"} 0");
    }
  }

  @Test
  void historyBeyondTheRetentionIsDroppedOnceWithANote() throws Exception {
    try (Influxd influxd = new Influxd(folder.resolve("retention"))) {
      influxd.api().postOk("/query?q=CREATE+DATABASE+spanwatch+WITH+DURATION+30d", "");
      ServiceSettings settings =
          cluster.install("retention", "INFLUXDB_URL", influxd.api().address().toString());
      Assessment assessment = assessed(TestBridge.span().section("mid", 10, 0.01, "AASHTO C"));
      for (int day = 0; day < 150; day++) {
        history(settings, LocalDate.of(2010, 1, 1).plusDays(day), assessment);
      }
      history(settings, LocalDate.now(ZoneOffset.UTC), assessment);
      int pointsADay = 1 + assessment.sections().size();
      try (Sinks sinks = started(settings)) {
        eventually()
            .untilAsserted(
                () ->
                    assertThat(sinks.problems())
                        .singleElement()
                        .asString()
                        .contains(
                            "dropped " + 150 * pointsADay + " points older than its retention"));
        eventually()
            .until(() -> influxd.value("SELECT count(damage) FROM bridge_history").asInt() == 1);
      }
      JsonNode counters = influxd.query("SHOW STATS FOR 'httpd'").at("/series/0");
      int column =
          Api.items(counters.path("columns")).stream()
              .map(JsonNode::asText)
              .toList()
              .indexOf("writeReq");
      assertThat(counters.at("/values/0/" + column).asInt()).isBetween(1, 3);
    }
  }

  @Test
  void whatANewerResultNoLongerHoldsLeavesInfluxDbEvenOverARestart() throws Exception {
    try (Influxd influxd = new Influxd(folder.resolve("stale"))) {
      ServiceSettings settings =
          cluster.install("stale", "INFLUXDB_URL", influxd.api().address().toString());
      Assessment before =
          assessed(
              TestBridge.span()
                  .section("mid", 10, 0.01, "AASHTO C")
                  .section(ODD_ID, 5, 0.01, "AASHTO C"));
      Assessment after = assessed(TestBridge.span().section("mid", 10, 0.01, "AASHTO C"));
      LocalDate day = LocalDate.of(2021, 1, 1);
      try (Sinks sinks = started(settings)) {
        send(settings.kafka().topics().assessments(), "span", StoredJson.write(before));
        for (int i = 0; i < 3; i++) {
          history(settings, day.plusDays(i), before);
        }
        eventually()
            .until(
                () ->
                    influxd.value("SELECT count(damage) FROM bridge_history").asInt() == 3
                        && influxd
                            .query("SELECT last(damage) FROM section GROUP BY section")
                            .findValuesAsText("section")
                            .contains(ODD_ID));
        assertThat(sinks.problems()).isEmpty();
      }
      // A bin of a withdrawn vehicle, a year of a longer lifetime, and the points of another
      // bridge.
      influxd
          .api()
          .post(
              "/write?db=spanwatch&precision=s",
              """
          hazard_curve,bridge=span,gvw_kn=5000 weight_kn=5000,annual_exceedances=9 1700000000
          hazard_curve,bridge=other,gvw_kn=5000 weight_kn=5000,annual_exceedances=9 1700000000
          forecast,bridge=span damage=9 9000000000
          bridge_history,bridge=other damage=9 1609545600
          """);
      send(settings.kafka().topics().assessments(), "span", StoredJson.write(after));
      history(settings, day, after);
      send(settings.kafka().topics().history(), "span/2021-01-02", null);
      try (Sinks sinks = started(settings)) {
        eventually()
            .untilAsserted(
                () -> {
                  assertThat(
                          influxd
                              .query("SELECT damage FROM bridge_history WHERE bridge = 'span'")
                              .at("/series/0/values"))
                      .extracting(row -> row.get(0).asText())
                      .containsExactly("2021-01-01T00:00:00Z", "2021-01-03T00:00:00Z");
                  assertThat(influxd.value("SELECT count(damage) FROM section_history").asInt())
                      .isEqualTo(2 * after.sections().size());
                  assertThat(
                          influxd
                              .query("SELECT last(damage) FROM section GROUP BY section")
                              .findValuesAsText("section"))
                      .contains("mid")
                      .doesNotContain(ODD_ID);
                  assertThat(
                          influxd
                              .query(
                                  "SELECT last(weight_kn) FROM hazard_curve WHERE gvw_kn = '5000' GROUP BY bridge")
                              .findValuesAsText("bridge"))
                      .containsExactly("other");
                  assertThat(
                          influxd
                              .value("SELECT count(damage) FROM forecast WHERE time < '2262-01-01'")
                              .asInt())
                      .isEqualTo(after.forecast().size());
                });
        assertThat(
                influxd.value("SELECT damage FROM bridge_history WHERE bridge = 'other'").asInt())
            .isEqualTo(9);
        assertThat(sinks.problems()).isEmpty();
      }
    }
  }

  private Sinks started(ServiceSettings settings) {
    meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    Sinks sinks = new Sinks(settings.kafka(), "instance", meters);
    sinks.start(settings, List::of);
    return sinks;
  }

  private static Assessment assessed(TestBridge bridge) {
    TestCount count = bridge.count();
    count.vehicles(TestCount.steadyTandems("2021-01-01T00:00:00Z", 1, 10));
    return count.assess();
  }

  private static void history(ServiceSettings settings, LocalDate day, Assessment assessment)
      throws Exception {
    send(
        settings.kafka().topics().history(),
        "span/" + day,
        StoredJson.write(HistoryPoint.of(day, "file", assessment)));
  }

  private static void alert(ServiceSettings settings, String section) throws Exception {
    Instant now = Instant.now();
    Alert alert =
        new Alert(
            section,
            "span",
            section,
            "fatigue-probability",
            section,
            Alert.Severity.CRITICAL,
            Alert.State.FIRING,
            "Due.",
            0.02,
            0.01,
            now,
            now,
            null);
    send(
        settings.kafka().topics().alerts(),
        "span",
        StoredJson.write(
            new AlertNotice(section, "span", "Span", true, now, "Due.", List.of(alert))));
  }

  private static void send(String topic, String key, byte[] value) throws Exception {
    producer.send(new ProducerRecord<>(topic, key, value)).get();
  }

  private static List<String> sectionsIn(Inbox webhook) {
    return webhook.taken.stream()
        .map(
            post ->
                StoredJson.read(post.body().getBytes(StandardCharsets.UTF_8), AlertNotice.class)
                    .id())
        .toList();
  }
}
