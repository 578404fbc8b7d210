package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.Evidence;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.streams.alerts.AlertBook;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.streams.alerts.AlertRules;
import io.spanwatch.streams.alerts.Reading;
import io.spanwatch.streams.alerts.SensorRules;
import io.spanwatch.streams.messages.View;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Assesses a bridge as it stands, decides its alerts, and publishes both. */
final class LiveAssessment {
  private final BridgeState state;
  private final ResultPublisher views;
  private final Instant startedAt;

  LiveAssessment(BridgeState state, ResultPublisher views, Instant startedAt) {
    this.state = state;
    this.views = views;
    this.startedAt = startedAt;
  }

  /** Returns when the passing of time alone calls for the next assessment. */
  Instant publish(BridgeRevision revision, Assessor assessor, Catalog catalog, Instant now) {
    Bridge bridge = revision.bridge();
    Evidence evidence = state.evidence(revision);
    Basis basis = evidence.basis(AssessmentDate.latest(bridge.startOf(bridge.dateAt(now))));
    Assessment assessment = assessor.assess(basis);
    Highlights highlights = state.tallies.highlights(revision.id(), state.generationOf(revision));
    TrafficDetail traffic = TrafficDetail.of(evidence, highlights, state.rejectsOf(revision));
    AlertRules rules =
        new AlertRules(
            bridge, assessment, state.sightingsOf(revision.id()), catalog, startedAt, now);
    SensorRules sensors =
        new SensorRules(
            bridge,
            assessment,
            sensor -> state.sensorsHeard.get(revision.id() + "/" + sensor),
            startedAt,
            now);
    List<Reading> readings = new ArrayList<>(rules.readings());
    readings.addAll(sensors.readings());
    AlertBook before = state.alertsOf(revision.id());
    AlertBook after = before.after(revision.id(), readings, now);

    views.publish(assessment);
    views.publish(revision.id(), View.BASIS, basis);
    views.publish(revision.id(), View.TRAFFIC, traffic);
    if (!after.equals(before)) {
      state.alertBooks.put(revision.id(), after);
      views.publish(revision.id(), View.ALERTS, new View.Alerts(after.alerts()));
      AlertNotice.of(bridge, before, after, now).ifPresent(views::publish);
    }
    // Readers watch the summary, so it comes after all that it stands for.
    views.publish(
        revision.id(),
        View.SUMMARY,
        BridgeSummary.of(revision.fingerprint(), now, assessment, after.alerts()));
    Instant tomorrow = bridge.startOf(bridge.dateAt(now).plusDays(1));
    return Collections.min(List.of(tomorrow, rules.nextSilenceCheck(), sensors.nextCheck()));
  }
}
