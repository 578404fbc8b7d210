package io.spanwatch.study.network;

import java.util.BitSet;

/** A path, as the indexes of its links, and the vehicles a day that take it. */
final class Route {
  final int[] links;
  double flow;

  Route(int[] links, double flow) {
    this.links = links;
    this.flow = flow;
  }

  double sum(double[] byLink) {
    double sum = 0;
    for (int link : links) {
      sum += byLink[link];
    }
    return sum;
  }

  boolean avoids(BitSet closed) {
    for (int link : links) {
      if (closed.get(link)) {
        return false;
      }
    }
    return true;
  }
}
