package io.spanwatch.study.network;

import io.spanwatch.study.network.TrafficResult.LinkFlow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleConsumer;

/** The traffic on an intact network, against which closures are priced. Threads may share it. */
public final class Equilibrium {
  private final RoadNetwork network;
  private final RouteChoice routeChoice;
  private final LinkFlows intact;
  private final double[] lengthsKm;
  private final double[] tripHours;
  private final double[] tripKm;

  /** Assigns the demand, reporting the share of the work done. */
  public Equilibrium(RoadNetwork network, RouteChoice routeChoice, DoubleConsumer progress) {
    this.network = network;
    this.routeChoice = routeChoice;
    intact = new LinkFlows(network, new BitSet());
    routeChoice.balance(intact, progress);
    lengthsKm = network.links().stream().mapToDouble(Link::lengthKm).toArray();
    tripHours = intact.perTrip(intact.travelHours());
    tripKm = intact.perTrip(lengthsKm);
  }

  public TrafficResult traffic() {
    double[] trucks = new double[lengthsKm.length];
    List<Trips> unserved = new ArrayList<>();
    for (int pair = 0; pair < tripHours.length; pair++) {
      Trips trips = network.demand().get(pair);
      if (Double.isNaN(tripHours[pair])) {
        unserved.add(trips);
      }
      for (Route route : intact.routes.get(pair)) {
        for (int link : route.links) {
          trucks[link] += route.flow * trips.trucksPerDay() / trips.vehicles();
        }
      }
    }
    List<LinkFlow> links = new ArrayList<>();
    double km = 0;
    for (int i = 0; i < trucks.length; i++) {
      Link link = intact.links[i];
      double flow = Math.max(0, intact.flows[i]);
      double minutes = link.timeMin(flow);
      double load = flow / link.capacityPerDay();
      links.add(
          new LinkFlow(
              link.id(),
              link.from(),
              link.to(),
              flow,
              trucks[i],
              minutes,
              flow * minutes / 60,
              load));
      km += flow * link.lengthKm();
    }
    return new TrafficResult(
        routeChoice.describe(intact),
        network.demand().stream().mapToDouble(Trips::vehicles).sum(),
        links.stream().mapToDouble(LinkFlow::hoursPerDay).sum(),
        km,
        unserved,
        links);
  }

  /** Finds the equilibrium without these links, and prices its difference from this one. */
  public Closure close(Collection<String> linkIds, UserCosts prices, DoubleConsumer progress) {
    LinkFlows closed = intact.without(network.indexes(linkIds));
    routeChoice.balance(closed, progress);
    double[] hours = closed.perTrip(closed.travelHours());
    double[] km = closed.perTrip(lengthsKm);
    List<Trips> stranded = new ArrayList<>();
    double extraHours = 0;
    double extraKm = 0;
    double timeCost = 0;
    double distanceCost = 0;
    for (int pair = 0; pair < hours.length; pair++) {
      Trips trips = network.demand().get(pair);
      if (!Double.isNaN(hours[pair])) {
        double longerH = hours[pair] - tripHours[pair];
        double longerKm = km[pair] - tripKm[pair];
        extraHours += trips.vehicles() * longerH;
        extraKm += trips.vehicles() * longerKm;
        timeCost +=
            longerH
                * (trips.carsPerDay() * prices.carPerH()
                    + trips.trucksPerDay() * prices.truckPerH());
        distanceCost +=
            longerKm
                * (trips.carsPerDay() * prices.carPerKm()
                    + trips.trucksPerDay() * prices.truckPerKm());
      } else if (!Double.isNaN(tripHours[pair])) {
        stranded.add(trips);
      }
    }
    double lost = stranded.stream().mapToDouble(Trips::vehicles).sum();
    Double price = prices.strandedTrip();
    if (lost > 0 && price == null) {
      return new Closure(extraHours, extraKm, null, null, null, lost, stranded, closed.gap);
    }
    double total = timeCost + distanceCost + (price == null ? 0 : price * lost);
    return new Closure(
        extraHours, extraKm, timeCost, distanceCost, total, lost, stranded, closed.gap);
  }
}
