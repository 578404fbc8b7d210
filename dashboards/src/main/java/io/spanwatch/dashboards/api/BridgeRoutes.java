package io.spanwatch.dashboards.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.http.Context;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.assessment.TrialInspection;
import io.spanwatch.assessment.WhatIf;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.monitoring.SensorTrace;
import java.util.List;
import java.util.Objects;

/** One bridge's description and results. */
record BridgeRoutes(Lookup lookup, Replies replies) {
  private static final int HISTORY_POINTS = 400;
  private static final int MOST_HISTORY_POINTS = 10_000;

  /** An assessment that does not follow from the bridge's file as it stands. */
  record Outdated(@JsonUnwrapped Assessment assessment, ResultStatus status) {}

  void description(Context request) {
    replies.json(request, BridgeDescription.of(lookup.bridge(request)));
  }

  void assessment(Context request) {
    Query.allow(request);
    Bridge bridge = lookup.bridge(request);
    // Read first: a rebuild that ends in between must not leave the earlier results unmarked.
    ResultStatus status = lookup.fleet().status(bridge.id());
    Assessment assessment = lookup.assessed(bridge, lookup.fleet().assessment(bridge.id()));
    replies.json(
        request,
        status.state() == ResultStatus.State.CURRENT
            ? assessment
            : new Outdated(assessment.withNote(status.message()), status));
  }

  void section(Context request) {
    Bridge bridge = lookup.currentBridge(request);
    String id = request.pathParam("section");
    int index = bridge.indexOfSection(id);
    if (index < 0) {
      throw Lookup.unknown("section", id, bridge.sections().stream().map(Section::id).toList());
    }
    List<HistoryPoint> history = lookup.fleet().history(bridge.id(), HISTORY_POINTS);
    replies.json(request, SectionDetail.of(bridge, index, basis(bridge), history));
  }

  void traffic(Context request) {
    Bridge bridge = lookup.bridge(request);
    replies.json(request, lookup.assessed(bridge, lookup.fleet().traffic(bridge.id())));
  }

  void laneDays(Context request) {
    Query.allow(request);
    replies.json(request, lookup.fleet().laneDays(lookup.bridge(request).id()));
  }

  void trace(Context request) {
    Query.allow(request);
    Bridge bridge = lookup.bridge(request);
    String id = request.pathParam("sensor");
    if (bridge.sensor(id).isEmpty()) {
      throw Lookup.unknown("sensor", id, bridge.sensors().stream().map(Sensor::id).toList());
    }
    replies.json(request, lookup.fleet().trace(bridge.id(), id).orElse(SensorTrace.EMPTY));
  }

  void history(Context request) {
    Query.allow(request, "points", "sections", "format");
    Bridge bridge = lookup.bridge(request);
    double points =
        Objects.requireNonNullElse(Query.number(request, "points"), 1.0 * HISTORY_POINTS);
    if (points < 2 || points > MOST_HISTORY_POINTS || points != Math.rint(points)) {
      throw new Problem(400, "points must be a whole number from 2 to " + MOST_HISTORY_POINTS);
    }
    List<HistoryPoint> history = lookup.fleet().history(bridge.id(), (int) points);
    boolean sections = "true".equals(Query.choice(request, "sections", "true", "false"));
    replies.rows(
        request,
        "history",
        sections ? history : history.stream().map(HistoryPoint::withoutSections).toList());
  }

  void whatIf(Context request) {
    Query.allow(
        request,
        "traffic_growth_per_year",
        "damage_cov",
        "critical_damage_cov",
        "discount_rate",
        "repair_probability",
        "inspect_section",
        "inspect_method",
        "inspect_result",
        "inspect_depth_mm",
        "inspect_date");
    Bridge bridge = lookup.currentBridge(request);
    WhatIf whatIf =
        new WhatIf(
            Query.number(request, "traffic_growth_per_year"),
            Query.number(request, "damage_cov"),
            Query.number(request, "critical_damage_cov"),
            Query.number(request, "discount_rate"),
            Query.number(request, "repair_probability"));
    Bridge changed = Problem.checking(() -> whatIf.appliedTo(bridge));
    Basis basis = basis(bridge);
    FieldEntry trial = Problem.checking(() -> trial(request).entry(bridge, basis.asOf()));
    replies.json(request, new Assessor(changed).assess(basis, trial));
  }

  private static TrialInspection trial(Context request) {
    String date = request.queryParam("inspect_date");
    return new TrialInspection(
        request.queryParam("inspect_section"),
        request.queryParam("inspect_method"),
        request.queryParam("inspect_result"),
        Query.number(request, "inspect_depth_mm"),
        date == null ? null : FieldDataRoutes.date(date));
  }

  private Basis basis(Bridge bridge) {
    return lookup.assessed(bridge, lookup.fleet().basis(bridge.id()));
  }
}
