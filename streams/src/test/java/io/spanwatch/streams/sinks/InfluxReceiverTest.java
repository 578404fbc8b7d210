package io.spanwatch.streams.sinks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.ingest.settings.Secret;
import io.spanwatch.ingest.settings.ServiceSettings;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The requests that InfluxDB gets. SinksTest in app sends them to a real influxd. */
class InfluxReceiverTest {
  private static final Topics TOPICS = new Topics("test");
  private static final Instant MINUTE = Instant.parse("2024-05-01T10:00:00Z");

  @AutoClose private final LoopbackServer server = new LoopbackServer();
  private final Counter failures = new SimpleMeterRegistry().counter("failures");

  @AutoClose
  private final InfluxReceiver receiver =
      new InfluxReceiver(
          new ServiceSettings.Influx(server.endpoint("", new Secret("key")), "org", "bridges"),
          TOPICS,
          failures);

  @Test
  void writesTheLastAssessmentOfEachMinute() throws NotTakenException {
    receiver.deliver(List.of(assessment(1, 5), assessment(2, 50), assessment(3, 65)));
    LoopbackServer.Request write = writes().get(0);
    assertThat(write.target())
        .startsWith("/api/v2/write?")
        .contains("bucket=bridges", "precision=s");
    assertThat(write.headers().getFirst("Authorization")).isEqualTo("Bearer key");
    assertThat(lines("traffic,"))
        .satisfiesExactly(
            line ->
                assertThat(line).contains("vehicles=2.0,").endsWith(" " + MINUTE.getEpochSecond()),
            line ->
                assertThat(line)
                    .contains("vehicles=3.0,")
                    .endsWith(" " + (MINUTE.getEpochSecond() + 60)));
  }

  @Test
  void aSectionsIdIsEscapedAndItsDamageIsWrittenInFull() throws NotTakenException {
    receiver.deliver(List.of(assessment(2, 0)));
    String line = lines("section,").get(0);
    assertThat(line).startsWith("section,bridge=span,section=a\\ b\\,c\\=⧵ ");
    assertThat(Double.parseDouble(line.replaceAll(".*measured_damage=([^,]*),.*", "$1")))
        .isCloseTo(2 * TestBridge.TANDEM_DAMAGE, withinPercentage(1e-3));
  }

  @Test
  void aRefusedPointBlocksNoOther() throws NotTakenException {
    receiver.deliver(List.of(assessment(1, 0)));
    List<String> others =
        writes().stream()
            .flatMap(write -> write.body().lines())
            .filter(line -> !line.startsWith("traffic,"))
            .toList();
    server.requests.clear();
    server.status = request -> request.body().contains("traffic,") ? 400 : 204;
    receiver.deliver(List.of(assessment(1, 0)));
    assertThat(
            server.bodies().stream()
                .filter(body -> !body.contains("traffic,"))
                .flatMap(String::lines))
        .containsAll(others);
    assertThat(receiver.notes().get(0)).startsWith("it has refused 1 point since");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 401, 503})
  void aServerThatRefusesEverythingFailsTheDelivery(int status) {
    server.status = request -> request.target().contains("write") ? status : 204;
    assertThatThrownBy(() -> receiver.deliver(List.of(assessment(1, 0))))
        .hasMessage("it answered " + status);
    assertThat(receiver.notes()).isEmpty();
  }

  @Test
  void versionOneGetsItsDatabaseAndItsOwnPath() throws NotTakenException {
    server.status =
        request -> {
          boolean created = server.bodies().stream().anyMatch(body -> body.startsWith("q=CREATE"));
          String path = URI.create(request.target()).getPath();
          return path.equals("/query") || (created && path.equals("/write")) ? 204 : 404;
        };
    receiver.deliver(List.of(assessment(1, 0)));
    server.requests.removeIf(request -> request.body().startsWith("q=SELECT"));
    assertThat(server.requests)
        .extracting(request -> URI.create(request.target()).getPath())
        .containsExactly("/api/v2/write", "/write", "/query", "/write");
    assertThat(server.requests.get(3).target()).isEqualTo("/write?db=bridges&precision=s");
    assertThat(server.bodies().get(3)).isEqualTo(server.bodies().get(0));
  }

  @Test
  void anUnreadableRecordIsCountedAndSkipped() throws NotTakenException {
    receiver.deliver(List.of(record(new byte[] {'?'}, 0), assessment(1, 60)));
    assertThat(failures.count()).isEqualTo(1);
    assertThat(lines("traffic,")).hasSize(1);
  }

  /** The form is that of POST /api/v2/delete in the API reference of InfluxDB 2. */
  @Test
  void versionTwoDeletesARunOfDaysAtOnceAndAServerThatCannotIsNoted() throws NotTakenException {
    server.answerHeaders.put("X-Influxdb-Version", "v2.7.1");
    receiver.deliver(List.of(tombstone("2021-01-02"), tombstone("2021-01-01")));
    assertThat(server.requests)
        .extracting(LoopbackServer.Request::target)
        .hasSize(2)
        .containsOnly("/api/v2/delete?org=org&bucket=bridges");
    assertThat(server.bodies().get(0))
        .contains(
            "\"start\":\"2021-01-01T00:00:00Z\"",
            "\"stop\":\"2021-01-02T23:59:59.999999999Z\"",
            "_measurement=\\\"bridge_history\\\" AND \\\"bridge\\\"=\\\"span\\\"");
    assertThat(receiver.notes()).isEmpty();

    server.status = request -> 503;
    assertThatThrownBy(() -> receiver.deliver(List.of(tombstone("2021-01-01"))))
        .hasMessage("it answered 503");
    server.status = request -> 405;
    receiver.deliver(List.of(tombstone("2021-01-01")));
    assertThat(receiver.notes())
        .singleElement()
        .asString()
        .startsWith("it would not delete points");
  }

  private static ConsumerRecord<String, byte[]> tombstone(String day) {
    return new ConsumerRecord<>(TOPICS.history(), 0, 0, "span/" + day, null);
  }

  private List<LoopbackServer.Request> writes() {
    return server.requests.stream().filter(request -> request.target().contains("write")).toList();
  }

  private List<String> lines(String start) {
    return server.bodies().stream()
        .flatMap(String::lines)
        .filter(line -> line.startsWith(start))
        .toList();
  }

  private static ConsumerRecord<String, byte[]> assessment(int vehicles, int second) {
    TestCount count = TestBridge.span().section("a b,c=\\", 10, 0.01, "AASHTO C").count();
    count.vehicles(TestCount.steadyTandems("2021-01-01T00:00:00Z", 1, vehicles));
    return record(StoredJson.write(count.assess()), second);
  }

  private static ConsumerRecord<String, byte[]> record(byte[] value, int second) {
    return new ConsumerRecord<>(
        TOPICS.assessments(),
        0,
        0,
        MINUTE.plusSeconds(second).toEpochMilli(),
        TimestampType.CREATE_TIME,
        0,
        0,
        "span",
        value,
        new RecordHeaders(),
        Optional.empty());
  }
}
