package io.spanwatch.assessment;

import io.spanwatch.assessment.TrafficSummary.LaneTraffic;
import io.spanwatch.assessment.TrafficSummary.OtherLane;
import io.spanwatch.assessment.TrafficSummary.Source;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.Flag;
import io.spanwatch.ledger.counting.LaneCounter;
import io.spanwatch.ledger.counting.MonitoredTime;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.ledger.counting.SteeringDrift;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the amount and the health of a bridge's data from its tallies. */
final class TrafficSurvey {
  private final Evidence evidence;
  private final Bridge bridge;
  private final int endHour;
  private final MeasuredDemand rates;

  TrafficSurvey(Evidence evidence, int endHour, MeasuredDemand rates) {
    this.rates = rates;
    this.evidence = evidence;
    this.bridge = evidence.bridge();
    this.endHour = endHour;
  }

  TrafficSummary summary(@Nullable FatigueDemand measured) {
    Tally all = Tally.EMPTY;
    List<TrafficSummary.Site> sites = new ArrayList<>();
    for (String site : bridge.siteIds()) {
      SiteLedger ledger = SiteLedger.in(evidence.tallies(), site);
      Tally total = ledger.traffic().before(endHour);
      all = all.plus(total);
      sites.add(site(site, ledger, total));
    }
    return new TrafficSummary(
        measured == null ? Source.DESIGN : Source.MEASURED,
        (long) all.sum(Cell.LANE_VEHICLES),
        (long) all.sum(Cell.DUPLICATES),
        Math.max(
            0,
            evidence.rejectedBySite().values().stream().mapToLong(Long::longValue).sum()
                - (long) all.get(Cell.REJECTED_ROWS, 0, LaneCounter.REJECTED_AND_WITHDRAWN)),
        sites.stream().mapToInt(TrafficSummary.Site::monitoredHours).min().orElse(0),
        measured == null ? bridge.designTraffic().vehiclesPerYear() : measured.vehiclesPerYear(),
        (long) all.sum(Cell.OTHER_LANE_VEHICLES),
        (long) all.sum(Cell.EXCLUDED_VEHICLES),
        sites);
  }

  static @Nullable Integer stated(int direction) {
    return direction == Vehicle.NO_DIRECTION ? null : direction;
  }

  private TrafficSummary.Site site(String id, SiteLedger ledger, Tally total) {
    MonitoredTime monitored = ledger.monitored();
    int hours = monitored.before(endHour);
    int first = monitored.firstHour().orElse(0);
    int until = monitored.lastHourBefore(endHour).orElse(0) + 1;
    Map<String, Long> flags = new LinkedHashMap<>();
    for (Flag flag : Flag.values()) {
      flags.put(flag.toString(), (long) total.get(Cell.FLAGS, 0, flag.column()));
    }
    List<OtherLane> otherLanes = new ArrayList<>();
    total.forEach(
        Cell.OTHER_LANE_VEHICLES,
        (row, lane, vehicles) ->
            otherLanes.add(new OtherLane(lane, stated(row - 1), (long) vehicles)));
    return new TrafficSummary.Site(
        id,
        hours,
        hours == 0 ? null : Hours.start(first),
        hours == 0 ? null : Hours.start(until),
        hours == 0 ? 0 : (double) hours / (until - first),
        flags,
        lanes(id, ledger, total),
        otherLanes);
  }

  private List<LaneTraffic> lanes(String site, SiteLedger ledger, Tally total) {

    List<LaneTraffic> lanes = new ArrayList<>();
    for (int i = 0; i < bridge.lanes().size(); i++) {
      Lane lane = bridge.lanes().get(i);
      if (lane.site().equals(site)) {
        lanes.add(
            new LaneTraffic(
                lane.lane(),
                stated(lane.direction()),
                (long) total.sum(Cell.LANE_VEHICLES, i),
                rates.vehiclesPerYear(i),
                SteeringDrift.of(ledger.traffic(), i, endHour)));
      }
    }
    return lanes;
  }
}
