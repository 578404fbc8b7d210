package io.spanwatch.study.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.study.network.EstimatedDemand.CountedLink;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandFromCountsTest {
  private static final List<Link> ROAD = List.of(link("a", "b", 1), link("b", "c", 1));
  private static final RouteChoice WARDROP = new Wardrop(1e-6);

  @Test
  void aRoadOfTwoLinksHasThePapersSolution() {
    // By hand: T(ab) = X, T(bc) = Y and T(ac) = X Y, so X = 20 and Y = 30 give 620 and 630.
    EstimatedDemand demand =
        estimate(
            DemandFromCounts.withEvenGuess(ROAD, Set.of()),
            new LinkCount("ab", 620, 0),
            new LinkCount("bc", 630, 0));
    double[] cars = demand.trips().stream().mapToDouble(Trips::carsPerDay).toArray();
    assertThat(cars).containsExactly(new double[] {20, 600, 30}, within(0.1));
    assertThat(demand.trips()).allMatch(trips -> trips.trucksPerDay() == 0);
  }

  @Test
  void aFirstGuessKeepsItsPatternAndWhatNoCountSees() {
    List<Trips> guess =
        List.of(
            new Trips("a", "b", 100, 10), new Trips("a", "c", 300, 0), new Trips("b", "c", 70, 7));
    EstimatedDemand demand =
        estimate(new RoadNetwork(ROAD, guess, Set.of()), new LinkCount("ab", 800, 50));
    assertThat(
            demand.trips().stream()
                .flatMapToDouble(one -> DoubleStream.of(one.carsPerDay(), one.trucksPerDay()))
                .toArray())
        .containsExactly(new double[] {200, 50, 600, 0, 70, 7}, within(0.1));
    assertThat(
            DemandFromCounts.warnings(
                demand, List.of(new NetworkBridge("X", List.of("bc"), 1, 1, null))))
        .anyMatch(text -> text.contains("1 pair of places"))
        .anyMatch(text -> text.contains("no count") && text.contains("X"));
  }

  @Test
  void countsThatContradictEachOtherAreMetBetweenAndWarnedOf() {
    RoadNetwork through = DemandFromCounts.withEvenGuess(ROAD, Set.of("a", "c"));
    EstimatedDemand demand =
        estimate(through, new LinkCount("ab", 1000, 0), new LinkCount("bc", 2000, 0));
    assertThat(demand.links())
        .allSatisfy(
            link -> assertThat(link.carsAssigned()).isCloseTo(1500, withinPercentage(0.01)));
    assertThat(DemandFromCounts.warnings(demand, List.of()))
        .anyMatch(text -> text.contains("from their count on ab, bc"));
  }

  /**
   * The counts are the equilibrium of a random demand on a congested grid. Deterministic routes
   * swing with the demand, so they come less near, and the result must show how near.
   */
  @ParameterizedTest
  @CsvSource({"1, false, 0.12", "2, false, 0.12", "3, true, 0.02", "4, true, 0.02"})
  void countsThatSomeDemandGivesAreGivenBack(int seed, boolean logit, double tolerance) {
    Random random = new Random(seed);
    List<Link> grid = new ArrayList<>();
    for (int node = 0; node < 9; node++) {
      for (int next : new int[] {node % 3 < 2 ? node + 1 : 9, node + 3}) {
        if (next < 9) {
          grid.add(link("n" + node, "n" + next, 1 + 2 * random.nextDouble()));
          grid.add(link("n" + next, "n" + node, 1 + 2 * random.nextDouble()));
        }
      }
    }
    RouteChoice choice = logit ? new Logit(1, null, 1e-6) : WARDROP;
    RoadNetwork even = DemandFromCounts.withEvenGuess(grid, Set.of());
    RoadNetwork truth =
        even.withDemand(
            even.demand().stream()
                .map(
                    one ->
                        new Trips(
                            one.origin(),
                            one.destination(),
                            random.nextInt(2000),
                            random.nextInt(200)))
                .toList());
    List<LinkCount> counts =
        new Equilibrium(truth, choice, done -> {})
            .traffic().links().stream()
                .map(
                    link ->
                        new LinkCount(
                            link.id(), link.flow() - link.trucksPerDay(), link.trucksPerDay()))
                .toList();
    EstimatedDemand demand = new DemandFromCounts(even, choice, counts).estimate(done -> {});
    assertThat(demand.links()).map(CountedLink::miss).allMatch(miss -> miss < tolerance);
    assertThat(
            demand.links().stream()
                .mapToDouble(link -> link.carsAssigned() + link.trucksAssigned())
                .toArray())
        .containsExactly(
            new Equilibrium(even.withDemand(demand.trips()), choice, done -> {})
                .traffic().links().stream().mapToDouble(TrafficResult.LinkFlow::flow).toArray(),
            within(1e-3));
  }

  private static EstimatedDemand estimate(RoadNetwork guessed, LinkCount... counts) {
    return new DemandFromCounts(guessed, WARDROP, List.of(counts)).estimate(done -> {});
  }

  private static Link link(String from, String to, double minutes) {
    return new Link(from + to, from, to, minutes, 1, 8000, 0.15, 4, 0);
  }
}
