package io.spanwatch.streams.sinks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.streams.alerts.AlertNotice;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The bodies are those of POST /api/v2/alerts in the OpenAPI document of Alertmanager. */
class AlertmanagerTest {
  private static final Instant FIRED = Instant.parse("2024-05-01T10:00:00Z");

  @AutoClose private final LoopbackServer server = new LoopbackServer();
  private final Counter failures = new SimpleMeterRegistry().counter("failures");

  private final List<Alert> firing = new ArrayList<>();
  private final Alertmanager receiver =
      new Alertmanager(server.endpoint("/", null), () -> firing, failures);

  @Test
  void aRiseInSeverityEndsTheWarning() throws NotTakenException {
    deliver(alert("mid", Alert.Severity.CRITICAL, FIRED.plusSeconds(60)));
    assertThat(server.requests.get(0).target()).isEqualTo("/api/v2/alerts");
    JsonNode body = body(0);
    assertThat(body.findValuesAsText("severity")).containsExactly("critical", "warning");
    assertThat(Instant.parse(body.at("/0/endsAt").asText()))
        .isAfter(Instant.now().plus(Duration.ofHours(167)));
    assertThat(body.at("/1/endsAt").asText()).isEqualTo("2024-05-01T10:01:00Z");
  }

  @Test
  void aResolvedAlertKeepsItsLabelsAndGetsAnEnd() throws NotTakenException {
    Alert alert = alert("mid", Alert.Severity.WARNING, FIRED);
    deliver(alert);
    deliver(alert.resolve(FIRED.plusSeconds(5), 0, "Repaired."));
    assertThat(body(0).at("/0/labels/section").asText()).isEqualTo("mid");
    assertThat(body(1).at("/0/labels")).isEqualTo(body(0).at("/0/labels"));
    assertThat(body(1).at("/0/endsAt").asText()).isEqualTo("2024-05-01T10:00:05Z");
  }

  @Test
  void firingAlertsAreRepeatedWithoutANewRecord() throws NotTakenException {
    firing.add(alert("web", Alert.Severity.WARNING, FIRED));
    receiver.catchUp();
    assertThat(body(0).findValuesAsText("section")).containsExactly("web");
    assertThat(body(0).at("/0/startsAt").asText()).isEqualTo(FIRED.toString());
  }

  @Test
  void aStoreThatLagsCannotUndoAResolution() throws NotTakenException {
    Alert alert = alert("mid", Alert.Severity.WARNING, FIRED);
    firing.add(alert);
    deliver(alert.resolve(FIRED.plusSeconds(5), 0, "Repaired."));
    receiver.catchUp();
    assertThat(body(1).findValuesAsText("endsAt")).containsExactly("2024-05-01T10:00:05Z");
  }

  @Test
  void aRefusedAlertIsCountedAndAnOutageFailsTheDelivery() throws NotTakenException {
    Alert alert = alert("mid", Alert.Severity.WARNING, FIRED);
    server.status = request -> 400;
    deliver(alert);
    assertThat(failures.count()).isEqualTo(1);
    server.status = request -> 500;
    assertThatThrownBy(() -> deliver(alert)).hasMessage("it answered 500");
  }

  private static Alert alert(String section, Alert.Severity severity, Instant changedAt) {
    return new Alert(
        "id-" + section,
        "span",
        section,
        "fatigue",
        section,
        severity,
        Alert.State.FIRING,
        "A repair is due.",
        0.02,
        0.01,
        FIRED,
        changedAt,
        null);
  }

  private void deliver(Alert alert) throws NotTakenException {
    AlertNotice notice = new AlertNotice("1", "span", "Span", true, FIRED, "", List.of(alert));
    receiver.deliver(
        List.of(new ConsumerRecord<>("alerts", 0, 0, "span", StoredJson.write(notice))));
  }

  private JsonNode body(int request) {
    return Json.read(server.bodies().get(request).getBytes(StandardCharsets.UTF_8), JsonNode.class);
  }
}
