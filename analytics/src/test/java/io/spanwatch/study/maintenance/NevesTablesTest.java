package io.spanwatch.study.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.cost.DiscountRate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every figure is as printed by Neves et al. (2004). */
class NevesTablesTest {
  private static final Offset<Double> PRINTED = within(0.1);
  private static final LinearProfile PROFILE = new LinearProfile(7, 0, 0.16);

  /** Table 1: n equal actions that add up to 4. */
  private static final List<Scenario> A_TO_F =
      IntStream.rangeClosed(1, 6)
          .mapToObj(
              n ->
                  Scenario.periodic(
                      "ABCDEF".substring(n - 1, n), 25, 25.0 / n, new Effect(4.0 / n, 0, 0, 0), 50))
          .toList();

  /** The columns are q = 0.5 to 2.5. X is a tie of all six. A row's one figure stands for all. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          0,    0,   200.0A 400.0X 326.6F 266.7F 217.7F
          0,    25,  175.0A 325.0A 393.3E 350.0F 313.3F
          0,    50,  150.0A 250.0A 380.9C 400.0D 393.1E
          0,    75,  125.0A 175.0A 275.0A 350.0B 379.0C
          0,    100, 100.0A
          0.02, 0,   121.9A 200.3F 163.6F 133.6F 109.1F
          0.02, 25,  106.7A 189.9B 197.8F 175.3F 156.9F
          0.02, 50,  91.4A 152.4A 198.7C 204.4D 198.5E
          0.02, 75,  76.2A 106.7A 158.2B 186.9C 197.6C
          0.02, 100, 61.0A
          0.06, 0,   46.6A 55.3F 45.1F 36.8F 30.1F
          0.06, 25,  40.8A 58.1C 54.6F 48.4F 43.3F
          0.06, 50,  34.9A 51.8B 58.5D 58.0E 55.6E
          0.06, 75,  29.1A 40.8A 50.3B 55.5C 58.5D
          0.06, 100, 23.3A
          """)
  void tables2To4(double discountRate, double fixed, String row) {
    String[] cells = row.split(" ");
    for (int column = 0; column < 5; column++) {
      String cell = cells[column % cells.length];
      double printed = Double.parseDouble(cell.substring(0, cell.length() - 1));
      double q = 0.5 * (column + 1);
      ActionCosts costs =
          new ActionCosts(fixed, 100 - fixed, 0, q, q, new DiscountRate(discountRate));
      ProfileStudy.Result result = run(new MaintenanceProblem(PROFILE, costs, 3, 50), A_TO_F);
      assertThat(result.best()).isEqualTo(cell.substring(cell.length() - 1).replace('X', 'A'));
      assertThat(result.scenarios())
          .filteredOn(one -> cell.endsWith("X") || cell.endsWith(one.id()))
          .isNotEmpty()
          .allSatisfy(one -> assertThat(one.cost()).as(cell).isCloseTo(printed, PRINTED));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, B1, 396.8 335.6 341.0 368.9 378.4", "0.06, C1, 92.5 57.4 51.4 51.6 53.5"})
  void table6(double discountRate, String best, String printed) {
    List<Scenario> scenarios =
        List.of(
            Scenario.periodic("A1", 25, 25, new Effect(3.52, 3, 0, 3), 50),
            Scenario.periodic("B1", 25, 13, new Effect(1.6, 3, 0, 3), 50),
            Scenario.periodic("C1", 25, 9, new Effect(0.96, 3, 0, 3), 50),
            Scenario.periodic("D1", 25, 7, new Effect(0.64, 3, 0, 3), 50),
            Scenario.periodic("E1", 25, 5, new Effect(0.32, 3, 0, 3), 50));
    ActionCosts costs = new ActionCosts(50, 50, 50, 1.5, 1.5, new DiscountRate(discountRate));
    ProfileStudy.Result result = run(new MaintenanceProblem(PROFILE, costs, 3, 50), scenarios);
    assertThat(result.best()).isEqualTo(best);
    assertThat(result.scenarios().stream().mapToDouble(Outcome::cost).toArray())
        .containsExactly(numbers(printed), PRINTED);
    assertThat(result.scenarios())
        .extracting(one -> one.actions().get(one.actions().size() - 1).year())
        .containsExactly(25.0, 38.0, 43.0, 46.0, 45.0);
    assertThat(result.scenarios()).allMatch(Outcome::meetsTarget);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 15, 1.4, 0, 0.025, 10, 135.9 235.0 235.0",
    "20, 20, 7, 3, 0, 3, 1236.1 1236.1",
    "10, 10, 0.9, 0, 0.025, 10, 80.0 80.0 80.0 80.0",
    "2, 6, 0, 6, 0, 6, 90.3 90.3 90.3 90.3 90.3 90.3 90.3 90.3",
    "9, 9, 0, 6, 0, 6, 90.3 90.3 90.3 90.3 90.3"
  })
  void table7(
      double first,
      double every,
      double gamma,
      double delay,
      double delta,
      double effect,
      String printed) {
    MaintenanceProblem structure =
        new MaintenanceProblem(
            new LinearProfile(7, 3, 0.16),
            new ActionCosts(0, 100, 100, 2.5, 2.5, new DiscountRate(0)),
            4,
            50);
    Outcome outcome =
        structure.follow(
            Scenario.periodic("", first, every, new Effect(gamma, delay, delta, effect), 50));
    assertThat(outcome.actions().stream().mapToDouble(Outcome.Applied::cost).toArray())
        .containsExactly(numbers(printed), PRINTED);
    assertThat(outcome.meetsTarget()).isTrue();
  }

  @Test
  void aCheaperScenarioThatMissesTheTargetIsNotBest() {
    MaintenanceProblem structure =
        new MaintenanceProblem(
            PROFILE, new ActionCosts(50, 50, 0, 1, 1, new DiscountRate(0)), 3, 50);
    Scenario weak = Scenario.periodic("weak", 25, 25, new Effect(3.9, 0, 0, 0), 50);
    Scenario weaker = Scenario.periodic("weaker", 25, 25, new Effect(1, 0, 0, 0), 50);
    assertThat(run(structure, List.of(weak, A_TO_F.get(0))).best()).isEqualTo("A");
    ProfileStudy.Result missed = run(structure, List.of(weaker, weak));
    assertThat(missed.best()).isNull();
    assertThat(missed.nearest()).isEqualTo("weak");
  }

  private static ProfileStudy.Result run(MaintenanceProblem structure, List<Scenario> scenarios) {
    return new ProfileStudy(structure, scenarios, new PlanSearch(List.of(), 0, 1), List.of())
        .run(done -> {});
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
