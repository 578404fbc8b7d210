package io.spanwatch.bridge;

import io.spanwatch.ledger.Hours;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.SiteCorrections;
import io.spanwatch.traffic.Vehicle;
import io.spanwatch.traffic.Withdrawal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a weigh-in-motion site that decide how its stored records are counted.
 *
 * @param maxGapHours the longest run of empty hours that still counts as monitored
 * @param withdrawals those in force, which the service adds to the site's file
 */
public record SiteRules(
    String id,
    SiteCorrections corrections,
    QualityLimits limits,
    int maxGapHours,
    List<Confirmation> confirmations,
    List<Withdrawal> withdrawals) {

  /**
   * Whether a finding is confirmed as real in some of these hours. A null lane is the whole site.
   */
  public boolean confirms(FindingKind kind, @Nullable Lane lane, int fromHour, int toHour) {
    for (Confirmation one : confirmations) {
      if (one.covers(
          kind,
          lane == null ? null : lane.lane(),
          lane == null ? Vehicle.NO_DIRECTION : lane.direction(),
          Hours.start(fromHour),
          Hours.start(toHour))) {
        return true;
      }
    }
    return false;
  }

  public SiteRules with(List<Withdrawal> inForce) {
    return new SiteRules(id, corrections, limits, maxGapHours, confirmations, inForce);
  }
}
