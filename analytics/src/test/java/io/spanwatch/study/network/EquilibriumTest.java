package io.spanwatch.study.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.study.network.TrafficResult.LinkFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EquilibriumTest {
  private static final UserCosts PRICES = new UserCosts(60, 120, 1, 3, null);

  @Test
  void closingBraessLinkSavesTime() {
    // Braess (1968): six drivers take 92 minutes each with the shortcut, and 83 without it.
    List<Link> links =
        List.of(
            linear("a", "b", 1e-9, 10),
            linear("b", "d", 50, 1),
            linear("a", "c", 50, 1),
            linear("c", "d", 1e-9, 10),
            linear("b", "c", 10, 1));
    Equilibrium intact = solve(links, List.of(new Trips("a", "d", 4, 2)), new Wardrop(1e-12));
    assertThat(flows(intact)).containsExactly(new double[] {4, 2, 2, 4, 2}, within(1e-6));
    Closure closure = intact.close(List.of("bc"), PRICES, done -> {});
    assertThat(closure.timeCostPerDay()).isCloseTo(-9 * (4 * 1 + 2 * 2), within(1e-5));
    // A third of the trips crossed three 1 km links, and now cross two.
    assertThat(closure.distanceCostPerDay()).isCloseTo(-(4 * 1 + 2 * 3) / 3.0, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 1, 50, 2000})
  void logitFlowsReproduceThemselvesOnParallelLinks(double theta) {
    List<Link> links =
        List.of(
            new Link("1", "a", "b", 10, 1, 100, 0.15, 4, 0),
            new Link("2", "a", "b", 12, 1, 200, 0.15, 4, 0),
            new Link("3", "a", "b", 13, 1, 50, 0.15, 4, 0));
    for (Integer paths : Arrays.asList(null, 3, 7)) {
      TrafficResult traffic =
          solve(links, List.of(new Trips("a", "b", 900, 0)), new Logit(theta, paths, 1e-8))
              .traffic();
      LinkFlow first = traffic.links().get(0);
      assertThat(traffic.links().stream().mapToDouble(LinkFlow::flow).sum())
          .isCloseTo(900, within(1e-6));
      for (LinkFlow link : traffic.links()) {
        // Eq. 5, as a ratio of two paths' shares.
        assertThat(Math.log(link.flow() / first.flow()))
            .isCloseTo(-theta * (link.timeMin() - first.timeMin()), within(1e-5));
      }
    }
  }

  @Test
  void noRoutePassesThroughAZone() {
    List<Link> links =
        List.of(linear("a", "z", 1, 0), linear("z", "b", 1, 0), linear("a", "b", 9, 0));
    List<Trips> demand =
        List.of(new Trips("a", "b", 5, 0), new Trips("a", "z", 2, 0), new Trips("z", "b", 1, 0));
    RoadNetwork network = new RoadNetwork(links, demand, Set.of("z"));
    for (RouteChoice model :
        List.of(new Wardrop(1e-6), new Logit(1, null, 1e-6), new Logit(1, 2, 1e-6))) {
      assertThat(flows(new Equilibrium(network, model, done -> {}))).containsExactly(2, 1, 5);
    }
  }

  @Test
  void strandedTripsAreNeverFree() {
    List<Link> links = List.of(linear("a", "b", 1, 0), linear("b", "c", 1, 0));
    List<Trips> demand = List.of(new Trips("a", "b", 5, 0), new Trips("a", "c", 7, 3));
    for (RouteChoice model :
        List.of(new Wardrop(1e-6), new Logit(1, null, 1e-6), new Logit(1, 2, 1e-6))) {
      Equilibrium intact = solve(links, demand, model);
      Closure closure = intact.close(List.of("bc"), PRICES, done -> {});
      assertThat(closure.stranded()).containsExactly(demand.get(1));
      assertThat(closure.userCostPerDay()).isNull();
      assertThat(closure.timeCostPerDay()).isNull();
      UserCosts priced = new UserCosts(60, 120, 1, 3, 50.0);
      assertThat(intact.close(List.of("bc"), priced, done -> {}).userCostPerDay()).isEqualTo(500);
    }
  }

  @Test
  void tooManyPathsAreRefusedOrLimited() {
    RoadNetwork grid = grid(7, new Random(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Logit(1, null, 1e-6).requireFewEnoughPaths(grid))
        .withMessageContaining("paths_per_pair");
    TrafficResult traffic = new Equilibrium(grid, new Logit(1, 3, 1e-6), done -> {}).traffic();
    assertThat(traffic.assignment().paths()).isEqualTo(3L * grid.demand().size());
  }

  /** Floyd and Warshall's shortest times give the gap independently. */
  @Property(seed = "5", tries = 30)
  void noDriverCanDoBetter(@ForAll long seed) {
    RoadNetwork network = grid(4, new Random(seed));
    TrafficResult traffic = new Equilibrium(network, new Wardrop(1e-8), done -> {}).traffic();
    double[][] minutes = new double[16][16];
    Arrays.stream(minutes).forEach(row -> Arrays.fill(row, 1e18));
    double[] surplus = new double[16];
    for (LinkFlow link : traffic.links()) {
      minutes[Integer.parseInt(link.from())][Integer.parseInt(link.to())] = link.timeMin();
      surplus[Integer.parseInt(link.from())] -= link.flow();
      surplus[Integer.parseInt(link.to())] += link.flow();
    }
    for (int via = 0; via < 16; via++) {
      for (double[] row : minutes) {
        for (int to = 0; to < 16; to++) {
          row[to] = Math.min(row[to], row[via] + minutes[via][to]);
        }
      }
    }
    double leastHours = 0;
    for (Trips trips : network.demand()) {
      int origin = Integer.parseInt(trips.origin());
      int destination = Integer.parseInt(trips.destination());
      leastHours += trips.vehicles() * minutes[origin][destination] / 60;
      surplus[origin] += trips.vehicles();
      surplus[destination] -= trips.vehicles();
    }
    assertThat(surplus).containsExactly(new double[16], within(1e-6));
    assertThat(1 - leastHours / traffic.hoursPerDay())
        .isCloseTo(traffic.assignment().relativeGap(), within(1e-12))
        .isLessThan(1.01e-8);
  }

  private static RoadNetwork grid(int side, Random random) {
    List<Link> links = new ArrayList<>();
    List<Trips> demand = new ArrayList<>();
    for (int from = 0; from < side * side; from++) {
      for (int to = 0; to < side * side; to++) {
        if (Math.abs(from / side - to / side) + Math.abs(from % side - to % side) == 1) {
          double minutes = 1 + 4 * random.nextDouble();
          double capacity = 100 + random.nextInt(400);
          links.add(
              new Link(
                  from + "-" + to,
                  "" + from,
                  "" + to,
                  minutes,
                  1,
                  capacity,
                  0.15,
                  1 + random.nextInt(5),
                  0));
        }
      }
      demand.add(new Trips("" + from, "" + random.nextInt(side * side), random.nextInt(900), 50));
    }
    return new RoadNetwork(links, demand, Set.of());
  }

  /** A 1 km link that takes {@code minutes + perVehicle × flow}. */
  private static Link linear(String from, String to, double minutes, double perVehicle) {
    return new Link(from + to, from, to, minutes, 1, 1, perVehicle / minutes, 1, 0);
  }

  private static Equilibrium solve(List<Link> links, List<Trips> demand, RouteChoice model) {
    return new Equilibrium(new RoadNetwork(links, demand, Set.of()), model, done -> {});
  }

  private static double[] flows(Equilibrium equilibrium) {
    return equilibrium.traffic().links().stream().mapToDouble(LinkFlow::flow).toArray();
  }
}
