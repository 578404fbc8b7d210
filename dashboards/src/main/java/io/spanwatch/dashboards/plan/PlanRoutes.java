package io.spanwatch.dashboards.plan;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.spanwatch.checks.Require;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.api.Query;
import io.spanwatch.dashboards.api.Replies;
import io.spanwatch.fleet.Closures;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fleet's plan, and its programme as a table. */
public final class PlanRoutes {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final Planner planner;
  private final Replies replies;

  /** The closures are asked for once, on the planning thread, since they may take long. */
  public PlanRoutes(
      Fleet fleet, int horizonYears, Supplier<Closures> closures, ObjectMapper json, Clock clock) {
    planner = new Planner(fleet, horizonYears, closures, clock, PATIENCE);
    replies = new Replies(json);
  }

  public void addTo(RoutesConfig routes) {
    routes.get("/api/v1/plan", this::plan);
    routes.get("/api/v1/plan/programme", this::programme);
  }

  private void plan(Context request) {
    Query.allow(request, "budget", "yearly_budget");
    Planner.Answer answer = answer(request);
    ObjectNode document = replies.mapper().valueToTree(answer.plan());
    replies.json(request, document.put("current", answer.current()));
  }

  private void programme(Context request) {
    Query.allow(request, "budget", "yearly_budget", "format");
    Planner.Answer answer = answer(request);
    if (!answer.current()) {
      // A table has no place to say that it is out of date.
      throw new Problem(503, "A newer plan is being worked out. Try again in a moment.");
    }
    replies.rows(request, "programme", answer.plan().programme());
  }

  private Planner.Answer answer(Context request) {
    return planner.plan(amount(request, "budget"), amount(request, "yearly_budget"));
  }

  private static @Nullable Double amount(Context request, String name) {
    Double amount = Query.number(request, name);
    return amount == null ? null : Problem.checking(() -> Require.nonNegative(name, amount));
  }
}
