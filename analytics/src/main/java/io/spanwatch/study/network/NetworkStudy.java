package io.spanwatch.study.network;

import io.spanwatch.fleet.Closures;
import io.spanwatch.fleet.FleetFront.Disruption;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.reliability.StandardNormal;
import io.spanwatch.study.Study;
import io.spanwatch.study.network.NetworkResult.BridgeResult;
import io.spanwatch.study.network.NetworkResult.Programmes;
import io.spanwatch.study.network.NetworkResult.Risk;
import io.spanwatch.study.network.ReplacementPlanning.Asset;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Traffic, closures, risk and replacement programmes on one network (Frangopol and Han 2022).
 *
 * @param counts if there are any, the network's demand is only the first guess of an estimate
 * @param planning null where the study stops at the users' costs
 * @param warnings what the reader of the result should know about the input
 */
public record NetworkStudy(
    String currency,
    RoadNetwork network,
    List<LinkCount> counts,
    RouteChoice routeChoice,
    UserCosts userCosts,
    List<NetworkBridge> bridges,
    @Nullable ReplacementPlanning planning,
    List<String> warnings)
    implements Study<NetworkResult> {

  /** Runs the study as far as the users' costs, which is all that a fleet's plan needs of it. */
  public Closures closures() {
    NetworkResult result;
    try {
      result =
          new NetworkStudy(
                  currency, network, counts, routeChoice, userCosts, bridges, null, warnings)
              .run(done -> {});
    } catch (IllegalStateException noEquilibrium) {
      return new Closures(
          Map.of(), List.of("The users' costs are left out: " + noEquilibrium.getMessage() + "."));
    }
    List<String> said = new ArrayList<>(warnings);
    if (result.estimatedDemand() != null) {
      said.addAll(DemandFromCounts.warnings(result.estimatedDemand(), bridges));
    }
    if (!result.unserved().isEmpty()) {
      said.add("Some trips have no route with every bridge open; 'spanwatch network' lists them.");
    }
    Map<String, Disruption> byBridge = new HashMap<>();
    for (BridgeResult one : result.bridges()) {
      byBridge.put(
          one.id(),
          new Disruption(
              currency, one.userCostPerDay(), one.downtimeDays(), one.strandedTripsPerDay()));
    }
    return new Closures(byBridge, said);
  }

  @Override
  public NetworkResult run(DoubleConsumer progress) {
    if (counts.isEmpty()) {
      return run(network, null, progress);
    }
    EstimatedDemand demand =
        new DemandFromCounts(network, routeChoice, counts)
            .estimate(done -> progress.accept(done / 2));
    return run(network.withDemand(demand.trips()), demand, done -> progress.accept((1 + done) / 2));
  }

  private NetworkResult run(
      RoadNetwork loaded, @Nullable EstimatedDemand estimated, DoubleConsumer progress) {
    int stages = 1 + bridges.size() * (planning == null ? 1 : 2);
    Equilibrium intact =
        new Equilibrium(loaded, routeChoice, done -> progress.accept(done / stages));
    TrafficResult traffic = intact.traffic();
    List<String> said = new ArrayList<>(warnings);
    if (estimated != null) {
      said.addAll(DemandFromCounts.warnings(estimated, bridges));
    }
    if (!traffic.unserved().isEmpty()) {
      said.add("With every bridge open, " + describe(traffic.unserved()) + ". They are left out.");
    }
    List<BridgeResult> results = new ArrayList<>();
    List<Asset> assets = new ArrayList<>();
    for (NetworkBridge bridge : bridges) {
      int stage = 1 + results.size();
      Closure closure =
          intact.close(bridge.links(), userCosts, done -> progress.accept((stage + done) / stages));
      BridgeResult result = result(bridge, closure);
      results.add(result);
      if (!closure.stranded().isEmpty()) {
        said.add(strandedWarning(bridge, closure));
      }
      if (result.risk() != null) {
        assets.add(
            new Asset(
                bridge.id(),
                Objects.requireNonNull(bridge.superstructure()),
                Objects.requireNonNull(result.consequence())));
      }
    }
    Risk risk = null;
    Programmes programmes = null;
    long ageing = bridges.stream().filter(bridge -> bridge.superstructure() != null).count();
    if (planning != null && assets.size() < ageing) {
      said.add("The network's risk and programmes need a price for stranded trips.");
    } else if (planning != null && !assets.isEmpty()) {
      risk = total(results, planning.life());
      double before = 1.0 + bridges.size();
      programmes =
          planning.plan(assets, done -> progress.accept((before + done * bridges.size()) / stages));
      said.addAll(warningsAbout(programmes));
    }
    return new NetworkResult(
        currency,
        traffic.assignment(),
        traffic.tripsPerDay(),
        traffic.hoursPerDay(),
        traffic.kmPerDay(),
        traffic.unserved(),
        traffic.links(),
        estimated,
        results,
        risk,
        programmes,
        said);
  }

  private BridgeResult result(NetworkBridge bridge, Closure closure) {
    Double consequence = bridge.consequence(closure);
    Superstructure superstructure = bridge.superstructure();
    List<Double> betas = List.of();
    Risk risk = null;
    if (planning != null && superstructure != null) {
      double[] probabilities = superstructure.probabilities(planning.life());
      betas = Arrays.stream(probabilities).map(StandardNormal::index).boxed().toList();
      if (consequence != null) {
        risk =
            new Risk(
                planning.life().risk(probabilities, consequence),
                Arrays.stream(LifeCycle.annualRisk(probabilities, consequence)).boxed().toList());
      }
    }
    return new BridgeResult(
        bridge.id(),
        bridge.links(),
        bridge.rebuildCost(),
        bridge.downtimeDays(),
        closure.extraHoursPerDay(),
        closure.extraKmPerDay(),
        closure.timeCostPerDay(),
        closure.distanceCostPerDay(),
        closure.userCostPerDay(),
        closure.strandedTripsPerDay(),
        closure.stranded(),
        closure.relativeGap(),
        consequence,
        betas,
        risk);
  }

  private static Risk total(List<BridgeResult> results, LifeCycle life) {
    List<Risk> risks = results.stream().map(BridgeResult::risk).filter(Objects::nonNull).toList();
    return new Risk(
        risks.stream().mapToDouble(Risk::lifeCycle).sum(),
        IntStream.range(0, life.horizonYears())
            .mapToObj(year -> risks.stream().mapToDouble(one -> one.annual().get(year)).sum())
            .toList());
  }

  private static List<String> warningsAbout(Programmes programmes) {
    List<String> said = new ArrayList<>();
    if (!programmes.withinBudget()) {
      said.add(
          "No programme keeps the yearly budget, because repainting alone exceeds it. The one that"
              + " overspends least is shown.");
    }
    if (programmes.chosen() != null
        && programmes.targetRisk() != null
        && programmes.chosen().risk() > programmes.targetRisk()) {
      said.add("No programme meets the target risk. The nearest is shown.");
    }
    return said;
  }

  private static String strandedWarning(NetworkBridge bridge, Closure closure) {
    return "With %s closed, %s.%s"
        .formatted(
            bridge.id(),
            describe(closure.stranded()),
            closure.userCostPerDay() == null
                ? " The cost is unknown until user_costs.stranded_trip gives them a price."
                : "");
  }

  private static String describe(List<Trips> stranded) {
    double trips = stranded.stream().mapToDouble(Trips::vehicles).sum();
    return "%s trips a day are stranded with no route, %sfrom %s to %s"
        .formatted(
            Numbers.plain(Math.ceil(trips - 1e-6)),
            stranded.size() > 1 ? "among them those " : "",
            stranded.get(0).origin(),
            stranded.get(0).destination());
  }
}
