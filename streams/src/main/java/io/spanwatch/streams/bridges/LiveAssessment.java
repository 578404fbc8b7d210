package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.Evidence;
import io.spanwatch.assessment.Standing;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.streams.alerts.AlertBook;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.streams.alerts.AlertRules;
import io.spanwatch.streams.alerts.Doubt;
import io.spanwatch.streams.alerts.Reading;
import io.spanwatch.streams.alerts.SensorRules;
import io.spanwatch.streams.alerts.Sightings;
import io.spanwatch.streams.messages.View;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Assesses a bridge as it stands, decides its alerts, and publishes both. */
final class LiveAssessment {
  /**
   * An assessment of what was stored at one moment. It may still be under way on another thread.
   */
  record Started(
      BridgeRevision revision,
      Instant at,
      TrafficDetail traffic,
      CompletableFuture<Result> result) {}

  record Result(Basis basis, Standing assessment) {}

  private final Calculations calculations;
  private final BridgeState state;
  private final ResultPublisher views;
  private final DailyHistory history;
  private final Instant startedAt;
  private final Pace pace;

  LiveAssessment(
      BridgeState state,
      ResultPublisher views,
      DailyHistory history,
      Calculations calculations,
      Pace pace,
      Instant startedAt) {
    this.pace = pace;
    this.calculations = calculations;
    this.history = history;
    this.state = state;
    this.views = views;
    this.startedAt = startedAt;
  }

  /**
   * Brings all that follows from the counts up to date, and says whether it has finished. Call it
   * only when every partition has finished counting under this revision.
   */
  boolean prepare(BridgeRevision revision, Instant now) {
    int generation = state.generationOf(revision);
    state
        .failures
        .get(revision.id())
        .filter(failure -> failure.generation() == generation)
        .ifPresent(
            failure -> {
              throw new IllegalStateException(failure.message());
            });
    for (String site : revision.bridge().siteIds()) {
      state
          .pendingHours
          .searches
          .search(revision, site, state.tallies.of(revision.id(), generation), now)
          .ifPresent(
              found -> {
                for (int day : found.changedDays()) {
                  state.pendingHours.dayChanged(revision.bridge(), site, day);
                }
                found.changedDays().stream()
                    .findFirst()
                    .ifPresent(day -> history.changedFrom(revision.id(), day * Hours.PER_DAY));
                views.publish(
                    revision.id(), View.laneDays(site), new View.LaneDays(found.calendars()));
              });
    }
    return state.pendingHours.recalculate(revision, generation);
  }

  /** Reads what is stored, once {@link #prepare} has finished. */
  Started start(BridgeRevision revision, Assessor assessor, Instant now) {
    Bridge bridge = revision.bridge();
    Evidence evidence = state.evidence(revision);
    Supplier<Basis> read = evidence.read(AssessmentDate.latest(bridge.startOf(bridge.dateAt(now))));
    boolean whole = !now.isBefore(pace.nextWhole(revision, now));
    Highlights highlights = state.tallies.highlights(revision.id(), state.generationOf(revision));
    TrafficDetail traffic = TrafficDetail.of(evidence, highlights, state.rejectsOf(revision));
    Sightings held = state.sightingsOf(revision.id());
    Sightings sightings = held.afterWithdrawals(bridge, highlights);
    if (!sightings.equals(held)) {
      state.sightings.put(revision.id(), sightings);
    }
    return new Started(
        revision,
        now,
        traffic,
        CompletableFuture.supplyAsync(read, calculations.of(bridge))
            .thenApplyAsync(
                basis ->
                    new Result(basis, whole ? assessor.assess(basis) : assessor.standing(basis)),
                calculations.of(bridge)));
  }

  /** Takes an assessment that is done, and returns when time alone calls for the next. */
  Instant publish(Started started, Catalog catalog, Instant now) {
    BridgeRevision revision = started.revision;
    Bridge bridge = revision.bridge();
    Result result = Calculations.result(started.result);
    Standing assessment = result.assessment;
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
    AlertBook after =
        before.after(
            revision.id(),
            readings,
            Doubt.about(
                revision.fingerprint(),
                assessment,
                result.basis.entries(),
                state.pendingHours.searches.isFilling(revision, now)),
            now);
    Instant wholeAt = Instant.MAX;
    if (assessment instanceof Assessment whole) {
      views.publish(whole, result.basis, started.traffic);
      pace.publishedWhole(revision, catalog, now);
    } else {
      views.publishBasis(revision, result.basis, started.traffic);
      wholeAt = pace.nextWhole(revision, now);
    }
    if (!after.equals(before)) {
      state.alertBooks.put(revision.id(), after);
      views.publish(revision.id(), View.ALERTS, new View.Alerts(after.alerts()));
      AlertNotice.of(bridge, before, after, now).ifPresent(views::publish);
    }
    // Readers watch the summary, so it comes after all that it stands for.
    views.publish(
        revision.id(),
        View.SUMMARY,
        BridgeSummary.of(revision.fingerprint(), started.at, assessment, after.alerts()));
    Instant tomorrow = bridge.startOf(bridge.dateAt(started.at).plusDays(1));
    return Collections.min(
        List.of(
            tomorrow,
            wholeAt,
            rules.nextSilenceCheck(),
            sensors.nextCheck(),
            state.pendingHours.searches.nextCheck(revision, now)));
  }
}
