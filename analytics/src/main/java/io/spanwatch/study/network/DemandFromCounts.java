package io.spanwatch.study.network;

import io.spanwatch.checks.Require;
import io.spanwatch.study.network.EstimatedDemand.CountedLink;
import io.spanwatch.study.network.LikeliestTrips.Shares;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Estimates the demand of cars and of trucks from counts on links. The routes depend on the demand,
 * so it assigns and estimates in turn, and keeps the demand whose equilibrium is nearest the
 * counts.
 */
public final class DemandFromCounts {
  public static final int MOST_COUNTS = 500;
  private static final int MOST_PAIRS = 10_000;

  private static final int MOST_ROUNDS = 30;
  private static final double SETTLED = 1e-3;
  private static final double MISS_TO_WARN_OF = 0.1;

  /** A network drops a pair with no trips, and every round must have the same pairs. */
  private static final double FEWEST_TRIPS = 1e-9;

  private final RoadNetwork guessed;
  private final RouteChoice routeChoice;
  private final List<LinkCount> counts;

  /** For each link of the network, the place of its count, or -1. */
  private final int[] countOf;

  /** The network's own demand is the first guess. */
  DemandFromCounts(RoadNetwork guessed, RouteChoice routeChoice, List<LinkCount> counts) {
    this.guessed = guessed;
    this.routeChoice = routeChoice;
    this.counts = counts;
    List<String> counted = counts.stream().map(LinkCount::link).toList();
    countOf = guessed.links().stream().mapToInt(link -> counted.indexOf(link.id())).toArray();
  }

  /**
   * The first guess where there is no other: a car and a truck between any two places that a route
   * joins. The places are the zones, or every node if there are none.
   */
  public static RoadNetwork withEvenGuess(List<Link> links, Set<String> zones) {
    List<String> places =
        links.stream()
            .flatMap(link -> Stream.of(link.from(), link.to()))
            .distinct()
            .filter(node -> zones.isEmpty() || zones.contains(node))
            .toList();
    requireFewEnoughPairs(places.size() * (places.size() - 1L));
    RoadNetwork all =
        new RoadNetwork(
            links,
            places.stream()
                .flatMap(from -> places.stream().map(to -> new Trips(from, to, 1, 1)))
                .toList(),
            zones);
    ShortestPaths tree = new ShortestPaths(all, new BitSet());
    List<Trips> joined = new ArrayList<>();
    for (int pair = 0; pair < all.origins.length; pair++) {
      if (pair == 0 || all.origins[pair] != all.origins[pair - 1]) {
        tree.growFrom(all.origins[pair], new double[links.size()]);
      }
      if (Double.isFinite(tree.minutesTo(all.destinations[pair]))) {
        joined.add(all.demand().get(pair));
      }
    }
    Require.that(!joined.isEmpty(), "no route joins two zones, so there is no demand to estimate");
    return all.withDemand(joined);
  }

  public static void requireFewEnoughPairs(long pairs) {
    Require.that(
        pairs <= MOST_PAIRS,
        Words.format(
            "the demand is estimated for up to %,d pairs of places, not %,d; name the zones under 'nodes', or the pairs under 'demand'",
            MOST_PAIRS, pairs));
  }

  EstimatedDemand estimate(DoubleConsumer progress) {
    double[] carGuesses = guessed.demand().stream().mapToDouble(Trips::carsPerDay).toArray();
    double[] truckGuesses = guessed.demand().stream().mapToDouble(Trips::trucksPerDay).toArray();
    double[] carCounts = counts.stream().mapToDouble(LinkCount::carsPerDay).toArray();
    double[] truckCounts = counts.stream().mapToDouble(LinkCount::trucksPerDay).toArray();
    double[] cars = carGuesses.clone();
    double[] trucks = truckGuesses.clone();
    TreeMap<Double, EstimatedDemand> byMisfit = new TreeMap<>();
    double change = 1;
    for (int round = 0; ; round++) {
      List<Trips> trips = trips(cars, trucks);
      List<Shares> shares = shares(guessed.withDemand(trips));
      LikeliestTrips ofCars = new LikeliestTrips(shares, carGuesses, carCounts);
      LikeliestTrips ofTrucks = new LikeliestTrips(shares, truckGuesses, truckCounts);
      if (round > 0) {
        int unseen = (int) shares.stream().filter(pair -> !pair.isSeen()).count();
        byMisfit.put(
            Math.hypot(ofCars.misfit(cars), ofTrucks.misfit(trucks)),
            new EstimatedDemand(trips, links(ofCars.flows(cars), ofTrucks.flows(trucks)), unseen));
      }
      if (round == MOST_ROUNDS || change < SETTLED) {
        return byMisfit.firstEntry().getValue();
      }
      // Shorter and shorter steps keep the trips from swinging between routes.
      double step = 1 / Math.sqrt(round + 1.0);
      change = Math.max(move(cars, ofCars.solve(), step), move(trucks, ofTrucks.solve(), step));
      progress.accept((round + 1.0) / MOST_ROUNDS);
    }
  }

