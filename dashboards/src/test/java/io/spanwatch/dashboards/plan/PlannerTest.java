package io.spanwatch.dashboards.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.bridge.TestCount;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.fleet.Closures;
import io.spanwatch.fleet.FleetFront.Disruption;
import io.spanwatch.fleet.FleetPlan;
import io.spanwatch.monitoring.ResultStatus;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static final String NOW = "2025-01-01T00:00:00Z";
  private static final Duration PATIENT = Duration.ofMinutes(1);
  private static final Bridge NORTH = TestBridge.span().id("north").costs("EUR", 2e6, 1e5).build();
  private static final Bridge SOUTH = TestBridge.span().id("south").build();

  private final Map<String, Assessment> assessments = new ConcurrentHashMap<>();

  @Test
  void plansOnlyForBridgesWithACurrentAssessmentAndSaysSo() {
    Planner planner = planner(() -> Closures.NONE, PATIENT);
    assertThatThrownBy(() -> planner.plan(null, null))
        .isInstanceOf(Problem.class)
        .hasMessageContaining("No bridge has a current assessment");

    assess(NORTH);
    FleetPlan partial = planner.plan(null, null).plan();
    assertThat(partial.bridges()).extracting(FleetPlan.RankedBridge::id).containsExactly("north");
    assertThat(partial.warnings()).anyMatch(one -> one.contains("1 of the 2 bridges"));

    assess(SOUTH);
    FleetPlan whole = planner.plan(null, null).plan();
    assertThat(whole.bridges()).hasSize(2);
    assertThat(whole.warnings()).noneMatch(one -> one.contains("of the 2 bridges"));
  }

  @Test
  void asksForTheClosuresOnceAndCountsThemUnderEveryBudget() {
    AtomicInteger asked = new AtomicInteger();
    Closures closures =
        new Closures(
            Map.of("north", new Disruption("EUR", 10_000.0, 50, 0)), List.of("A warning."));
    Planner planner =
        planner(
            () -> {
              asked.incrementAndGet();
              return closures;
            },
            PATIENT);
    assess(NORTH);

    for (double yearlyBudget = 1e5; yearlyBudget <= 8e5; yearlyBudget += 1e5) {
      FleetPlan plan = planner.plan(null, yearlyBudget).plan();
      assertThat(plan.yearlyBudget()).isEqualTo(yearlyBudget);
      // By hand: 2,000,000 for the failure, and 50 days at 10,000.
      assertThat(plan.bridges().get(0).consequence()).isEqualTo(2_500_000);
      assertThat(plan.warnings()).containsOnlyOnce("A warning.");
    }
    assertThat(asked).hasValue(1);
  }

  @Test
  void aCallerDoesNotWaitForASlowNetworkStudy() {
    CompletableFuture<Closures> slow = new CompletableFuture<>();
    assess(NORTH);

    assertThatThrownBy(() -> planner(slow::join, Duration.ZERO).plan(null, null))
        .isInstanceOf(Problem.class)
        .hasMessageContaining("being worked out");
    slow.complete(Closures.NONE);
  }

  private void assess(Bridge bridge) {
    assessments.put(bridge.id(), new TestCount(bridge).asOf(NOW).assess());
  }

  private Planner planner(Supplier<Closures> closures, Duration patience) {
    Fleet fleet =
        (Fleet)
            Proxy.newProxyInstance(
                Fleet.class.getClassLoader(),
                new Class<?>[] {Fleet.class},
                (proxy, method, arguments) ->
                    switch (method.getName()) {
                      case "bridges" -> List.of(NORTH, SOUTH);
                      case "status" ->
                          assessments.containsKey(arguments[0])
                              ? ResultStatus.CURRENT
                              : ResultStatus.rebuilding(0);
                      case "assessment" -> Optional.ofNullable(assessments.get(arguments[0]));
                      default -> throw new UnsupportedOperationException(method.getName());
                    });
    return new Planner(
        fleet, 5, closures, Clock.fixed(Instant.parse(NOW), ZoneOffset.UTC), patience);
  }
}
