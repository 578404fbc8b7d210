package io.spanwatch.study.network;

/** Moves traffic from one route to another. Only the links that they do not share are touched. */
final class Diversion {
  private final LinkFlows traffic;
  private final long[] marks;
  private final int[] links;
  private final int[] signs;
  private long mark;
  private int count;

  Diversion(LinkFlows traffic) {
    this.traffic = traffic;
    marks = new long[traffic.links.length];
    links = new int[traffic.links.length];
    signs = new int[traffic.links.length];
  }

  void between(Route from, Route to) {
    count = 0;
    collect(from, to, -1);
    collect(to, from, 1);
  }

  /** How much longer the first route would take than the second, once this flow had moved. */
  double excessMinutes(double moved) {
    double excess = 0;
    for (int i = 0; i < count; i++) {
      Link link = traffic.links[links[i]];
      excess -=
          signs[i] * (link.timeMin(traffic.flows[links[i]] + signs[i] * moved) + link.penaltyMin());
    }
    return excess;
  }

  /** How fast the excess falls with the flow moved: the sum of the links' dt/df. */
  double slope(double moved) {
    double slope = 0;
    for (int i = 0; i < count; i++) {
      Link link = traffic.links[links[i]];
      double flow = traffic.flows[links[i]] + signs[i] * moved;
      if (flow > 0) {
        slope += link.bprPower() * (link.timeMin(flow) - link.freeTimeMin()) / flow;
      }
    }
    return slope;
  }

  void move(Route from, Route to, double flow) {
    from.flow -= flow;
    to.flow += flow;
    for (int i = 0; i < count; i++) {
      traffic.addToLink(links[i], signs[i] * flow);
    }
  }

  private void collect(Route route, Route other, int sign) {
    mark++;
    for (int link : other.links) {
      marks[link] = mark;
    }
    for (int link : route.links) {
      if (marks[link] != mark) {
        links[count] = link;
        signs[count++] = sign;
      }
    }
  }
}
