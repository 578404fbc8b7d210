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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Posts each change of an alert to Prometheus Alertmanager. It also posts all firing alerts every
 * twenty seconds, because Alertmanager loses all alerts when it restarts.
 */
final class Alertmanager implements Receiver {
  private static final Duration BETWEEN_REPEATS = Duration.ofSeconds(20);

  /** Alertmanager resolves an alert at its end, so an outage must not pass for an all-clear. */
  private static final Duration FIRING_FOR = Duration.ofDays(7);

  /**
   * A resolution is repeated for this long, as Prometheus does. Alertmanager ignores one that ends
   * in its own future, which happens when its clock is behind.
   */
  private static final Duration CHANGES_KEPT = Duration.ofMinutes(15);

  /** One set of labels, which is what Alertmanager knows as an alert. */
  private record Labelled(Alert alert, Alert.Severity severity, boolean firing) {
    List<Object> identity() {
      return List.of(alert.bridge(), alert.kind(), alert.subject(), severity);
    }
  }

  private record Change(Labelled state, Instant postedAt) {}

  private final JsonPoster poster;
  private final Supplier<List<Alert>> firing;
  private final Counter failures;
  private final Map<List<Object>, Change> changes = new HashMap<>();
  private volatile boolean refusing;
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
      List<Labelled> body = new ArrayList<>();
      for (Alert alert : StoredJson.read(record.value(), AlertNotice.class).alerts()) {

        body.add(new Labelled(alert, alert.severity(), alert.firing()));
        if (alert.firing() && alert.changedAt().isAfter(alert.firedAt())) {
          // Labels identify an alert, so the one with the other severity must be resolved.
          boolean critical = alert.severity() == Alert.Severity.CRITICAL;
          body.add(
              new Labelled(
                  alert, critical ? Alert.Severity.WARNING : Alert.Severity.CRITICAL, false));
        }
      }
      body.forEach(state -> changes.put(state.identity(), new Change(state, Instant.now())));
      post(body);
    }
  }

  @Override
  public void catchUp() throws NotTakenException {
    Instant now = Instant.now();
    if (now.isBefore(nextRepeat)) {
      return;
    }
    changes.values().removeIf(change -> change.postedAt.plus(CHANGES_KEPT).isBefore(now));
    List<Alert> alerts;
    try {
      alerts = firing.get();
    } catch (UnavailableException stillStarting) {
      return;
    }
    Map<List<Object>, Labelled> repeats = new LinkedHashMap<>();
    for (Alert alert : alerts) {
      Labelled state = new Labelled(alert, alert.severity(), true);
      repeats.put(state.identity(), state);
    }
    // The global store may lag behind the topic, and its old state must not undo a resolution.
    changes.forEach(
        (identity, change) -> {
          if (!change.state.firing) {
            repeats.merge(
                identity,
                change.state,
                (stored, ended) ->
                    stored.alert.changedAt().isAfter(ended.alert.changedAt()) ? stored : ended);
          }
        });
    post(List.copyOf(repeats.values()));
    nextRepeat = now.plus(BETWEEN_REPEATS);
  }

  @Override
  public List<String> notes() {
    return refusing ? List.of("it refused the latest alerts; they will be sent again") : List.of();
  }

  @Override
  public boolean isRefusing() {
    return refusing;
  }

  /**
   * Counts a rejected batch and does not retry it. Alertmanager stores the valid alerts of such a
   * batch, and the next repeat posts all firing alerts again.
   */
  private void post(List<Labelled> alerts) throws NotTakenException {
    try {
      if (!alerts.isEmpty()) {
        poster.post(Json.bytes(alerts.stream().map(Alertmanager::posted).toList()));
      }
      refusing = false;
    } catch (NotTakenException e) {
      if (!e.blamesContent()) {
        throw e;
      }
      failures.increment();
      refusing = true;
    }
  }

  /**
   * Alertmanager identifies an alert by its labels, so values that change are sent as annotations.
   * The times are wall-clock times.
   */
  private static Map<String, Object> posted(Labelled state) {
    Alert alert = state.alert;
    Map<String, String> labels =
        new TreeMap<>(
            Map.of(
                "alertname", alert.kind(),
                "kind", alert.kind(),
                "bridge", alert.bridge(),
                "subject", alert.subject(),
                "severity", state.severity.toString()));
    if (alert.section() != null) {
      labels.put("section", alert.section());
    }
    Map<String, String> annotations =
        Map.of(
            "summary", alert.message(),
            "value", String.valueOf(alert.value()),
            "threshold", String.valueOf(alert.threshold()),
            "id", alert.id());
    return Map.of(
        "labels",
        labels,
        "annotations",
        annotations,
        "startsAt",
        alert.firedAt(),
        "endsAt",
        state.firing ? Instant.now().plus(FIRING_FOR) : alert.changedAt());
  }
}
