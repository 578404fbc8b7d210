package io.spanwatch.study.network;

import io.spanwatch.checks.Require;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Links and the demand on them. A zone that may not be passed through is two nodes inside, one that
 * is only left and one that is only reached, so that no search for a path needs to know of zones.
 */
public final class RoadNetwork {
  private final List<Link> links;
  private final List<Trips> demand;
  private final Set<String> zones;
  private final Map<String, Integer> linkIndex = new HashMap<>();
  private final Map<String, Integer> departures = new HashMap<>();
  private final Map<String, Integer> arrivals = new HashMap<>();

  final int[] tails;
  final int[] heads;
  final int[][] leaving;
  final int[] origins;
  final int[] destinations;

  /** Adds up the rows of one pair. Leaves out trips that stay in one place, and empty pairs. */
  public RoadNetwork(List<Link> links, List<Trips> demand, Set<String> zonesNotPassedThrough) {
    this.links = List.copyOf(links);
    this.zones = Set.copyOf(zonesNotPassedThrough);
    List<List<Integer>> out = new ArrayList<>();
    for (Link link : links) {
      Require.that(
          linkIndex.put(link.id(), linkIndex.size()) == null, "two links are named " + link.id());
      for (String node : List.of(link.from(), link.to())) {
        if (departures.putIfAbsent(node, out.size()) == null) {
          out.add(new ArrayList<>());
          if (zonesNotPassedThrough.contains(node)) {
            out.add(new ArrayList<>());
          }
          arrivals.put(node, out.size() - 1);
        }
      }
    }
    tails = links.stream().mapToInt(link -> find(departures, "node", link.from())).toArray();
    heads = links.stream().mapToInt(link -> find(arrivals, "node", link.to())).toArray();
    for (int link = 0; link < tails.length; link++) {
      out.get(tails[link]).add(link);
    }
    leaving =
        out.stream().map(one -> one.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new);
    Map<List<String>, Trips> byPair = new LinkedHashMap<>();
    for (Trips trips : demand) {
      byPair.merge(List.of(trips.origin(), trips.destination()), trips, Trips::plus);
    }
    this.demand =
        byPair.values().stream()
            .filter(trips -> trips.vehicles() > 0 && !trips.origin().equals(trips.destination()))
            .sorted(Comparator.comparingInt(trips -> find(departures, "node", trips.origin())))
            .toList();
    origins = this.demand.stream().mapToInt(t -> find(departures, "node", t.origin())).toArray();
    destinations =
        this.demand.stream().mapToInt(t -> find(arrivals, "node", t.destination())).toArray();
  }

  public List<Link> links() {
    return links;
  }

  /** Pairs with the same origin are next to each other. */
  public List<Trips> demand() {
    return demand;
  }

  RoadNetwork withDemand(List<Trips> other) {
    return new RoadNetwork(links, other, zones);
  }

  public boolean hasLink(String id) {
    return linkIndex.containsKey(id);
  }

  BitSet indexes(Collection<String> linkIds) {
    BitSet indexes = new BitSet();
    linkIds.forEach(id -> indexes.set(find(linkIndex, "link", id)));
    return indexes;
  }

  private static int find(Map<String, Integer> index, String kind, String name) {
    Integer found = index.get(name);
    if (found == null) {
      throw new IllegalArgumentException("unknown " + kind + " '" + name + "'");
    }
    return found;
  }
}
