package io.spanwatch.streams.sinks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spanwatch.ingest.settings.Secret;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.streams.alerts.AlertNotice;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookTest {
  @AutoClose private final LoopbackServer server = new LoopbackServer();
  private final Counter failures = new SimpleMeterRegistry().counter("failures");

  private final Map<String, byte[]> stored = new ConcurrentHashMap<>();
  private final ReceiverStore store =
      new ReceiverStore() {
        @Override
        public Map<String, byte[]> readAll() {
          return stored;
        }

        @Override
        public void put(String key, byte[] value) {
          stored.compute(key, (same, earlier) -> value);
        }
      };
  private Webhook webhook = started();

  @Test
  void postsEachRecordUnchangedWithTheToken() throws NotTakenException {
    webhook.deliver(List.of(record(0, "Brücke")));
    assertThat(server.bodies())
        .containsExactly(new String(record(0, "Brücke").value(), StandardCharsets.UTF_8));
    assertThat(server.requests.get(0).headers().getFirst("Authorization")).isEqualTo("Bearer key");
    assertThat(webhook.notes()).isEmpty();
  }

  @Test
  void aRefusedMessageBlocksNoOtherAndIsOfferedAfterARestartWithoutWhatIsSuperseded()
      throws NotTakenException {
    server.status = request -> request.body().contains("web") ? 422 : 200;
    webhook.deliver(List.of(record(0, "flange", "web"), record(1, "flange")));
    assertThat(texts())
        .containsExactly(
            "Span, critical: flange Other alerts that changed with it: 1.",
            "Span, critical: flange");
    assertThat(failures.count()).isEqualTo(1);
    assertThat(webhook.notes().get(0)).startsWith("it has refused 1 message;");

    server.requests.clear();
    server.status = request -> 200;
    webhook = started();
    webhook.catchUp();
    assertThat(texts()).containsExactly("Span, critical: web");
    assertThat(server.bodies().get(0)).doesNotContain("flange");
    assertThat(stored).isEmpty();
  }

  @Test
  void aMessageThatIsWhollySupersededIsNotOfferedAgain() throws NotTakenException {
    server.status = request -> 400;
    webhook.deliver(List.of(record(0, "web")));
    server.status = request -> 200;
    webhook.deliver(List.of(record(1, "web")));
    started().catchUp();
    assertThat(server.requests).hasSize(2);
    assertThat(webhook.isRefusing()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"429, 7, 7", "503, 9999, 120", "503, soon, 0", "401, '', 0"})
  void anOutageFailsTheDeliveryAndPassesOnRetryAfter(int status, String header, int seconds) {
    server.status = request -> status;
    server.answerHeaders.put("Retry-After", header);
    assertThatThrownBy(() -> webhook.deliver(List.of(record(0, "1"))))
        .hasMessage("it answered " + status)
        .isInstanceOfSatisfying(
            NotTakenException.class, e -> assertThat(e.retryAfter()).hasSeconds(seconds));
    assertThat(webhook.notes()).isEmpty();
  }

  @Test
  void followsNoRedirect() {
    server.status = request -> 307;
    server.answerHeaders.put("Location", "/elsewhere");
    assertThatThrownBy(() -> webhook.deliver(List.of(record(0, "1"))))
        .hasMessage("it answered 307");
    assertThat(server.requests).extracting(LoopbackServer.Request::target).containsExactly("/hook");
  }

  /** Kafka's own MockConsumer supplies the record here; app's SinksTest has a real broker. */
  @Test
  void theSinkCommitsOnlyAfterTheReceiverHasAcceptedTheRecord() {
    TopicPartition partition = new TopicPartition("alerts", 0);
    MockConsumer<String, byte[]> consumer = new MockConsumer<>("earliest");

    consumer.updateBeginningOffsets(Map.of(partition, 0L));
    consumer.schedulePollTask(
        () -> {
          consumer.rebalance(List.of(partition));
          consumer.addRecord(record(0, "1"));
        });
    server.status = request -> 503;
    try (Sink sink = new Sink("The webhook", consumer, List.of("alerts"), webhook, failures)) {
      sink.start();
      await().until(() -> sink.isFailing());
      assertThat(sink.problems().get(0)).startsWith("The webhook: it answered 503");
      assertThat(consumer.committed(Set.of(partition)).get(partition)).isNull();
      assertThat(consumer.position(partition)).isZero();

      server.status = request -> 200;
      // A broker would return the record again after the seek, which MockConsumer does not.
      consumer.addRecord(record(0, "1"));
      await().until(() -> consumer.committed(Set.of(partition)).get(partition) != null);
      assertThat(consumer.committed(Set.of(partition)).get(partition).offset()).isEqualTo(1);
      await().until(() -> sink.problems().isEmpty());
      assertThat(texts()).containsExactly("Span, critical: 1", "Span, critical: 1");
    }
  }

  private Webhook started() {
    Webhook fresh = new Webhook(server.endpoint("/hook", new Secret("key")), store, failures);
    fresh.resume();
    return fresh;
  }

  private List<String> texts() {
    return server.bodies().stream()
        .map(
            body ->
                StoredJson.read(body.getBytes(StandardCharsets.UTF_8), AlertNotice.class).text())
        .toList();
  }

  private static ConsumerRecord<String, byte[]> record(long offset, String... sections) {
    List<Alert> alerts =
        Stream.of(sections)
            .map(
                id ->
                    new Alert(
                        id,
                        "span",
                        id,
                        "fatigue",
                        id,
                        Alert.Severity.CRITICAL,
                        Alert.State.FIRING,
                        id,
                        0.02,
                        0.01,
                        Instant.EPOCH,
                        Instant.EPOCH,
                        null))
            .toList();
    AlertNotice notice =
        new AlertNotice("n" + offset, "span", "Span", false, Instant.EPOCH, "", alerts)
            .withOnly(alerts);
    return new ConsumerRecord<>("alerts", 0, offset, "span", StoredJson.write(notice));
  }
}
