package io.spanwatch.streams.sinks;

import io.micrometer.core.instrument.Counter;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.settings.Endpoint;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.streams.alerts.AlertNotice;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Posts each change of an alert to Prometheus Alertmanager. It also posts all firing alerts every
 * twenty seconds, because Alertmanager resolves an alert that is not repeated, and loses all alerts
 * when it restarts.
 */
final class Alertmanager implements Receiver {
  private static final Duration BETWEEN_REPEATS = Duration.ofSeconds(20);

  /**
   * An alert is left out of the repeats for this long after a change. The global store may still
   * hold its old state, and posting that would undo the change.
   */
  private static final Duration AFTER_A_CHANGE = Duration.ofSeconds(2);

  private final JsonPoster poster;
  private final Supplier<List<Alert>> firing;
  private final Counter failures;
  private final Map<String, Instant> changedAt = new TreeMap<>();
  private Instant nextRepeat = Instant.MIN;

  Alertmanager(Endpoint endpoint, Supplier<List<Alert>> firing, Counter failures) {
    boolean whole = endpoint.uri().getPath().endsWith("/api/v2/alerts");
    this.poster =
        new JsonPoster(
            whole ? endpoint.uri() : endpoint.below("/api/v2/alerts"), endpoint.authorization());
    this.firing = firing;
    this.failures = failures;
  }

  @Override
  public void deliver(List<ConsumerRecord<String, byte[]>> records) throws NotTakenException {
    for (ConsumerRecord<String, byte[]> record : records) {
      List<Map<String, Object>> body = new ArrayList<>();
      for (Alert alert : StoredJson.read(record.value(), AlertNotice.class).alerts()) {
        changedAt.put(alert.id(), Instant.now());
        body.add(posted(alert, alert.severity(), alert.firing()));
        if (alert.firing() && alert.changedAt().isAfter(alert.firedAt())) {
          // Labels identify an alert, so the one with the other severity must be resolved.
          boolean critical = alert.severity() == Alert.Severity.CRITICAL;
          body.add(
              posted(alert, critical ? Alert.Severity.WARNING : Alert.Severity.CRITICAL, false));
        }
      }
      post(body);
    }
  }

  @Override
  public void catchUp() throws NotTakenException {
    Instant now = Instant.now();
    if (now.isBefore(nextRepeat)) {
      return;
    }
    changedAt.values().removeIf(at -> at.plus(AFTER_A_CHANGE).isBefore(now));
    List<Alert> alerts;
    try {
      alerts = firing.get();
    } catch (UnavailableException stillStarting) {
      return;
    }
    post(
        alerts.stream()
            .filter(alert -> !changedAt.containsKey(alert.id()))
            .map(alert -> posted(alert, alert.severity(), true))
            .toList());
    nextRepeat = now.plus(BETWEEN_REPEATS);
  }

  /**
   * Counts a rejected batch and does not retry it. Alertmanager stores the valid alerts of such a
   * batch, and the next repeat posts all firing alerts again.
   */
  private void post(List<Map<String, Object>> alerts) throws NotTakenException {
    try {
      if (!alerts.isEmpty()) {
        poster.post(Json.bytes(alerts));
      }
    } catch (NotTakenException e) {
      if (!e.blamesContent()) {
        throw e;
      }
      failures.increment();
    }
  }

  /**
   * Alertmanager identifies an alert by its labels, so values that change are sent as annotations.
   * The times are wall-clock times.
   */
  private static Map<String, Object> posted(Alert alert, Alert.Severity severity, boolean firing) {
    Map<String, String> labels =
        new TreeMap<>(
            Map.of(
                "alertname", alert.kind(),
                "kind", alert.kind(),
                "bridge", alert.bridge(),
                "subject", alert.subject(),
                "severity", severity.toString()));
    if (alert.section() != null) {
      labels.put("section", alert.section());
    }
    Map<String, String> annotations =
        Map.of(
            "summary", alert.message(),
            "value", String.valueOf(alert.value()),
            "threshold", String.valueOf(alert.threshold()),
            "id", alert.id());
    Map<String, Object> posted =
        new TreeMap<>(
            Map.of("labels", labels, "annotations", annotations, "startsAt", alert.firedAt()));
    if (!firing) {
      posted.put("endsAt", alert.changedAt());
    }
    return posted;
  }
}
