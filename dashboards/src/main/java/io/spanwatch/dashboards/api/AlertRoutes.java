package io.spanwatch.dashboards.api;

import io.javalin.http.Context;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.monitoring.Alert;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists alerts, and takes their acknowledgement. */
record AlertRoutes(Lookup lookup, FieldReports reports, Replies replies, Clock clock) {
  private static final Comparator<Alert> BY_URGENCY =
      Comparator.comparing(Alert::state)
          .thenComparing(alert -> !(alert.firing() && alert.severity() == Alert.Severity.CRITICAL))
          .thenComparing(Alert::changedAt, Comparator.reverseOrder())
          .thenComparing(Alert::kind)
          .thenComparingDouble(alert -> -alert.value())
          .thenComparing(Alert::id);

  void list(Context request) {
    Query.allow(request, "bridge", "section", "kind", "severity", "state", "format");
    String bridge = request.queryParam("bridge");
    String severity = Query.choice(request, "severity", "warning", "critical");
    String state = Query.choice(request, "state", "firing", "resolved");
    List<Bridge> bridges =
        bridge == null ? lookup.fleet().bridges() : List.of(lookup.bridge(bridge));
    replies.rows(
        request,
        "alerts",
        bridges.stream()
            .flatMap(one -> lookup.fleet().alerts(one.id()).stream())
            .filter(alert -> matches(request.queryParam("section"), alert.section()))
            .filter(alert -> matches(request.queryParam("kind"), alert.kind()))
            .filter(alert -> matches(severity, alert.severity()) && matches(state, alert.state()))
            .sorted(BY_URGENCY)
            .toList());
  }

  void acknowledge(Context request) {
    Bridge bridge = lookup.bridge(request);
    String note = Form.of(request, replies.mapper(), "note").note("note");
    Alert alert = find(bridge, request.pathParam("alert"));
    if (!alert.firing() && alert.acknowledged() == null) {
      throw new Problem(409, "the alert has resolved, and needs no acknowledgement");
    }
    if (alert.firing()) {
      Alert.Acknowledgement acknowledgement = new Alert.Acknowledgement(clock.instant(), note);
      reports.acknowledge(bridge.id(), alert.id(), acknowledgement);
      alert = find(bridge, alert.id()).acknowledge(acknowledgement);
    }
    replies.json(request, alert);
  }

  private Alert find(Bridge bridge, String id) {
    List<Alert> alerts = lookup.fleet().alerts(bridge.id());
    return alerts.stream()
        .filter(alert -> alert.id().equals(id))
        .min(BY_URGENCY)
        .orElseThrow(() -> Lookup.unknown("alert", id, alerts.stream().map(Alert::id).toList()));
  }

  private static boolean matches(@Nullable String wanted, @Nullable Object value) {
    return wanted == null || (value != null && wanted.equals(value.toString()));
  }
}
