package io.spanwatch.assessment;

import io.spanwatch.ledger.counting.SteeringDrift;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The data behind an assessment.
 *
 * @param vehicles in the bridge's lanes, each once
 * @param duplicates deliveries of vehicles that its sites had already
 * @param rejected deliveries of rows that could not be used
 * @param monitoredHours the least of its sites'
 * @param otherLaneVehicles in lanes that the bridge file does not list; they do no damage
 * @param excludedVehicles in the sites' excluded periods
 */
public record TrafficSummary(
    Source source,
    long vehicles,
    long duplicates,
    long rejected,
    int monitoredHours,
    double vehiclesPerYear,
    long otherLaneVehicles,
    long excludedVehicles,
    List<Site> sites) {
  /** Where the leading figures come from. */
  public enum Source {
    MEASURED,
    DESIGN;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /**
   * One weigh-in-motion site.
   *
   * @param coverage the monitored part of the time from its first monitored hour to its last
   * @param flags unusual vehicles by kind; they are counted like the others
   */
  public record Site(
      String id,
      int monitoredHours,
      @Nullable Instant monitoredFrom,
      @Nullable Instant monitoredUntil,
      double coverage,
      Map<String, Long> flags,
      List<LaneTraffic> lanes,
      List<OtherLane> otherLanes) {}

  /** One of the bridge's lanes. Its drift is null until it has seen enough articulated trucks. */
  public record LaneTraffic(
      int lane,
      @Nullable Integer direction,
      long vehicles,
      double vehiclesPerYear,
      @Nullable SteeringDrift drift) {}

  /** A lane that has records and is not in the bridge file. */
  public record OtherLane(int lane, @Nullable Integer direction, long vehicles) {}
}
