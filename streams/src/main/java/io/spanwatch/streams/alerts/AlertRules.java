package io.spanwatch.streams.alerts;

import static io.spanwatch.monitoring.Alert.Severity.CRITICAL;
import static io.spanwatch.monitoring.Alert.Severity.WARNING;

import io.spanwatch.assessment.Inspected;
import io.spanwatch.assessment.RestsOn;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.assessment.Standing;
import io.spanwatch.assessment.TrafficSummary;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.inspection.Observation;
import io.spanwatch.ledger.counting.SteeringDrift;
import io.spanwatch.quality.DataQuality;
import io.spanwatch.streams.alerts.Reading.Limit;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Withdrawal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads, from a bridge's current assessment, every value that can raise an alert. */
public final class AlertRules {
  static final String OVERWEIGHT = "overweight";
  static final String CRACK_FOUND = "crack-found";

  /**
   * After a start, recorders get this long to deliver before their silence is held against them.
   */
  private static final Duration TIME_TO_RECONNECT = Duration.ofMinutes(10);

  private static final double HOUR_MS = 3_600_000;

  private final Bridge bridge;
  private final Standing assessment;

  /** Part of a premise: once wrong data are out, an alert is judged as if they had never come. */
  private final String withdrawals;

  private final List<Reading> readings = new ArrayList<>();
  private Instant nextSilenceCheck = Instant.MAX;

  public AlertRules(
      Bridge bridge,
      Standing assessment,
      Sightings sightings,
      Catalog catalog,
      Instant startedAt,
      Instant now) {
    this.bridge = bridge;
    this.assessment = assessment;
    withdrawals =
        Stream.concat(
                bridge.sites().stream()
                    .flatMap(site -> site.withdrawals().stream())
                    .map(Withdrawal::id),
                assessment.sensors().stream().flatMap(sensor -> sensor.withdrawals().stream()))
            .collect(Collectors.joining());
    assessment.sections().forEach(this::fatigueProbability);
    assessment.sections().forEach(this::crackFound);
    repairForecast();
    readings.addAll(ReliabilityReadings.of(assessment));
    readings.addAll(QualityReadings.of(assessment, sightings));
    overweight(
        Sightings.GROSS, "A vehicle", sightings.heaviest(), bridge.alerts().overweightGrossKn());
    overweight(
        Sightings.AXLE, "An axle", sightings.heaviestAxle(), bridge.alerts().overweightAxleKn());
    for (TrafficSummary.Site site : assessment.traffic().sites()) {
      site.lanes().forEach(lane -> calibrationDrift(site.id(), lane));
      Sightings.Heard heard = sightings.heard().get(site.id());
      if (heard != null) {
        silentSite(
            site.id(), heard, catalog.settings(site.id()).silentAfterHours(), startedAt, now);
      }
    }
  }

  public List<Reading> readings() {
    return readings;
  }

  /** When a site that sends nothing more will count as silent. */
  public Instant nextSilenceCheck() {
    return nextSilenceCheck;
  }

  private void fatigueProbability(SectionResult section) {
    List<Limit> limits =
        new ArrayList<>(List.of(Limit.rising(WARNING, bridge.alerts().warningProbability())));
    if (!assessment.provisional()) {
      limits.add(Limit.rising(CRITICAL, bridge.fatigue().repairProbability()));
    }
    readings.add(
        new Reading(
            "fatigue-probability",
            section.id(),
            section.id(),
            assessment.traffic().source()
                + " "
                + section.lastRepair()
                + withdrawals
                + findings(section),
            section.probability(),
            limits,
            threshold ->
                "Section "
                    + section.id()
                    + " at "
                    + Numbers.brief(section.xM())
                    + " m has a probability of fatigue failure of "
                    + Numbers.brief(section.probability())
                    + ", against a threshold of "
                    + Numbers.brief(threshold)
                    + caveat(section.restsOn())));
  }

  /** Part of a premise: an inspection, or its withdrawal, has an alert judged afresh. */
  private static String findings(SectionResult section) {
    Inspected inspected = section.inspected();
    return inspected == null ? "" : " " + inspected.reports().hashCode();
  }

  /** Its value is the number of inspections that have found a crack since the last repair. */
  private void crackFound(SectionResult section) {
    Inspected inspected = section.inspected();
    if (inspected == null || !inspected.cracked()) {
      return;
    }
    Observation latest = inspected.leading();
    String meaning =
        switch (inspected.conclusion()) {
          case FAILED -> " It has reached the critical depth, which is a failure.";
          case WORSE_THAN_MODEL, UNLIKELY_CRACK ->
              " The section's model can hardly explain it, and is wrong.";
          case UPDATED, BETTER_THAN_MODEL -> "";
        };
    readings.add(
        new Reading(
            CRACK_FOUND,
            section.id(),
            section.id(),
            "",
            (double) inspected.observations().stream().filter(Observation::foundCrack).count(),
            List.of(Limit.rising(CRITICAL, 1)),
            threshold ->
                Words.format(
                    "A crack was found at section %s, at %s m, on %s (%s).%s The alert stays until the repair is recorded.",
                    section.id(),
                    Numbers.brief(section.xM()),
                    latest.date(),
                    latest.inWords(),
                    meaning)));
  }

