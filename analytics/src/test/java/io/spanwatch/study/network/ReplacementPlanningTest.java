package io.spanwatch.study.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.cost.DiscountRate;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.SearchSettings;
import io.spanwatch.optimisation.Work;
import io.spanwatch.study.network.NetworkResult.Programmes;
import io.spanwatch.study.network.ReplacementPlanning.Asset;
import io.spanwatch.study.network.Superstructure.Ageing;
import io.spanwatch.study.network.Superstructure.Replacement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacementPlanningTest {
  private static final int YEARS = 14;
  private static final int NEVER = -1;
  private static final int[] AGES = {45, 30, 30, 58, 20};
  private static final double[] COSTS = {500, 410, 380, 730, 290};
  private static final double[] CONSEQUENCES = {9e4, 2e5, 1.5e5, 3e4, 4e5};

  /** Bridges 1 and 2 are a pair. The enumeration has its own Eqs. 6 and 12 to 14. */
  @ParameterizedTest
  @ValueSource(doubles = {1e9, 900, 600})
  void theFrontIsThatOfFullEnumeration(double budget) {
    List<double[]> all = new ArrayList<>();
    for (int a = NEVER; a < YEARS; a++) {
      for (int pair = NEVER; pair < YEARS; pair++) {
        for (int old = NEVER; old <= 75 - 10 - 58; old++) {
          for (int e = NEVER; e < YEARS; e++) {
            addIfAffordable(all, new int[] {a, pair, pair, old, e}, budget);
          }
        }
      }
    }
    all.sort(
        Comparator.<double[]>comparingDouble(one -> one[0]).thenComparingDouble(one -> one[1]));
    List<double[]> exact = new ArrayList<>();
    for (double[] one : all) {
      if (exact.isEmpty() || one[1] < exact.get(exact.size() - 1)[1]) {
        exact.add(one);
      }
    }
    List<Programme> front = plan(budget, 1).front();
    assertThat(exact).hasSizeGreaterThan(20);
    assertThat(front.stream().mapToDouble(Programme::cost).toArray())
        .containsExactly(exact.stream().mapToDouble(one -> one[0]).toArray(), within(1e-6));
    assertThat(front.stream().mapToDouble(Programme::risk).toArray())
        .containsExactly(exact.stream().mapToDouble(one -> one[1]).toArray(), within(1e-6));
  }

  @Test
  void aSeedRepeatsAndTheRisksRemovedAddUp() {
    List<Programme> front = plan(900, 7).front();
    assertThat(plan(900, 7).front()).isEqualTo(front);
    for (Programme one : front) {
      assertThat(one.risk() + one.works().stream().mapToDouble(Work::riskRemoved).sum())
          .isCloseTo(front.get(0).risk(), within(1e-6));
    }
  }

  @Test
  void aBudgetBelowTheRepaintingShowsTheNearest() {
    Programmes programmes = plan(5, 1);
    assertThat(programmes.withinBudget()).isFalse();
    assertThat(programmes.front()).hasSize(1);
  }

  private static Programmes plan(double budget, long seed) {
    Ageing ageing = new Ageing(ReplacementPlanningTest::probability, 25, 40);
    List<Asset> assets =
        IntStream.range(0, AGES.length)
            .mapToObj(
                i ->
                    new Asset(
                        "B" + i,
                        new Superstructure(
                            AGES[i],
                            75,
                            ageing,
                            new Replacement("replace", COSTS[i], ageing),
                            null),
                        CONSEQUENCES[i]))
            .toList();
    SearchSettings search = new SearchSettings(seed, 60, 100);
    return new ReplacementPlanning(
            new LifeCycle(YEARS, new DiscountRate(0.02)),
            List.of(List.of("B1", "B2")),
            budget,
            null,
            search,
            10_000)
        .plan(assets, done -> {});
  }

  private static void addIfAffordable(List<double[]> all, int[] replacedIn, double budget) {
    double[] spent = new double[YEARS];
    double risk = 0;
    for (int bridge = 0; bridge < AGES.length; bridge++) {
      int age = AGES[bridge];
      double standing = 1;
      for (int year = 0; year < YEARS; year++) {
        if (year == replacedIn[bridge]) {
          spent[year] += COSTS[bridge];
          age = 0;
        } else if (age % 25 == 0) {
          spent[year] += 40;
        }
        double p = probability(++age);
        risk += standing * p * CONSEQUENCES[bridge] / Math.pow(1.02, year);
        standing *= 1 - p;
      }
    }
    if (Arrays.stream(spent).allMatch(amount -> amount <= budget)) {
      double cost = IntStream.range(0, YEARS).mapToDouble(y -> spent[y] / Math.pow(1.02, y)).sum();
      all.add(new double[] {cost, risk});
    }
  }

  private static double probability(int age) {
    return 1e-5 * Math.exp(age / 9.0);
  }
}
