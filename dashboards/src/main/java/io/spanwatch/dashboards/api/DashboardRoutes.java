package io.spanwatch.dashboards.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.config.RoutesConfig;
import java.time.Clock;

/** The page, and the routes that it reads and writes. A refusal is thrown as a {@link Problem}. */
public final class DashboardRoutes {
  private final FleetRoutes fleet;
  private final BridgeRoutes bridge;
  private final ReportRoute report;
  private final AlertRoutes alerts;
  private final FieldDataRoutes fieldData;

  public DashboardRoutes(
      Fleet fleet, FieldReports reports, ObjectMapper json, Clock clock, String version) {
    Lookup lookup = new Lookup(fleet);
    Replies replies = new Replies(json);
    this.fleet = new FleetRoutes(lookup, replies, clock, version);
    this.bridge = new BridgeRoutes(lookup, replies);
    this.report = new ReportRoute(lookup, clock, version);
    this.alerts = new AlertRoutes(lookup, reports, replies, clock);
    this.fieldData = new FieldDataRoutes(lookup, reports, replies, clock);
  }

  public void addTo(RoutesConfig routes) {
    String one = "/api/v1/bridges/{id}";
    routes.get("/", PageFiles::index);
    routes.get("/page/<file>", PageFiles::file);
    routes.get("/api/v1/status", fleet::status);
    routes.get("/api/v1/openapi.json", fleet::openApi);
    routes.get("/api/v1/bridges", fleet::list);
    routes.get("/api/v1/alerts", alerts::list);
    routes.get(one, bridge::description);
    routes.get(one + "/summary", fleet::summary);
    routes.get(one + "/assessment", bridge::assessment);
    routes.get(one + "/sections/{section}", bridge::section);
    routes.get(one + "/traffic", bridge::traffic);
    routes.get(one + "/lane-days", bridge::laneDays);
    routes.get(one + "/sensors/{sensor}/trace", bridge::trace);
    routes.get(one + "/history", bridge::history);
    routes.get(one + "/what-if", bridge::whatIf);
    routes.get(one + "/report", report::report);
    routes.get(one + "/field-data", fieldData::list);
    routes.post(one + "/field-data", fieldData::record);
    routes.post(one + "/field-data/{entry}/withdrawal", fieldData::withdraw);
    routes.post(one + "/alerts/{alert}/acknowledgement", alerts::acknowledge);
  }
}
