package io.spanwatch.study.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;

/** Dijkstra's tree from one origin at a time, on plain arrays because assignment lives in it. */
final class ShortestPaths {
  private record Label(double minutes, int node) implements Comparable<Label> {
    @Override
    public int compareTo(Label other) {
      return Double.compare(minutes, other.minutes);
    }
  }

  private final RoadNetwork network;
  private final BitSet closed;
  private final double[] minutes;
  private final int[] reachedBy;

  ShortestPaths(RoadNetwork network, BitSet closed) {
    this.network = network;
    this.closed = closed;
    minutes = new double[network.leaving.length];
    reachedBy = new int[network.leaving.length];
  }

  void growFrom(int origin, double[] linkMinutes) {
    Arrays.fill(minutes, Double.POSITIVE_INFINITY);
    minutes[origin] = 0;
    reachedBy[origin] = -1;
    PriorityQueue<Label> queue = new PriorityQueue<>();
    for (Label label = new Label(0, origin); label != null; label = queue.poll()) {
      if (label.minutes() > minutes[label.node()]) {
        continue;
      }
      for (int link : network.leaving[label.node()]) {
        int head = network.heads[link];
        double arrival = label.minutes() + linkMinutes[link];
        if (arrival < minutes[head] && !closed.get(link)) {
          minutes[head] = arrival;
          reachedBy[head] = link;
          queue.add(new Label(arrival, head));
        }
      }
    }
  }

  /** Infinite where the node cannot be reached. */
  double minutesTo(int node) {
    return minutes[node];
  }

  int[] pathTo(int node) {
    int count = 0;
    for (int at = node; reachedBy[at] >= 0; at = network.tails[reachedBy[at]]) {
      count++;
    }
    int[] path = new int[count];
    for (int at = node; count > 0; at = network.tails[reachedBy[at]]) {
      path[--count] = reachedBy[at];
    }
    return path;
  }
}
