package io.spanwatch.study.network;

import io.spanwatch.checks.Require;
import java.util.function.DoubleConsumer;

/**
 * How drivers choose their routes. Cars and trucks between two places share the routes in
 * proportion. One that does not reach its gap throws {@link IllegalStateException}.
 */
public abstract sealed class RouteChoice permits Wardrop, Logit {
  final double relativeGap;

  RouteChoice(double relativeGap) {
    this.relativeGap = Require.between("relative_gap", relativeGap, 1e-12, 0.1);
  }

  /** Brings the flows to equilibrium, reporting the share of the way that it has come. */
  abstract void balance(LinkFlows traffic, DoubleConsumer progress);

  abstract TrafficResult.Assignment describe(LinkFlows traffic);

  /** The gap falls about geometrically, so its logarithm measures the way. */
  double shareDone(double gap) {
    return Math.max(0, Math.min(1, Math.log(gap) / Math.log(relativeGap)));
  }
}
