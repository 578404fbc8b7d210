package io.spanwatch.study.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The routes of every pair and the flows that they put on the links, while a route choice balances
 * them.
 */
final class LinkFlows {
  final RoadNetwork network;
  final BitSet closed;
  final Link[] links;
  final double[] flows;

  /** What a driver weighs on each link: its congested time and its penalty. */
  final double[] minutes;

  /** By pair of the network's demand. A pair with no route is stranded. */
  final List<List<Route>> routes = new ArrayList<>();

  /** The route choice's measure of the distance from equilibrium. */
  double gap;

  int iterations;

  LinkFlows(RoadNetwork network, BitSet closed) {
    this.network = network;
    this.closed = closed;
    links = network.links().toArray(Link[]::new);
    flows = new double[links.length];
    minutes = new double[links.length];
    network.demand().forEach(pair -> routes.add(new ArrayList<>(2)));
    recount();
  }

  /** Copies the routes that stay open, so that a closure starts near its equilibrium. */
  LinkFlows without(BitSet shut) {
    LinkFlows rest = new LinkFlows(network, shut);
    for (int pair = 0; pair < routes.size(); pair++) {
      for (Route route : routes.get(pair)) {
        if (route.avoids(shut)) {
          rest.routes.get(pair).add(new Route(route.links, route.flow));
        }
      }
    }
    rest.recount();
    return rest;
  }

  /** Sums the link flows afresh, which sheds the rounding of many small moves. */
  void recount() {
    Arrays.fill(flows, 0);
    for (List<Route> pair : routes) {
      for (Route route : pair) {
        for (int link : route.links) {
          flows[link] += route.flow;
        }
      }
    }
    for (int link = 0; link < links.length; link++) {
      addToLink(link, 0);
    }
  }

  void add(Route route, double flow) {
    route.flow += flow;
    for (int link : route.links) {
      addToLink(link, flow);
    }
  }

  void addToLink(int link, double flow) {
    flows[link] += flow;
    minutes[link] = links[link].timeMin(flows[link]) + links[link].penaltyMin();
  }

  /** The mean of a link quantity's sum over each pair's trips; NaN for a stranded pair. */
  double[] perTrip(double[] byLink) {
    double[] means = new double[routes.size()];
    for (int pair = 0; pair < means.length; pair++) {
      double total = routes.get(pair).isEmpty() ? Double.NaN : 0;
      for (Route route : routes.get(pair)) {
        total += route.flow * route.sum(byLink);
      }
      means[pair] = total / network.demand().get(pair).vehicles();
    }
    return means;
  }

  double[] travelHours() {
    double[] hours = new double[links.length];
    Arrays.setAll(hours, link -> links[link].timeMin(flows[link]) / 60);
    return hours;
  }

  IllegalStateException unsettled(String routeChoice, double wanted) {
    return new IllegalStateException(
        "the %s assignment did not converge: the gap is %s after %s iterations, and %s was asked for"
            .formatted(routeChoice, (float) gap, iterations, wanted));
  }
}
