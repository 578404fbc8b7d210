package io.spanwatch.study.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.cost.DiscountRate;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlanSearchTest {
  private static final LinearProfile PROFILE = new LinearProfile(7, 0, 0.16);
  private static final ActionCosts COSTS = new ActionCosts(50, 50, 50, 2, 2, new DiscountRate(0));

  @Test
  void findsTheClosedFormOptimum() {
    // n equal rises of 4/n cost 50 n + 800/n, which is least at n = 4.
    Outcome plan = best(3, new Effect(9, 0, 0, 0), 1);
    assertThat(plan.actions()).hasSize(4);
    assertThat(plan.cost()).isCloseTo(400, within(1e-6));
  }

  @Test
  void aWeakActionStartsBeforeTheTargetIsReached() {
    // Halving the rate for 10 years saves 0.8, and 8 - (7 - 2) = 3 must be saved: four actions.
    Outcome plan = best(2, new Effect(0, 0, 0.08, 10), 1);
    assertThat(plan.meetsTarget()).isTrue();
    assertThat(plan.actions()).hasSize(4);
  }

  @Test
  void showsTheNearestPlanWhenNoneMeetsTheTarget() {
    // Full renewal every 10 years still lets beta fall by 1.6.
    Outcome plan = best(6, new Effect(9, 0, 0, 0), 10);
    assertThat(plan.meetsTarget()).isFalse();
    assertThat(plan.minBeta()).isCloseTo(5.4, within(1e-6));
    assertThat(best(8, new Effect(9, 0, 0, 0), 10).meetsTarget()).isFalse();
  }

  @Tag("slow")
  @Property(seed = "8", tries = 25)
  void noPeriodicPlanThatKeepsTheTargetIsCheaper(
      @ForAll @IntRange(min = 5, max = 25) int first,
      @ForAll @IntRange(min = 2, max = 12) int every,
      @ForAll @IntRange(max = 4) int delay,
      @ForAll @IntRange(min = 1, max = 5) int halfQ) {
    ActionCosts costs = new ActionCosts(30, 70, 20, halfQ / 2.0, 1.5, new DiscountRate(0.04));
    MaintenanceProblem structure = new MaintenanceProblem(PROFILE, costs, 3, 50);
    Effect effect = new Effect(0.16 * Math.max(0, every - delay), delay, 0, delay);
    Outcome given = structure.follow(Scenario.periodic("", first, every, effect, 50));
    Outcome found = new PlanSearch(List.of(effect), 0, 1).best(structure);
    assertThat(given.meetsTarget()).isTrue();
    assertThat(found.minBeta()).isGreaterThan(3 - 1e-6);
    assertThat(found.cost()).isLessThan(given.cost() * (1 + 1e-6));
  }

  private static Outcome best(double target, Effect kind, double leastIntervalYears) {
    return new PlanSearch(List.of(kind), 0, leastIntervalYears)
        .best(new MaintenanceProblem(PROFILE, COSTS, target, 50));
  }
}
