package io.spanwatch.dashboards.api;

import io.javalin.http.Context;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.dashboards.reports.assessment.AssessmentReport;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.List;

/** The report that {@code assess --report} writes, from the service's own data. */
record ReportRoute(Lookup lookup, Clock clock, String version) {
  void report(Context request) {
    Query.allow(request);
    Bridge bridge = lookup.currentBridge(request);
    Fleet fleet = lookup.fleet();
    // All figures come from one basis, so that a truck arriving meanwhile cannot split them.
    Basis basis = lookup.assessed(bridge, fleet.basis(bridge.id()));
    Assessor assessor = new Assessor(bridge);
    AssessmentReport report =
        new AssessmentReport(
            bridge,
            assessor.assess(basis),
            () -> assessor.leading(basis),
            lookup.assessed(bridge, fleet.traffic(bridge.id())),
            basis.entries(),
            List.of("all that the service holds"),
            FleetRow.of(fleet, bridge, clock.instant()).stale()
                ? List.of("The data are stale: a site has been silent for longer than it may be.")
                : List.of());
    request.header(
        "Content-Disposition", "attachment; filename=\"" + bridge.id() + "-report.html\"");
    byte[] html = report.tell(version).page().html().getBytes(StandardCharsets.UTF_8);
    Replies.send(request, "text/html; charset=utf-8", html);
  }
}
