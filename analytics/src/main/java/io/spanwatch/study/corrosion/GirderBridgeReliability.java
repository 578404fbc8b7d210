package io.spanwatch.study.corrosion;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.checks.Require;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.reliability.StandardNormal;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The yearly failure probability of a bridge under any schedule of work. Keep one and ask it often,
 * from any thread: it remembers each girder condition that it has met.
 *
 * <p>As in Frangopol and Han, the resistance is fitted by a normal distribution and Eq. 15 is
 * solved by FORM. Each margin is then split into a part that the girders share (the loads, the
 * model errors, and the correlated part of the resistance) and a part of its own. Given the shared
 * part the girders are independent, so the system's probability is a single integral.
 */
public final class GirderBridgeReliability {
  private static final int NODES = SharedDemand.NODES;
  private static final int MOST_REMEMBERED = 20_000;
  private static final double[] WEIGHTS =
      IntStream.range(0, NODES)
          .mapToDouble(node -> SharedDemand.STEP * StandardNormal.density(SharedDemand.score(node)))
          .toArray();

  private final GirderBridge bridge;
  private final List<CapacityCurve> curves;
  private final List<SharedDemand> demands;
  private final Cache<GirderCondition, State> states = Caches.ofSize(MOST_REMEMBERED);
  private final Cache<Integer, double[]> failureByDamage =
      Caches.ofSize(FailureMode.values().length);

  public GirderBridgeReliability(GirderBridge bridge) {
    this.bridge = bridge;
    this.demands = bridge.loads().stream().map(SharedDemand::new).toList();
    this.curves =
        bridge.loads().stream()
            .map(loads -> new CapacityCurve(bridge.girder(), loads.mode()))
            .toList();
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
      State[] girders = new State[schedules.size()];
      lowestBetas[year - 1] = Double.POSITIVE_INFINITY;
      for (int i = 0; i < girders.length; i++) {
        girders[i] = states.get(schedules.get(i).conditionIn(year), this::solve);
        lowestBetas[year - 1] = Math.min(lowestBetas[year - 1], girders[i].lowestBeta);
      }
      probabilities[year - 1] = systemProbability(girders);
    }
    return new FailureProfile(probabilities, lowestBetas);
  }

  /**
   * One girder's yearly probability in its worst mode, without the normal fit: averaged over the
   * damage itself. Fast corrosion is far likelier than the fit allows, so this is the higher one.
   */
  public double unfittedProbability(GirderCondition condition) {
    double[] damages = bridge.girder().damages(condition);
    double worst = 0;
    for (int mode = 0; mode < curves.size(); mode++) {
      GirderLoads loads = bridge.loads().get(mode);
      CapacityCurve curve = curves.get(mode);
      double[] table =
          failureByDamage.get(
              mode,
              key ->
                  curve.tabulate(
                      r -> StandardNormal.cdf(-loads.designPoint(r.fittedNormal()).beta())));
      worst = Math.max(worst, curve.average(table, damages));
    }
    return worst;
  }

  private double systemProbability(State[] girders) {
    double[] given = new double[girders.length];
    double sum = 0;
    for (int node = NODES - 1; node >= 0; node--) {
      double largest = 0;
      for (int i = 0; i < girders.length; i++) {
        given[i] = girders[i].failureByNode[node];
        largest = Math.max(largest, given[i]);
      }
      if (WEIGHTS[node] * largest > 1e-9 * sum) {
        sum += WEIGHTS[node] * bridge.system().probability(given);
      }
    }
    return Math.min(1, sum);
  }

  private State solve(GirderCondition condition) {
    double[] damages = bridge.girder().damages(condition);
    State state = new State();
    for (int mode = 0; mode < curves.size(); mode++) {
      CapacityCurve.Resistance resistance = curves.get(mode).resistance(damages);
      Distribution fitted = resistance.fittedNormal();
      state.lowestBeta =
          Math.min(state.lowestBeta, bridge.loads().get(mode).designPoint(fitted).beta());
      double sharedVariance =
          bridge.correlation().strength() * resistance.strengthVariance()
              + bridge.correlation().corrosion() * resistance.corrosionVariance();
      double ownSd = Math.sqrt(Math.max(0, fitted.sd() * fitted.sd() - sharedVariance));
      double[] demand = demands.get(mode).withShortfall(Math.sqrt(sharedVariance));
      for (int node = 1; node < NODES; node++) {
        // A narrower own part than the nodes' spacing could not be integrated.
        double sd = Math.max(ownSd + 1e-9, 0.6 * (demand[node] - demand[node - 1]));
        double p = StandardNormal.cdf((demand[node] - fitted.mean()) / sd);
        state.failureByNode[node] += p * (1 - state.failureByNode[node]);
      }
    }
    return state;
  }

  private static final class State {
    final double[] failureByNode = new double[NODES];
    double lowestBeta = Double.POSITIVE_INFINITY;
  }
}
