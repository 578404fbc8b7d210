package io.spanwatch.study.corrosion;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.checks.Require;
import io.spanwatch.study.corrosion.GirderFailure.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The yearly failure probability of a bridge under any schedule of work. Keep one and ask it often,
 * from any thread: it remembers each girder condition that it has met.
 */
public final class GirderBridgeReliability {
  private static final int STATES_REMEMBERED = 2_000;
  private static final int SYSTEMS_REMEMBERED = 100_000;

  private final GirderBridge bridge;
  private final GirderFailure failure;
  private final Cache<GirderCondition, State> states = Caches.ofSize(STATES_REMEMBERED);
  private final Cache<List<GirderCondition>, Double> systems = Caches.ofSize(SYSTEMS_REMEMBERED);

  public GirderBridgeReliability(GirderBridge bridge) {
    this.bridge = bridge;
    failure =
        switch (bridge.resistance()) {
          case UNFITTED -> new UnfittedFailure(bridge);
          case NORMAL_FIT -> new FittedFailure(bridge);
        };
  }

  public GirderBridge bridge() {
    return bridge;
  }

  /** Years 1 to {@code years}, with the same work on every girder. */
  public FailureProfile profile(GirderSchedule all, int years) {
    return profile(Collections.nCopies(bridge.girders(), all), years);
  }

  /** Years 1 to {@code years}, with one schedule for each girder, from one edge to the other. */
  public FailureProfile profile(List<GirderSchedule> schedules, int years) {
    Require.that(schedules.size() == bridge.girders(), "each girder needs one schedule");
    double[] probabilities = new double[years];
    double[] lowestBetas = new double[years];
    for (int year = 1; year <= years; year++) {
      List<GirderCondition> conditions = new ArrayList<>();
      lowestBetas[year - 1] = Double.POSITIVE_INFINITY;
      for (GirderSchedule schedule : schedules) {
        GirderCondition condition = schedule.conditionIn(year);
        conditions.add(condition);
        lowestBetas[year - 1] = Math.min(lowestBetas[year - 1], girderBeta(condition));
      }
      probabilities[year - 1] = systems.get(conditions, this::systemProbability);
    }
    return new FailureProfile(probabilities, lowestBetas);
  }

  /** One girder's annual index in its worst mode. */
  double girderBeta(GirderCondition condition) {
    return states.get(condition, failure::in).lowestBeta();
  }

  private double systemProbability(List<GirderCondition> conditions) {
    double[][] girders =
        conditions.stream()
            .map(one -> states.get(one, failure::in).failureByNode())
            .toArray(double[][]::new);
    double[] weights = failure.weights();
    double[] given = new double[girders.length];
    double sum = 0;
    for (int node = weights.length - 1; node >= 0; node--) {
      double largest = 0;
      for (int i = 0; i < girders.length; i++) {
        given[i] = girders[i][node];
        largest = Math.max(largest, given[i]);
      }
      if (weights[node] * largest > 1e-9 * sum) {
        sum += weights[node] * bridge.system().probability(given);
      }
    }
    return Math.min(1, sum);
  }
}
