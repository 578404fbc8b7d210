package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * Gives every vehicle of a site's hour a time and a speed, so that strength can take the effect of
 * all that are on the bridge together. The result does not depend on the order of the records.
 */
final class Arrivals {
  private static final double USUAL_SPEED_KMH = 80;
  private static final double LEAST_HEADWAY_S = 1.5;

  /** A vehicle that would take longer than this to cross has no believable speed. */
  private static final double LONGEST_CROSSING_S = 600;

  private static final int DRAWS = 30;
  private static final double HOUR_S = 3_600;

  /**
   * A vehicle at its scale.
   *
   * @param lane its place in the bridge file
   * @param axles calibrated
   * @param timeS from 1970
   * @param stuck whether its time is that of a stuck clock, and so says nothing
   */
  record Arrival(
      int lane,
      Vehicle raw,
      long digest,
      Axles axles,
      double timeS,
      double speedMps,
      boolean stuck) {}

  private Arrivals() {}

  /** Whether a clock is too coarse to say which vehicles were on the bridge together. */
  static boolean isCoarse(Vehicle vehicle) {
    return vehicle.timeResolutionMs() >= 1_000;
  }

  static List<Arrival> of(Bridge bridge, SiteRules site, List<Vehicle> vehicles) {
    Set<Vehicle> stuck = new HashSet<>(HourRecords.stuckAmong(vehicles));
    List<Arrival> arrivals = new ArrayList<>();
    for (int index : Lane.indexesAt(site.id(), bridge.lanes())) {
      Lane lane = bridge.lanes().get(index);
      List<Vehicle> inLane =
          vehicles.stream()
              .filter(one -> lane.takes(site.id(), one.lane(), one.direction()))
              .sorted(
                  Comparator.comparing(Arrivals::isCoarse)
                      .thenComparingLong(Vehicle::epochMs)
                      .thenComparingLong(Vehicle::digest))
              .toList();
      NavigableSet<Double> taken = new TreeSet<>();
      for (Vehicle raw : inLane) {
        boolean isStuck = !stuck.isEmpty() && stuck.contains(raw);
        double timeS = isCoarse(raw) && !isStuck ? drawn(raw, taken) : raw.epochMs() / 1e3;
        taken.add(timeS);
        double factor = site.corrections().factor(raw.lane(), raw.direction(), raw.epochMs());
        boolean believable =
            raw.speedKmh() / 3.6 * LONGEST_CROSSING_S
                > bridge.beam().lengthM() + raw.axles().wheelbaseM();
        arrivals.add(
            new Arrival(
                index,
                raw,
                raw.digest(),
                factor == 1 ? raw.axles() : raw.axles().scaledBy(factor),
                timeS,
                (believable ? raw.speedKmh() : USUAL_SPEED_KMH) / 3.6,
                isStuck));
      }
    }
    return arrivals;
  }

  /**
   * A time within the clock's step, seeded by the record, and clear of the lane's other vehicles.
   * Where the step has no room, the vehicle follows the last one before or just after its end.
   */
  private static double drawn(Vehicle vehicle, NavigableSet<Double> taken) {
    double hourS = HOUR_S * vehicle.epochHour();
    double stepS = Math.min(HOUR_S, vehicle.timeResolutionMs() / 1e3);
    // Hours are placed apart, so each leaves half a headway free at its ends.
    double fromS = Math.max(vehicle.epochMs() / 1e3, hourS + LEAST_HEADWAY_S / 2);
    double untilS = Math.min(vehicle.epochMs() / 1e3 + stepS, hourS + HOUR_S - LEAST_HEADWAY_S / 2);
    SplittableRandom random = new SplittableRandom(vehicle.digest());
    for (int draw = 0; draw < DRAWS; draw++) {
      double timeS = fromS + random.nextDouble() * Math.max(0, untilS - fromS);
      if (isClear(timeS, taken)) {
        return timeS;
      }
    }
    return taken.tailSet(untilS - LEAST_HEADWAY_S, true).stream()
        .limit(DRAWS)
        .map(ahead -> ahead + LEAST_HEADWAY_S)
        .filter(timeS -> isClear(timeS, taken))
        .findFirst()
        .orElse(Math.max(untilS, taken.last() + LEAST_HEADWAY_S));
  }

  private static boolean isClear(double timeS, NavigableSet<Double> taken) {
    Double next = taken.higher(timeS - LEAST_HEADWAY_S);
    return next == null || next >= timeS + LEAST_HEADWAY_S;
  }
}
