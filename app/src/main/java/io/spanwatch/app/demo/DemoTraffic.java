package io.spanwatch.app.demo;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.Reception;
import io.spanwatch.simulation.RecorderFault;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Sends each of the demonstration's sites its history, and then each truck as its moment comes. */
public final class DemoTraffic implements Runnable {
  /** A lane of this site has had a dead sensor for the last six days. */
  private static final String FAULTY_SITE = "river";

  private static final Duration HISTORY = Duration.ofDays(21);

  private final Map<String, TrafficSimulator> sites = new TreeMap<>();
  private final RecorderFault deadLane;
  private final Reception reception;
  private final Clock clock;
  private final DemoStrain strain;
  private Instant sentUntil;

  /** A site gets the lanes and the yearly number of trucks of the first bridge that it feeds. */
  public DemoTraffic(Catalog catalog, Reception reception, Clock clock) {
    this.reception = reception;
    this.clock = clock;
    this.deadLane =
        new RecorderFault(
            FindingKind.LANE_OUTAGE,
            1,
            clock.instant().minus(Duration.ofDays(6)),
            clock.instant().plus(Duration.ofDays(36_500)));
    this.sentUntil = clock.instant().minus(HISTORY);
    for (String site : catalog.siteIds()) {
      Bridge bridge = catalog.fedBy(site).get(0).bridge();
      double trucksPerDay = bridge.designTraffic().vehiclesPerYear() / 365.25;
      // Trucks that drove through each other would govern a strength check.
      int leastHeadwayMs = bridge.keepsExtremes() ? 1_500 : 0;
      sites.put(
          site,
          new TrafficSimulator(
              site.hashCode(),
              TrafficSimulator.lanesOf(bridge, site),
              trucksPerDay,
              1,
              leastHeadwayMs));
    }
    this.strain =
        new DemoStrain(
            catalog,
            (site, hour) -> Objects.requireNonNull(sites.get(site)).hour(hour),
            reception,
            clock.instant());
  }

  @Override
  public void run() {
    Instant now = clock.instant();
    while (sentUntil.isBefore(now)) {
      Instant dayLater = sentUntil.plus(Duration.ofDays(1));
      Instant until = dayLater.isBefore(now) ? dayLater : now;
      sites.forEach(
          (site, simulator) -> {
            List<Vehicle> trucks =
                simulator
                    .between(sentUntil, until)
                    .flatMap(
                        truck ->
                            site.equals(FAULTY_SITE) ? deadLane.recordsOf(truck) : Stream.of(truck))
                    .toList();
            reception.simulated(site, trucks);
          });
      sentUntil = until;
    }
    strain.sendUntil(now);
  }
}
