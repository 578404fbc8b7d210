package io.spanwatch.app.setup;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.Verdict;
import io.spanwatch.assessment.WhatIf;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.BridgeFingerprints;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.offline.OfflineAssessment;
import io.spanwatch.ingest.publish.SiteRecords;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.quality.DataQuality;
import io.spanwatch.text.Words;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out what saving a bridge file would do to its results. Nothing is stored. */
public final class Comparisons {
  /**
   * The results of the file that runs, and of the edited one, on the same data and at the same
   * date.
   *
   * @param before null for a new bridge
   * @param notes what the figures leave out, and what else the save would do
   */
  record Comparison(@Nullable Figures before, Figures after, List<String> notes) {}

  /** The figures by which a change is judged. */
  record Figures(
      Verdict verdict,
      boolean provisional,
      DataQuality.Status dataQuality,
      String currency,
      double expectedRemaining,
      double expectedTotal) {
    static Figures of(Assessment assessment) {
      return new Figures(
          assessment.verdict(),
          assessment.provisional(),
          assessment.dataQuality().status(),
          assessment.lifeCycleCost().currency(),
          assessment.lifeCycleCost().expectedRemaining(),
          assessment.lifeCycleCost().expectedTotal());
    }
  }

  private final Fleet fleet;
  private final Supplier<Catalog> catalogs;
  private final KafkaSettings kafka;
  private final Clock clock;
  private final Duration patience;
  private final Semaphore counting = new Semaphore(1);

  /** A count of the stored vehicles that takes longer than {@code patience} is given up. */
  public Comparisons(
      Fleet fleet,
      Supplier<Catalog> catalogs,
      KafkaSettings kafka,
      Clock clock,
      Duration patience) {
    this.fleet = fleet;
    this.catalogs = catalogs;
    this.kafka = kafka;
    this.clock = clock;
    this.patience = patience;
  }

  /** Today's basis under design traffic, with the repairs and inspections on record. */
  Basis withoutTraffic(Bridge bridge) {
    try (OfflineAssessment count = count(bridge, Runnable::run)) {
      return count.finish().basis();
    }
  }

  Comparison of(@Nullable Bridge held, Bridge draft) {
    List<Bridge> bridges = held == null ? List.of(draft) : List.of(held, draft);
    List<String> notes = new ArrayList<>();
    List<Basis> bases =
        Optional.ofNullable(held)
            .flatMap(running -> sharedBasis(running, draft))
            .map(basis -> List.of(basis, basis))
            .orElseGet(() -> counted(bridges, notes));
    Assessment before = held == null ? null : new Assessor(held).assess(bases.get(0));
    Assessment after = new Assessor(draft).assess(bases.get(bases.size() - 1));
    if (held != null && before != null) {
      notes.addAll(losses(held, draft));
      after.notes().stream().filter(note -> !before.notes().contains(note)).forEach(notes::add);
    }
    return new Comparison(before == null ? null : Figures.of(before), Figures.of(after), notes);
  }

  /** The running basis holds for an edit that changes only the costs and what a what-if may. */
  private Optional<Basis> sharedBasis(Bridge held, Bridge draft) {
    FatigueSettings wanted = draft.fatigue();
    WhatIf change =
        new WhatIf(
            wanted.trafficGrowthPerYear(),
            wanted.damageCov(),
            wanted.criticalDamageCov(),
            null,
            wanted.repairProbability());
    Bridge changed = held.with(change.appliedTo(held).fatigue(), draft.costs());
    return BridgeFingerprints.ofFile(changed).equals(BridgeFingerprints.ofFile(draft))
            && fleet.status(held.id()).equals(ResultStatus.CURRENT)
        ? fleet.basis(held.id())
        : Optional.empty();
  }

  private List<Basis> counted(List<Bridge> bridges, List<String> notes) {
    if (bridges.stream()
        .flatMap(bridge -> bridge.sensors().stream())
        .anyMatch(sensor -> sensor.gauge() != null)) {
      notes.add(
          "These figures leave out the gauges, so they can differ from the live ones, which include them.");
    }
    try {
      return countedAgain(bridges);
    } catch (UnavailableException e) {
      notes.add(
          "These figures are under design traffic, because "
              + e.getMessage()
              + ". Under measured traffic the change may be quite different; it shows after the save.");
      return bridges.stream().map(this::withoutTraffic).toList();
    }
  }

  private List<Basis> countedAgain(List<Bridge> bridges) {
    Set<String> sites = new HashSet<>();
    bridges.forEach(bridge -> sites.addAll(bridge.siteIds()));
    Instant deadline = clock.instant().plus(patience);
    Executor inTime =
        job -> {
          requireBefore(deadline);
          job.run();
        };
    List<OfflineAssessment> counts = bridges.stream().map(bridge -> count(bridge, inTime)).toList();
    if (!counting.tryAcquire()) {
      throw new UnavailableException("the stored vehicles are being counted for another edit");
    }
    try {
      SiteRecords.forEachBatch(
          kafka,
          (site, hour) -> {
            requireBefore(deadline);
            return sites.contains(site);
          },
          batch -> counts.forEach(count -> count.addStored(batch)));
      return counts.stream().map(count -> count.finish().basis()).toList();
    } finally {
      counting.release();
      counts.forEach(OfflineAssessment::close);
    }
  }

  private void requireBefore(Instant deadline) {
    if (!clock.instant().isBefore(deadline)) {
      throw new UnavailableException(
          "counting the stored vehicles again takes over " + patience.toSeconds() + " s");
    }
  }

  private OfflineAssessment count(Bridge bridge, Executor executor) {
    AssessmentDate date = AssessmentDate.latest(bridge.startOf(bridge.dateAt(clock.instant())));
    return new OfflineAssessment(
        bridge, Map.of(), fleet.log(bridge.id()), date, executor, OfflineAssessment.Listener.NONE);
  }

  /** What the service would no longer know. */
  private List<String> losses(Bridge held, Bridge draft) {
    List<String> notes = new ArrayList<>();
    if (!held.id().equals(draft.id())) {
      notes.add(
          "With another id this is a new bridge. The repairs, inspections, alerts and samples stay with '"
              + held.id()
              + "', and do not count for it.");
    }
    List<String> gone = new ArrayList<>();
    held.siteIds().stream()
        .filter(site -> !draft.siteIds().contains(site) && catalogs.get().fedBy(site).size() == 1)
        .forEach(site -> gone.add("site " + site));
    held.sensors().stream()
        .filter(sensor -> draft.sensor(sensor.id()).isEmpty())
        .forEach(sensor -> gone.add("sensor " + sensor.id()));
    if (!gone.isEmpty()) {
      notes.add(
          "No bridge will use "
              + Words.some(gone)
              + ". Take any feed for it out of spanwatch.yaml, or the service may refuse to start again.");
    }
    return notes;
  }
}
