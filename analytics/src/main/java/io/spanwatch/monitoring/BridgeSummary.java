package io.spanwatch.monitoring;

import io.spanwatch.assessment.RestsOn;
import io.spanwatch.assessment.Standing;
import io.spanwatch.assessment.StrengtheningNeed;
import io.spanwatch.assessment.TrafficSummary;
import io.spanwatch.assessment.Verdict;
import io.spanwatch.quality.DataQuality;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The few figures of an assessment by which a fleet is ordered.
 *
 * @param fileFingerprint of the bridge file that gave the figures
 * @param assessedAt by the wall clock; it changes whenever the assessment is published
 * @param dataUntil the end of the last monitored hour, at the site that has been silent longest
 * @param firingCritical how many critical alerts are firing
 * @param crackedSections null in a summary of the first release
 */
public record BridgeSummary(
    String fileFingerprint,
    Instant assessedAt,
    Instant asOf,
    TrafficSummary.Source source,
    RestsOn restsOn,
    boolean provisional,
    DataQuality.Status dataQuality,
    long vehicles,
    @Nullable Instant dataUntil,
    String worstSection,
    double worstProbability,
    boolean repairDue,
    @Nullable Integer nextRepairCalendarYear,
    String currency,
    double expectedTotal,
    double expectedRemaining,
    long firingCritical,
    long firingWarnings,
    @Nullable StrengtheningNeed strengthening,
    @Nullable List<String> crackedSections) {
  public static BridgeSummary of(
      String fileFingerprint, Instant now, Standing assessment, List<Alert> alerts) {
    Verdict verdict = assessment.verdict();
    return new BridgeSummary(
        fileFingerprint,
        now,
        assessment.asOf(),
        assessment.traffic().source(),
        verdict.restsOn(),
        assessment.provisional(),
        assessment.dataQuality().status(),
        assessment.traffic().vehicles(),
        assessment.traffic().sites().stream()
            .map(TrafficSummary.Site::monitoredUntil)
            .filter(Objects::nonNull)
            .min(Instant::compareTo)
            .orElse(null),
        verdict.worstSection(),
        verdict.worstProbability(),
        verdict.repairDue(),
        verdict.nextRepairCalendarYear(),
        assessment.lifeCycleCost().currency(),
        assessment.lifeCycleCost().expectedTotal(),
        assessment.lifeCycleCost().expectedRemaining(),
        firing(alerts, Alert.Severity.CRITICAL),
        firing(alerts, Alert.Severity.WARNING),
        verdict.strengthening(),
        verdict.crackedSections());
  }

  private static long firing(List<Alert> alerts, Alert.Severity severity) {
    return alerts.stream().filter(alert -> alert.firing() && alert.severity() == severity).count();
  }
}
