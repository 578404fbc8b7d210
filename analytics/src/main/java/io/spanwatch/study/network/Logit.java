package io.spanwatch.study.network;

import io.spanwatch.checks.Require;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Stochastic user equilibrium: path k takes the share exp(−θ C_k) / Σ exp(−θ C_j) at the congested
 * times in minutes (Frangopol and Han 2022, Eq. 5). The gap is the summed difference between the
 * paths' flows and those shares, over all trips.
 */
public final class Logit extends RouteChoice {
  /** In paths balanced, so that a small network may iterate for longer than a large one. */
  private static final long MOST_WORK = 300_000_000;

  private static final int MOST_ITERATIONS = 200_000;
  private static final int MOST_NEWTON_STEPS = 80;

  private final double thetaPerMin;
  private final @Nullable Integer pathsPerPair;

  /** Runs over all loop-free paths or, if a number is given, over that many of the shortest. */
  public Logit(double thetaPerMin, @Nullable Integer pathsPerPair, double relativeGap) {
    super(relativeGap);
    this.thetaPerMin = Require.nonNegative("theta_per_min", thetaPerMin);
    this.pathsPerPair = pathsPerPair;
  }

  /** Throws {@link IllegalArgumentException}, quickly, if the network has too many paths. */
  public void requireFewEnoughPaths(RoadNetwork network) {
    if (pathsPerPair == null) {
      LoopFreePaths.addAll(new LinkFlows(network, network.indexes(List.of())));
    } else {
      LoopFreePaths.requireWithinLimit((long) pathsPerPair * network.demand().size());
    }
  }

  @Override
  void balance(LinkFlows traffic, DoubleConsumer progress) {
    if (pathsPerPair != null) {
      LoopFreePaths.fillWithShortest(traffic, pathsPerPair, share -> progress.accept(share / 2));
    } else if (traffic.closed.isEmpty()) {
      LoopFreePaths.addAll(traffic);
    }
    for (int pair = 0; pair < traffic.routes.size(); pair++) {
      List<Route> routes = traffic.routes.get(pair);
      double[] flows = logitFlows(traffic, pair);
      for (int k = 0; k < flows.length; k++) {
        traffic.add(routes.get(k), flows[k] - routes.get(k).flow);
      }
    }
    Diversion diversion = new Diversion(traffic);
    long paths = paths(traffic);
    while (true) {
      traffic.recount();
      traffic.gap = gap(traffic);
      if (traffic.gap <= relativeGap) {
        return;
      }
      if (traffic.iterations == MOST_ITERATIONS || traffic.iterations * paths > MOST_WORK) {
        throw traffic.unsettled("logit", relativeGap);
      }
      progress.accept(0.5 + shareDone(traffic.gap) / 2);
      traffic.iterations++;
      for (List<Route> routes : traffic.routes) {
        if (routes.size() > 1) {
          Route busiest = Collections.max(routes, Comparator.comparingDouble(route -> route.flow));
          for (Route route : routes) {
            if (!route.equals(busiest)) {
              split(route, busiest, diversion);
            }
          }
        }
      }
    }
  }

  @Override
  TrafficResult.Assignment describe(LinkFlows traffic) {
    return new TrafficResult.Assignment(
        "logit", traffic.gap, traffic.iterations, thetaPerMin, paths(traffic), pathsPerPair);
  }

  /**
   * Splits two routes' joint flow so that x = ln(f1 / f2) equals −θ (C1 − C2), by Newton's method
   * inside a bracket. Each split lowers Fisk's convex objective, whatever θ is.
   */
  private void split(Route first, Route second, Diversion diversion) {
    diversion.between(first, second);
    double joint = first.flow + second.flow;
    double uncongested = -thetaPerMin * diversion.excessMinutes(0);
    double x = Math.max(-700, Math.min(700, Math.log(Math.max(0, first.flow) / second.flow)));
    if (Double.isNaN(x)) {
      return;
    }
    double low = Math.min(x, uncongested);
    double high = Math.max(x, uncongested);
    double enough = 0.01 * (high - low);
    double moved = 0;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      double share = 1 / (1 + Math.exp(-x));
      moved = first.flow - joint * share;
      double residual = x + thetaPerMin * diversion.excessMinutes(moved);
      if (Math.abs(residual) <= Math.min(0.01, Math.max(enough, 1e-13))) {
        break;
      }
      low = residual < 0 ? x : low;
      high = residual < 0 ? high : x;
      double slope = 1 + thetaPerMin * diversion.slope(moved) * joint * share * (1 - share);
      double next = x - residual / slope;
      x = next > low && next < high ? next : (low + high) / 2;
    }
    diversion.move(first, second, moved);
  }

  private double gap(LinkFlows traffic) {
    double misplaced = 0;
    double total = 0;
    for (int pair = 0; pair < traffic.routes.size(); pair++) {
      double[] flows = logitFlows(traffic, pair);
      for (int k = 0; k < flows.length; k++) {
        misplaced += Math.abs(flows[k] - traffic.routes.get(pair).get(k).flow);
        total += flows[k];
      }
    }
    return total == 0 ? 0 : misplaced / total;
  }

  private double[] logitFlows(LinkFlows traffic, int pair) {
    List<Route> routes = traffic.routes.get(pair);
    double[] flows = new double[routes.size()];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < flows.length; k++) {
      flows[k] = routes.get(k).sum(traffic.minutes);
      least = Math.min(least, flows[k]);
    }
    double sum = 0;
    for (int k = 0; k < flows.length; k++) {
      flows[k] = Math.exp(-thetaPerMin * (flows[k] - least));
      sum += flows[k];
    }
    for (int k = 0; k < flows.length; k++) {
      flows[k] *= traffic.network.demand().get(pair).vehicles() / sum;
    }
    return flows;
  }

  private static long paths(LinkFlows traffic) {
    return traffic.routes.stream().mapToLong(List::size).sum();
  }
}