  /** What the reader must know before trusting the closures' costs. */
  static List<String> warnings(EstimatedDemand demand, List<NetworkBridge> bridges) {
    List<String> said = new ArrayList<>();
    said.add(
        "The demand is estimated from counts. Other demands give the same counts and other detours, so the closures' costs are less sure than with a survey.");
    List<String> missed =
        demand.links().stream()
            .filter(link -> link.miss() > MISS_TO_WARN_OF)
            .sorted(Comparator.comparingDouble(CountedLink::miss).reversed())
            .map(CountedLink::id)
            .toList();
    if (!missed.isEmpty()) {
      said.add(
          "The cars or trucks are more than %s from their count on %s. The counts disagree with each other, with the first guess or with the choice of routes."
              .formatted(Numbers.percent(MISS_TO_WARN_OF, 0), Words.some(missed)));
    }
    if (demand.pairsUnseen() > 0) {
      said.add(
          "No count sees the trips of %s of places. They keep their first guess, so the traffic may be too low."
              .formatted(Words.count(demand.pairsUnseen(), "pair")));
    }
    List<String> counted = demand.links().stream().map(CountedLink::id).toList();
    List<String> uncounted =
        bridges.stream()
            .filter(one -> !counted.containsAll(one.links()))
            .map(NetworkBridge::id)
            .toList();
    if (!uncounted.isEmpty()) {
      said.add(
          "These bridges have a link with no count, so their closures' costs may be far too low: "
              + Words.some(uncounted)
              + ".");
    }
    return said;
  }

  /** Moves the trips part of the way, and returns the whole way as a share of all trips. */
  private static double move(double[] trips, double[] wanted, double step) {
    double distance = 0;
    for (int pair = 0; pair < trips.length; pair++) {
      distance += Math.abs(wanted[pair] - trips[pair]);
      trips[pair] += step * (wanted[pair] - trips[pair]);
    }
    return distance / Math.max(1, Arrays.stream(wanted).sum());
  }

  private List<Shares> shares(RoadNetwork network) {
    LinkFlows traffic = new LinkFlows(network, new BitSet());
    routeChoice.balance(traffic, done -> {});
    List<Shares> shares = new ArrayList<>();
    for (List<Route> routes : traffic.routes) {
      double total = routes.stream().mapToDouble(route -> Math.max(0, route.flow)).sum();
      Map<Integer, Double> byCount = new TreeMap<>();
      for (Route route : routes) {
        for (int link : route.links) {
          if (countOf[link] >= 0 && route.flow > 0) {
            byCount.merge(countOf[link], route.flow / total, Double::sum);
          }
        }
      }
      shares.add(
          new Shares(
              byCount.keySet().stream().mapToInt(i -> i).toArray(),
              byCount.values().stream().mapToDouble(share -> share).toArray()));
    }
    return shares;
  }

  private List<Trips> trips(double[] cars, double[] trucks) {
    List<Trips> trips = new ArrayList<>();
    for (int pair = 0; pair < cars.length; pair++) {
      Trips guess = guessed.demand().get(pair);
      trips.add(
          new Trips(
              guess.origin(),
              guess.destination(),
              Math.max(FEWEST_TRIPS, cars[pair]),
              Math.max(0, trucks[pair])));
    }
    return trips;
  }

  private List<CountedLink> links(double[] cars, double[] trucks) {
    List<CountedLink> links = new ArrayList<>();
    for (int i = 0; i < cars.length; i++) {
      LinkCount count = counts.get(i);
      links.add(
          new CountedLink(
              count.link(), count.carsPerDay(), cars[i], count.trucksPerDay(), trucks[i]));
    }
    return links;
  }
}
