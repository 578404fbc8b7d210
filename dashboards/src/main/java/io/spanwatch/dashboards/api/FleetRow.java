package io.spanwatch.dashboards.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.monitoring.BridgeSummary;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.quality.DataQuality;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One bridge in the fleet's list.
 *
 * @param stale whether its data ended longer ago than its sites may be silent
 * @param summary null until its first assessment
 */
record FleetRow(
    String id,
    String name,
    boolean simulated,
    ResultStatus status,
    boolean stale,
    double warningProbability,
    double repairProbability,
    @JsonUnwrapped @Nullable BridgeSummary summary) {

  static final Comparator<FleetRow> BY_ATTENTION =
      Comparator.comparing(FleetRow::need)
          .thenComparingDouble(row -> row.summary == null ? 0 : -row.summary.worstProbability())
          .thenComparing(FleetRow::id);

  /** In falling order of urgency. */
  private enum Need {
    CRITICAL_ALERT,
    NO_VALID_RESULT,
    DOUBTFUL_DATA,
    WARNING,
    STALE,
    NONE
  }

  static FleetRow of(Fleet fleet, Bridge bridge, Instant now) {
    BridgeSummary summary = fleet.summary(bridge.id()).orElse(null);
    Instant dataUntil = summary == null ? null : summary.dataUntil();
    Duration allowed =
        bridge.siteIds().stream()
            .map(fleet::silenceAllowed)
            .max(Duration::compareTo)
            .orElse(Duration.ZERO);
    return new FleetRow(
        bridge.id(),
        bridge.name(),
        bridge.simulated(),
        fleet.status(bridge.id()),
        dataUntil != null && dataUntil.plus(allowed).isBefore(now),
        bridge.alerts().warningProbability(),
        bridge.fatigue().repairProbability(),
        summary);
  }

  private Need need() {
    if (summary != null && summary.firingCritical() > 0) {
      return Need.CRITICAL_ALERT;
    } else if (status.state() == ResultStatus.State.FAILED
        || status.state() == ResultStatus.State.MISMATCH) {
      return Need.NO_VALID_RESULT;
    } else if (summary != null && summary.dataQuality() == DataQuality.Status.DOUBTFUL) {
      return Need.DOUBTFUL_DATA;
    } else if (summary != null && summary.firingWarnings() > 0) {
      return Need.WARNING;
    }
    return stale ? Need.STALE : Need.NONE;
  }
}
