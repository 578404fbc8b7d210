package io.spanwatch.streams.sinks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spanwatch.ingest.settings.Secret;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  private final Webhook webhook =
      new Webhook(server.endpoint("/hook", new Secret("key")), failures);

  @Test
  void postsEachRecordUnchangedWithTheToken() throws NotTakenException {
    webhook.deliver(List.of(record(0, "{\"text\": \"Brücke\"}"), record(1, "{}")));
    assertThat(server.bodies()).containsExactly("{\"text\": \"Brücke\"}", "{}");
    assertThat(server.requests.get(0).headers().getFirst("Authorization")).isEqualTo("Bearer key");
    assertThat(webhook.refusal()).isEmpty();
  }

  @Test
  void aRefusedMessageBlocksNoOtherAndIsReported() throws NotTakenException {
    server.status = request -> request.body().equals("1") ? 422 : 200;
    webhook.deliver(List.of(record(0, "1"), record(1, "2")));
    assertThat(server.bodies()).containsExactly("1", "2");
    assertThat(failures.count()).isEqualTo(1);
    assertThat(webhook.refusal().orElseThrow()).startsWith("it has refused 1 message;");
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
    assertThat(webhook.refusal()).isEmpty();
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
    consumer.assign(List.of(partition));
    consumer.updateBeginningOffsets(Map.of(partition, 0L));
    consumer.addRecord(record(0, "1"));
    server.status = request -> 503;
    try (Sink sink = new Sink("The webhook", consumer, webhook, failures)) {
      sink.start();
      await().until(() -> sink.problem().isPresent());
      assertThat(sink.problem().orElseThrow()).startsWith("The webhook: it answered 503");
      assertThat(consumer.committed(Set.of(partition)).get(partition)).isNull();
      assertThat(consumer.position(partition)).isZero();

      server.status = request -> 200;
      // A broker would return the record again after the seek, which MockConsumer does not.
      consumer.addRecord(record(0, "1"));
      await().until(() -> consumer.committed(Set.of(partition)).get(partition) != null);
      assertThat(consumer.committed(Set.of(partition)).get(partition).offset()).isEqualTo(1);
      await().until(() -> sink.problem().isEmpty());
      assertThat(server.bodies()).containsExactly("1", "1");
    }
  }

  private static ConsumerRecord<String, byte[]> record(long offset, String body) {
    return new ConsumerRecord<>("alerts", 0, offset, "span", body.getBytes(StandardCharsets.UTF_8));
  }
}
