package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.ledger.counting.Highlights.Ranking;
import io.spanwatch.ledger.counting.MonitoredTime.Outage;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a person watching a bridge's traffic wants beside its assessment.
 *
 * @param outages the latest ten of each site
 * @param recentHours the 48 hours up to the last monitored one
 */
public record TrafficDetail(
    List<Truck> latest,
    List<Truck> heaviest,
    List<Truck> mostDamaging,
    List<Outage> outages,
    List<HourlyTraffic> recentHours,
    Rejects rejects) {
  private static final int OUTAGES = 10;
  private static final int RECENT_HOURS = 48;

  /**
   * A vehicle, calibrated, with its damage at the section that it damaged most, if any. A
   * withdrawal names it by its id.
   */
  public record Truck(
      @Nullable String id,
      String site,
      Instant timestamp,
      int lane,
      @Nullable Integer direction,
      @Nullable Double speedKmh,
      double gvwKn,
      List<Double> axleLoadsKn,
      List<Double> axleSpacingsM,
      @Nullable String section,
      double damage) {
    static Truck of(Bridge bridge, Passage passage) {
      Vehicle vehicle = passage.vehicle();
      Axles axles = vehicle.axles();
      return new Truck(
          passage.id(),
          passage.site(),
          Instant.ofEpochMilli(vehicle.epochMs()),
          vehicle.lane(),
          TrafficSurvey.stated(vehicle.direction()),
          Double.isNaN(vehicle.speedKmh()) ? null : vehicle.speedKmh(),
          axles.grossKn(),
          Arrays.stream(axles.loadsKn()).boxed().toList(),
          Arrays.stream(axles.spacingsM()).boxed().toList(),
          passage.damage() > 0 ? bridge.sections().get(passage.section()).id() : null,
          passage.damage());
    }
  }

  /** The vehicles of one hour, in the order of the bridge file's lanes. */
  public record HourlyTraffic(Instant hour, List<Long> vehiclesByLane) {}

  public static TrafficDetail of(Evidence evidence, Highlights highlights, Rejects rejects) {
    Bridge bridge = evidence.bridge();
    List<Outage> outages = new ArrayList<>();
    List<Ledger> traffic = new ArrayList<>();
    int lastHour = Integer.MIN_VALUE;
    for (String site : bridge.siteIds()) {
      SiteLedger ledger = SiteLedger.in(evidence.tallies(), site);
      outages.addAll(ledger.monitored().latestOutages(OUTAGES));
      traffic.add(ledger.traffic());
      lastHour =
          Math.max(lastHour, ledger.monitored().lastHourBefore(Ledger.END_HOUR).orElse(lastHour));
    }
    List<HourlyTraffic> recent = new ArrayList<>();
    for (int back = RECENT_HOURS - 1; back >= 0 && lastHour != Integer.MIN_VALUE; back--) {
      recent.add(hourly(bridge, traffic, lastHour - back));
    }
    return new TrafficDetail(
        trucks(bridge, highlights, Ranking.LATEST),
        trucks(bridge, highlights, Ranking.HEAVIEST),
        trucks(bridge, highlights, Ranking.MOST_DAMAGING).stream()
            .filter(truck -> truck.damage > 0)
            .toList(),
        outages,
        recent,
        rejects);
  }

  private static HourlyTraffic hourly(Bridge bridge, List<Ledger> traffic, int hour) {
    Tally all = traffic.stream().map(site -> site.hour(hour)).reduce(Tally.EMPTY, Tally::plus);
    return new HourlyTraffic(
        Hours.start(hour),
        IntStream.range(0, bridge.lanes().size())
            .mapToObj(lane -> (long) all.sum(Cell.LANE_VEHICLES, lane))
            .toList());
  }

  private static List<Truck> trucks(Bridge bridge, Highlights highlights, Ranking ranking) {
    return highlights.list(ranking).stream().map(passage -> Truck.of(bridge, passage)).toList();
  }
}