  /** One alert for the bridge, on the years to its first repair. It holds up to twice the limit. */
  private void repairForecast() {
    double within = bridge.alerts().repairWithinYears();
    List<String> ids = assessment.verdict().nextRepairSections();
    Integer first =
        ids.isEmpty()
            ? null
            : assessment.sections().get(bridge.indexOfSection(ids.get(0))).nextRepairYear();
    if (within == 0 || first == null) {
      return;
    }
    double yearsLeft = first - assessment.ageYears();
    readings.add(
        new Reading(
            "repair-forecast",
            "first-repair",
            null,
            assessment.traffic().source()
                + " "
                + assessment.sections().stream().map(SectionResult::lastRepair).toList().hashCode()
                + withdrawals
                + assessment.sections().stream()
                    .map(AlertRules::findings)
                    .collect(Collectors.joining()),
            yearsLeft,
            List.of(new Limit(WARNING, within, 2 * within)),
            threshold ->
                "A repair of "
                    + Words.some(ids)
                    + " is forecast for "
                    + bridge.calendarYear(first)
                    + (yearsLeft <= 1
                        ? ", which is this year of service"
                        : ", within " + Numbers.brief(yearsLeft) + " years")
                    + ", against a threshold of "
                    + Numbers.brief(threshold)
                    + " years"
                    + caveat(assessment.verdict().restsOn())));
  }

  private void overweight(
      String subject, String what, Sightings.@Nullable Load load, double limitKn) {
    if (load != null) {
      readings.add(
          new Reading(
              OVERWEIGHT,
              subject,
              null,
              String.valueOf(limitKn),
              load.kn(),
              List.of(new Limit(WARNING, limitKn, limitKn)),
              threshold ->
                  what
                      + " of "
                      + Numbers.brief(load.kn())
                      + " kN crossed site "
                      + load.site()
                      + ", lane "
                      + load.lane()
                      + ", at "
                      + load.timestamp()
                      + ", against a threshold of "
                      + Numbers.brief(threshold)
                      + " kN."));
    }
  }

  private void calibrationDrift(String site, TrafficSummary.LaneTraffic lane) {
    SteeringDrift drift = lane.drift();
    // A drift that the site's file confirms as real has no finding.
    if (drift == null
        || (drift.reaches(bridge.alerts().driftShare())
            && assessment.dataQuality().findings().stream()
                .noneMatch(
                    finding ->
                        finding.kind() == FindingKind.CALIBRATION_DRIFT
                            && site.equals(finding.site())
                            && Objects.equals(finding.lane(), lane.lane())))) {
      return;
    }
    double share = bridge.alerts().driftShare();
    String place = "site " + site + ", " + Lane.name(lane.lane(), lane.direction());
    readings.add(
        new Reading(
            "calibration-drift",
            place,
            null,
            "",
            Math.abs(drift.shift()),
            List.of(new Limit(WARNING, drift.threshold(share), share / 2)),
            threshold ->
                "Steering axles at "
                    + place
                    + ", weigh "
                    + Numbers.brief(drift.recentKn())
                    + " kN, a shift of "
                    + Numbers.brief(100 * drift.shift())
                    + " % from their baseline, against a threshold of "
                    + Numbers.brief(100 * threshold)
                    + " %."));
  }

  /** Records that were old when they came are an archive, which says nothing of a live feed. */
  private void silentSite(
      String site, Sightings.Heard heard, double allowedHours, Instant startedAt, Instant now) {
    Duration allowed = Duration.ofMillis((long) (Math.min(allowedHours, 1e6) * HOUR_MS));
    if (heard.recordsUntil().plus(allowed).isBefore(heard.at())) {
      return;
    }
    Instant ready =
        startedAt.plus(allowed.compareTo(TIME_TO_RECONNECT) < 0 ? allowed : TIME_TO_RECONNECT);
    Instant silentAt = heard.at().plus(allowed).isAfter(ready) ? heard.at().plus(allowed) : ready;
    boolean silent = now.isAfter(silentAt);
    if (!silent && silentAt.isBefore(nextSilenceCheck)) {
      nextSilenceCheck = silentAt.plusMillis(1);
    }
    double hours = Duration.between(heard.at(), now).toMillis() / HOUR_MS;
    readings.add(
        new Reading(
            "silent-site",
            site,
            null,
            "",
            hours,
            List.of(Limit.rising(WARNING, allowedHours)),
            silent,
            threshold ->
                "Site "
                    + site
                    + " last sent a record at "
                    + heard.at().truncatedTo(ChronoUnit.SECONDS)
                    + ": "
                    + Numbers.brief(hours)
                    + " hours of silence, against a threshold of "
                    + Numbers.brief(threshold)
                    + " hours."));
  }

  private String caveat(RestsOn restsOn) {
    if (restsOn == RestsOn.DESIGN_TRAFFIC) {
      return " (from design traffic; nothing is measured yet).";
    }
    if (assessment.dataQuality().status() == DataQuality.Status.DOUBTFUL) {
      return " (from doubtful data).";
    }
    return assessment.provisional() ? " (provisional)." : ".";
  }
}
