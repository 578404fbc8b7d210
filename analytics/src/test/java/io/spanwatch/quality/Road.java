package io.spanwatch.quality;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.ledger.Hours;
import io.spanwatch.simulation.RecorderFault;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Simulated traffic on a two-lane road, with the truth known, and what an assessment makes of its
 * records.
 */
final class Road {
  static final Instant MONDAY = Instant.parse("2024-04-08T00:00:00Z");

  private Road() {}

  /** Lane 1 bears most on the girder. */
  static TestBridge bridge() {
    return TestBridge.span().lane("road", 1, 0.7).lane("road", 2, 0.4);
  }

  static Instant day(double days) {
    return MONDAY.plusSeconds(Math.round(86_400 * days));
  }

  static int dayOf(Vehicle truck) {
    return Hours.day(truck.epochHour() - Hours.of(MONDAY));
  }

  static List<Vehicle> traffic(long seed, int days, double trucksPerDay) {
    return traffic(seed, days, trucksPerDay, day -> 1);
  }

  /** Two thirds are in lane 1. Each day's flow has the given level, and a scatter of 8 %. */
  static List<Vehicle> traffic(
      long seed, int days, double trucksPerDay, IntToDoubleFunction level) {
    List<TrafficSimulator.Lane> lanes =
        IntStream.of(1, 1, 2)
            .mapToObj(lane -> new TrafficSimulator.Lane(lane, Vehicle.NO_DIRECTION))
            .toList();
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<Vehicle> trucks = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      double flow = trucksPerDay * level.applyAsDouble(day) * (1 + 0.08 * random.nextGaussian());
      if (flow >= 1) {
        new TrafficSimulator(seed, lanes, flow, 1)
            .between(day(day), day(day + 1))
            .forEach(trucks::add);
      }
    }
    return trucks;
  }

  static List<Vehicle> spoilt(
      List<Vehicle> trucks, FindingKind kind, Integer lane, double fromDay, double untilDay) {
    RecorderFault fault = new RecorderFault(kind, lane, day(fromDay), day(untilDay));
    return trucks.stream().flatMap(fault::recordsOf).toList();
  }

  /** Rows with an impossible axle are rejected, as a reader would. */
  static Assessment assess(TestBridge bridge, List<Vehicle> records) {
    Map<Boolean, List<Vehicle>> rejected =
        records.stream()
            .collect(Collectors.partitioningBy(row -> row.axles().heaviestAxleKn() > 500));
    return bridge.count().vehicles(rejected.get(false)).rejected(rejected.get(true)).assess();
  }

  static Assessment assess(List<Vehicle> records) {
    return assess(bridge(), records);
  }

  /** All that crossed, over all the time that passed. */
  static double trueAnnualDamage(List<Vehicle> trucks, int days) {
    return assess(trucks).sections().get(0).measuredDamage() * 365.25 / days;
  }

  static List<FindingKind> kinds(Assessment assessment) {
    return assessment.dataQuality().findings().stream().map(Finding::kind).distinct().toList();
  }
}
