package io.spanwatch.bridge;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.Evidence;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.OfflineCount;
import io.spanwatch.ledger.counting.StoredVehicles;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.loads.Axles;
import io.spanwatch.quality.SiteReview;
import io.spanwatch.sensors.CounterState;
import io.spanwatch.sensors.MemoryArchive;
import io.spanwatch.sensors.PeriodsLeftOut;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.sensors.SensorCounter;
import io.spanwatch.sensors.StandingCounts;
import io.spanwatch.sensors.Temperatures;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts vehicles and samples for one bridge in memory, and assesses it. */
public final class TestCount {
  /** Two 100 kN axles 2 m apart. At the middle of a 20 m span they give 900 kNm. */
  public static final Axles TANDEM = Axles.of(new double[] {100, 100}, new double[] {2});

  private final Bridge bridge;
  private final List<VehicleBatch> batches = new ArrayList<>();
  private int deliveries;
  private final List<SampleBlock> blocks = new ArrayList<>();
  private final List<FieldEntry> log = new ArrayList<>();
  private AssessmentDate date;

  public TestCount(Bridge bridge) {
    this.bridge = bridge;
    this.date = AssessmentDate.latest(bridge.startOf(bridge.opened()));
  }

  /** A vehicle at 72 km/h, timed to the millisecond. */
  public static Vehicle vehicle(Instant time, int lane, Axles axles) {
    return new Vehicle(time.toEpochMilli(), lane, Vehicle.NO_DIRECTION, 72, 1, 0, axles);
  }

  /** One tandem in lane 1 in each of the given hours after a start. */
  public static List<Vehicle> tandems(String start, int... hours) {
    return IntStream.of(hours)
        .mapToObj(hour -> vehicle(Instant.parse(start).plusSeconds(3_600L * hour), 1, TANDEM))
        .toList();
  }

  /** Tandems in lane 1 at even steps. */
  public static List<Vehicle> steadyTandems(String start, int hours, int perHour) {
    return IntStream.range(0, hours * perHour)
        .mapToObj(i -> vehicle(Instant.parse(start).plusSeconds(i * 3_600L / perHour), 1, TANDEM))
        .toList();
  }

  public Bridge bridge() {
    return bridge;
  }

  /** Adds vehicles at the bridge's first site. */
  public TestCount vehicles(List<Vehicle> more) {
    return vehicles(bridge.siteIds().get(0), more);
  }

  /** Each call is a delivery, whose id counts from 1. */
  public TestCount vehicles(String site, List<Vehicle> more) {
    Delivery delivery = new Delivery(String.valueOf(++deliveries), "test", "", Instant.EPOCH);
    more.stream()
        .collect(Collectors.groupingBy(Vehicle::epochHour))
        .forEach(
            (hour, vehicles) ->
                batches.add(
                    new VehicleBatch(site, hour, vehicles, Set.of(), 0, delivery, List.of())));
    return this;
  }

  /** Adds a rejected row at the first site for each of these vehicles. */
  public TestCount rejected(List<Vehicle> rows) {
    for (Vehicle row : rows) {
      batches.add(
          new VehicleBatch(
              bridge.siteIds().get(0),
              row.epochHour(),
              List.of(),
              Set.of(),
              0,
              Delivery.UNRECORDED,
              List.of(new VehicleBatch.RejectedRows(row.lane(), row.direction(), 1))));
    }
    return this;
  }

  /** Blocks are counted in the order in which they are added, with no thermal compensation. */
  public TestCount samples(SampleBlock block) {
    blocks.add(block);
    return this;
  }

  public TestCount repair(String section, String day, @Nullable Double cost) {
    return entry(FieldEntry.Kind.REPAIR, day, section, cost);
  }

  public TestCount strengthening(String section, String day, @Nullable Double resistanceFactor) {
    entry(FieldEntry.Kind.STRENGTHENING, day, section, null);
    log.add(
        log.remove(log.size() - 1)
            .giving(resistanceFactor)
            .checkedFor(bridge, bridge.startOf(LocalDate.parse(day))));
    return this;
  }

  public TestCount inspection(String day, @Nullable Double cost) {
    return entry(FieldEntry.Kind.INSPECTION, day, null, cost);
  }

  /** An inspection that is evidence: the result is crack or no-crack. */
  public TestCount finding(
      String section, String day, String method, String result, @Nullable Double depthMm) {
    entry(FieldEntry.Kind.INSPECTION, day, section, null);
    log.add(log.remove(log.size() - 1).finding(method, result, depthMm));
    return this;
  }

  /** Without this, the assessment is dated at the end of the records. */
  public TestCount asOf(String instant) {
    date = AssessmentDate.at(Instant.parse(instant));
    return this;
  }

  public OfflineCount count() {
    List<Integer> splitHours = new ArrayList<>(List.of(Hours.of(bridge.startOf(bridge.opened()))));
    log.forEach(entry -> splitHours.add(Hours.of(bridge.startOf(entry.date()))));
    return new OfflineCount(
        bridge,
        StoredVehicles.of(batches),
        splitHours,
        date.endHour(),
        TallyStore.inMemory(),
        Runnable::run);
  }

  public Evidence evidence() {
    TallyStore store = count().tallies();
    SiteReview.all(bridge, store);
    bridge.sensors().forEach(sensor -> countSamples(sensor, store));
    return new Evidence(bridge, store, List.copyOf(log), Map.of());
  }

  public Basis basis() {
    return evidence().basis(date);
  }

  public Assessment assess() {
    return new Assessor(bridge).assess(basis());
  }

  private TestCount entry(
      FieldEntry.Kind kind, String day, @Nullable String section, @Nullable Double cost) {
    String id = String.valueOf(log.size() + 1);
    log.add(new FieldEntry(id, kind, LocalDate.parse(day), section, cost, "", null, null));
    return this;
  }

  private void countSamples(Sensor sensor, TallyStore store) {
    StandingCounts counts = new StandingCounts(new MemoryArchive(), PeriodsLeftOut.of(sensor));
    SensorCounter counter = new SensorCounter(bridge, sensor, counts, CounterState.NEW);
    blocks.stream()
        .filter(block -> block.sensor().equals(sensor.id()))
        .forEach(block -> counter.count(block, Temperatures.none()));
    counts.bookInto(store, bridge, sensor);
  }
}
