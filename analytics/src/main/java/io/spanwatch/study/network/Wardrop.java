package io.spanwatch.study.network;

import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Deterministic user equilibrium: no driver can gain by changing route. Solved by gradient
 * projection on routes, which are found as they are needed. The relative gap is the share of all
 * travel time that drivers would save on their shortest routes at the present times.
 */
public final class Wardrop extends RouteChoice {
  private static final int MOST_ITERATIONS = 2000;

  /** Balancing known routes is cheap beside finding new ones. */
  private static final int SWEEPS = 8;

  private static final double ROUNDING = 1e-14;

  public Wardrop(double relativeGap) {
    super(relativeGap);
  }

  @Override
  void balance(LinkFlows traffic, DoubleConsumer progress) {
    ShortestPaths tree = new ShortestPaths(traffic.network, traffic.closed);
    Diversion diversion = new Diversion(traffic);
    loadUnplacedTrips(traffic, tree);
    while (true) {
      traffic.recount();
      traffic.gap = addShortestRoutes(traffic, tree);
      if (traffic.gap <= relativeGap) {
        return;
      }
      if (traffic.iterations == MOST_ITERATIONS || Double.isNaN(traffic.gap)) {
        throw traffic.unsettled("deterministic", relativeGap);
      }
      progress.accept(shareDone(traffic.gap));
      traffic.iterations++;
      List<List<Route>> split = traffic.routes.stream().filter(pair -> pair.size() > 1).toList();
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        split.forEach(routes -> equalise(routes, traffic, diversion));
      }
      split.forEach(routes -> routes.removeIf(route -> route.flow <= 0));
    }
  }

  @Override
  TrafficResult.Assignment describe(LinkFlows traffic) {
    return new TrafficResult.Assignment(
        "deterministic", traffic.gap, traffic.iterations, null, null, null);
  }

  private static void loadUnplacedTrips(LinkFlows traffic, ShortestPaths tree) {
    RoadNetwork network = traffic.network;
    int grown = -1;
    for (int pair = 0; pair < network.origins.length; pair++) {
      double vehicles = network.demand().get(pair).vehicles();
      List<Route> routes = traffic.routes.get(pair);
      double unplaced = vehicles - routes.stream().mapToDouble(route -> route.flow).sum();
      if (unplaced > 1e-12 * vehicles) {
        if (grown != network.origins[pair]) {
          grown = network.origins[pair];
          tree.growFrom(grown, traffic.minutes);
        }
        if (Double.isFinite(tree.minutesTo(network.destinations[pair]))) {
          Route route = new Route(tree.pathTo(network.destinations[pair]), 0);
          routes.add(route);
          traffic.add(route, unplaced);
        }
      }
    }
  }

  /** Gives each pair its shortest route if it lacks it, and returns the relative gap. */
  private static double addShortestRoutes(LinkFlows traffic, ShortestPaths tree) {
    RoadNetwork network = traffic.network;
    double total = 0;
    double excess = 0;
    for (int pair = 0; pair < network.origins.length; pair++) {
      if (pair == 0 || network.origins[pair] != network.origins[pair - 1]) {
        tree.growFrom(network.origins[pair], traffic.minutes);
      }
      List<Route> routes = traffic.routes.get(pair);
      double least = tree.minutesTo(network.destinations[pair]);
      double leastKnown = Double.POSITIVE_INFINITY;
      for (Route route : routes) {
        double minutes = route.sum(traffic.minutes);
        total += route.flow * minutes;
        excess += route.flow * (minutes - least);
        leastKnown = Math.min(leastKnown, minutes);
      }
      if (least < leastKnown * (1 - ROUNDING)) {
        routes.add(new Route(tree.pathTo(network.destinations[pair]), 0));
      }
    }
    return total == 0 ? 0 : Math.max(0, excess / total);
  }

  /** A Newton step from each slower route to the quickest, cut back where it would overshoot. */
  private static void equalise(List<Route> routes, LinkFlows traffic, Diversion diversion) {
    Route quickest = routes.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Route route : routes) {
      double minutes = route.sum(traffic.minutes);
      if (minutes < least) {
        least = minutes;
        quickest = route;
      }
    }
    for (Route route : routes) {
      if (route.flow <= 0 || route.equals(quickest)) {
        continue;
      }
      diversion.between(route, quickest);
      double excess = diversion.excessMinutes(0);
      if (excess > ROUNDING * least) {
        double moved = Math.min(route.flow, excess / diversion.slope(0));
        while (diversion.excessMinutes(moved) < -excess / 2) {
          moved /= 2;
        }
        diversion.move(route, quickest, moved);
      }
    }
  }
}
