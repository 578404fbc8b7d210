package io.spanwatch.simulation;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.checks.Require;
import io.spanwatch.ledger.Hours;
import io.spanwatch.loads.Axles;
import io.spanwatch.loads.DesignTraffic;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated trucks on a main road. They arrive at random, more by day and on weekdays. Each is one
 * of the five lorries of FLM4 with its own spacings, and runs empty, part laden, laden or, rarely,
 * overloaded. An hour depends only on the seed, so any period can be made again on its own.
 *
 * @param lanes which share the traffic equally
 * @param trucksPerDay in all lanes together, as a mean over the week
 * @param loadFactor multiplies every axle load
 * @param leastHeadwayMs a truck that follows another of its lane and hour more closely is left out
 */
public record TrafficSimulator(
    long seed, List<Lane> lanes, double trucksPerDay, double loadFactor, int leastHeadwayMs) {
  /** A recorder's codes for one lane. */
  public record Lane(int lane, int direction) {}

  private static final double HOUR_MS = 3_600_000;
  private static final List<DesignTraffic.Lorry> LORRIES =
      DesignTraffic.flm4(DesignTraffic.Mix.LONG_DISTANCE, 1).lorries();

  public TrafficSimulator {
    Require.that(!lanes.isEmpty(), "simulated traffic needs a lane");
    Require.between("trucks per day", trucksPerDay, 1, 5e6);
    Require.between("the load factor", loadFactor, 0.1, 2);
  }

  /** With no least headway, so that the count is right at any rate of traffic. */
  public TrafficSimulator(long seed, List<Lane> lanes, double trucksPerDay, double loadFactor) {
    this(seed, lanes, trucksPerDay, loadFactor, 0);
  }

  /** The lanes that a site has on a bridge. */
  public static List<Lane> lanesOf(Bridge bridge, String site) {
    Require.that(
        bridge.siteIds().contains(site),
        "unknown site '" + site + "'; the bridge has " + String.join(", ", bridge.siteIds()));
    return bridge.lanes().stream()
        .filter(lane -> lane.site().equals(site))
        .map(lane -> new Lane(lane.lane(), lane.direction()))
        .toList();
  }

  /** The trucks from one moment up to another, in order. */
  public Stream<Vehicle> between(Instant from, Instant until) {
    long fromMs = from.toEpochMilli();
    long untilMs = until.toEpochMilli();
    return IntStream.rangeClosed(Hours.of(from), Hours.of(until))
        .mapToObj(this::hour)
        .flatMap(List::stream)
        .filter(truck -> truck.epochMs() >= fromMs && truck.epochMs() < untilMs);
  }

  /** The trucks of a UTC hour, counted from 1970, in order. */
  public List<Vehicle> hour(int epochHour) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + epochHour);
    double meanGapMs = HOUR_MS * 24 / (trucksPerDay * busyness(epochHour));
    List<Vehicle> trucks = new ArrayList<>();
    Map<Lane, Long> freeFromMs = new HashMap<>();
    double atMs = meanGapMs * random.nextExponential();
    while (atMs < HOUR_MS) {
      Lane lane = lanes.get(random.nextInt(lanes.size()));
      double speedKmh = Math.rint(scattered(random, 82, 5));
      long epochMs = epochHour * (long) HOUR_MS + (long) atMs;
      Axles axles = axles(random);
      if (epochMs >= freeFromMs.getOrDefault(lane, Long.MIN_VALUE)) {
        trucks.add(new Vehicle(epochMs, lane.lane(), lane.direction(), speedKmh, 1, 0, axles));
        freeFromMs.put(lane, epochMs + leastHeadwayMs);
      }
      atMs += meanGapMs * random.nextExponential();
    }
    return trucks;
  }

  /** Its mean over a week is 1. The first day of 1970 was a Thursday. */
  private static double busyness(int epochHour) {
    int daysSinceMonday = Math.floorMod(Math.floorDiv(epochHour, 24) + 3, 7);
    double byHour = 1 + 0.6 * Math.cos(2 * Math.PI * (Math.floorMod(epochHour, 24) - 12) / 24);
    return byHour * (daysSinceMonday < 5 ? 1.2 : 0.5);
  }

  private Axles axles(SplittableRandom random) {
    Axles lorry = lorry(random.nextDouble());
    double laden = laden(random);
    double[] loadsKn = lorry.loadsKn();
    double[] spacingsM = lorry.spacingsM();
    loadsKn[0] = scattered(random, 56 + 10 * laden, 4);
    for (int axle = 1; axle < loadsKn.length; axle++) {
      loadsKn[axle] *= laden * scattered(random, 1, 0.05);
      spacingsM[axle - 1] = hundredths(spacingsM[axle - 1] * scattered(random, 1, 0.04));
    }
    for (int axle = 0; axle < loadsKn.length; axle++) {
      loadsKn[axle] = hundredths(loadsKn[axle] * loadFactor);
    }
    return Axles.of(loadsKn, spacingsM);
  }

  private static Axles lorry(double draw) {
    double left = draw;
    for (DesignTraffic.Lorry lorry : LORRIES) {
      left -= lorry.share();
      if (left < 0) {
        return lorry.axles();
      }
    }
    return LORRIES.get(0).axles();
  }

  /** The load on the rear axles, over that of the FLM4 lorry. */
  private static double laden(SplittableRandom random) {
    double draw = random.nextDouble();
    if (draw < 0.45) {
      return draw < 0.2 ? scattered(random, 0.3, 0.04) : random.nextDouble(0.35, 0.75);
    }
    return draw < 0.99 ? scattered(random, 0.82, 0.07) : scattered(random, 1.1, 0.1);
  }

  /** Normal, cut at three standard deviations. */
  private static double scattered(SplittableRandom random, double mean, double sd) {
    return mean + sd * Math.max(-3, Math.min(3, random.nextGaussian()));
  }

  private static double hundredths(double value) {
    return Math.rint(100 * value) / 100;
  }
}
