package io.spanwatch.dashboards.api;

import io.javalin.http.Context;
import io.spanwatch.bridge.Bridge;
import java.time.Clock;
import java.util.List;

/** The fleet at a glance, and the state of the service. */
record FleetRoutes(Lookup lookup, Replies replies, Clock clock, String version) {
  /** The service's release, and sentences on what is wrong with it. */
  record Status(String version, List<String> problems) {}

  void status(Context request) {
    replies.json(request, new Status(version, lookup.fleet().problems()));
  }

  void openApi(Context request) {
    replies.json(request, OpenApi.document(replies.mapper(), version));
  }

  void list(Context request) {
    Query.allow(request, "format");
    replies.rows(
        request,
        "bridges",
        lookup.fleet().bridges().stream().map(this::row).sorted(FleetRow.BY_ATTENTION).toList());
  }

  void summary(Context request) {
    replies.json(request, row(lookup.bridge(request)));
  }

  private FleetRow row(Bridge bridge) {
    return FleetRow.of(lookup.fleet(), bridge, clock.instant());
  }
}
