package io.spanwatch.study.network;

import io.spanwatch.checks.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** The sets of paths over which the logit model spreads each pair's trips. */
final class LoopFreePaths {
  private static final int MOST_PATHS = 200_000;
  private static final long MOST_STEPS = 20_000_000;
  private static final long MOST_STORED_LINKS = 20_000_000;
  private static final String TOO_MANY =
      "the network has too many loop-free paths for the logit model, whose limit is 200,000; set"
          + " paths_per_pair to use only that many of the shortest, or use the deterministic model";

  private final LinkFlows traffic;
  private final RoadNetwork network;
  private long paths;
  private long steps;
  private long storedLinks;

  private LoopFreePaths(LinkFlows traffic) {
    this.traffic = traffic;
    this.network = traffic.network;
  }

  static void requireWithinLimit(long paths) {
    Require.that(
        paths <= MOST_PATHS,
        "paths_per_pair gives " + paths + " paths, and the logit model's limit is 200,000");
  }

  /** Adds every loop-free path of the intact network, or refuses as soon as there are too many. */
  static void addAll(LinkFlows traffic) {
    LoopFreePaths search = new LoopFreePaths(traffic);
    int[] origins = traffic.network.origins;
    for (int first = 0, end = 0; first < origins.length; first = end) {
      int[] pairEndingAt = new int[traffic.network.leaving.length];
      Arrays.fill(pairEndingAt, -1);
      for (; end < origins.length && origins[end] == origins[first]; end++) {
        pairEndingAt[traffic.network.destinations[end]] = end;
      }
      search.walkFrom(origins[first], pairEndingAt);
    }
  }

  /** Gives each pair that has fewer its {@code count} shortest open paths at free flow, by Yen. */
  static void fillWithShortest(LinkFlows traffic, int count, DoubleConsumer progress) {
    RoadNetwork network = traffic.network;
    requireWithinLimit((long) count * network.demand().size());
    Graph<Integer, Integer> graph = new DirectedWeightedPseudograph<>(null, null);
    for (int link = 0; link < traffic.links.length; link++) {
      graph.addVertex(network.tails[link]);
      graph.addVertex(network.heads[link]);
      if (!traffic.closed.get(link)) {
        // A node in the middle of each link keeps parallel links apart.
        int middle = -1 - link;
        graph.addVertex(middle);
        graph.addEdge(network.tails[link], middle, link);
        graph.addEdge(middle, network.heads[link], middle);
        graph.setEdgeWeight(
            link, traffic.links[link].timeMin(0) + traffic.links[link].penaltyMin());
        graph.setEdgeWeight(middle, 0);
      }
    }
    for (int pair = 0; pair < traffic.routes.size(); pair++) {
      List<Route> routes = traffic.routes.get(pair);
      int origin = network.origins[pair];
      int destination = network.destinations[pair];
      if (routes.size() < count
          && graph.containsVertex(origin)
          && graph.containsVertex(destination)) {
        routes.clear();
        for (GraphPath<Integer, Integer> path :
            new YenKShortestPath<>(graph).getPaths(origin, destination, count)) {
          int[] links = path.getEdgeList().stream().mapToInt(i -> i).filter(i -> i >= 0).toArray();
          routes.add(new Route(links, 0));
        }
      }
      progress.accept((double) pair / traffic.routes.size());
    }
    traffic.recount();
  }

  /** Depth first, with its own stack, because a path may be thousands of links long. */
  private void walkFrom(int origin, int[] pairEndingAt) {
    int nodes = network.leaving.length;
    int[] path = new int[nodes];
    int[] tried = new int[nodes];
    boolean[] visited = new boolean[nodes];
    visited[origin] = true;
    for (int depth = 0; depth >= 0; ) {
      int node = depth == 0 ? origin : network.heads[path[depth - 1]];
      if (tried[node] == network.leaving[node].length) {
        tried[node] = 0;
        visited[node] = false;
        depth--;
        continue;
      }
      int link = network.leaving[node][tried[node]++];
      int head = network.heads[link];
      if (!visited[head]) {
        visited[head] = true;
        path[depth++] = link;
        if (pairEndingAt[head] >= 0) {
          traffic.routes.get(pairEndingAt[head]).add(new Route(Arrays.copyOf(path, depth), 0));
          paths++;
          storedLinks += depth;
        }
        steps++;
        Require.that(
            paths <= MOST_PATHS && steps <= MOST_STEPS && storedLinks <= MOST_STORED_LINKS,
            TOO_MANY);
      }
    }
  }
}
