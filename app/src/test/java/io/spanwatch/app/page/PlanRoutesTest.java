package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.Javalin;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.dashboards.plan.PlanRoutes;
import io.spanwatch.fleet.Closures;
import io.spanwatch.ingest.Json;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PlanRoutesTest {
  private static final String BUDGET = "budget=5000000";

  private final StagedFleet fleet = new StagedFleet(0);

  /** While the test holds this, the planner cannot read the fleet, and so seems slow. */
  private final ReentrantLock gate = new ReentrantLock();

  private final Javalin server =
      Javalin.create(
              config -> {
                new PlanRoutes(gated(), 30, () -> Closures.NONE, Json.MAPPER, Clock.systemUTC())
                    .addTo(config.routes);
                config.routes.exception(
                    Problem.class,
                    (problem, request) ->
                        request.status(problem.status()).result(problem.getMessage()));
              })
          .start("127.0.0.1", 0);

  @AfterEach
  void stop() {
    server.stop();
    fleet.close();
  }

  @Test
  void saysWhatIsMissing() throws Exception {
    Bridge assessed = fleet.add("a");
    fleet.add("b");
    assertThat(get("plan").statusCode()).isEqualTo(503);
    fleet.assess(assessed, Instant.now(), 2, 1);
    assertThat(plan().at("/warnings/0").asText()).contains("1 of the 2 bridges are left out");
    assertThat(get("plan?budget=-1").body()).contains("budget must be 0 or more");
    assertThat(get("plan?yearly_budget=1e999").statusCode()).isEqualTo(400);
    assertThat(get("plan?budjet=1").statusCode()).isEqualTo(400);
  }

  @Test
  void aSlowPlannerGivesThePlanBeforeAndThenFollowsTheTraffic() throws Exception {
    Bridge bridge = fleet.add("a");
    fleet.assess(bridge, Instant.now(), 2, 1);
    JsonNode light = plan();
    fleet.assess(bridge, Instant.now(), 2, 1.4);
    gate.lock();
    JsonNode before = Json.MAPPER.readTree(get("plan?" + BUDGET).body());
    gate.unlock();
    assertThat(before.get("current").asBoolean()).isFalse();
    assertThat(before.get("programme")).isEqualTo(light.get("programme"));
    JsonNode heavy = plan();
    assertThat(heavy.get("risk").asDouble()).isGreaterThan(light.get("risk").asDouble());
    assertThat(heavy.get("programme")).isNotEmpty();
    assertThat(get("plan/programme?format=csv&" + BUDGET).body().lines())
        .hasSize(1 + heavy.get("programme").size())
        .first()
        .asString()
        .contains("year,bridge,section,action,currency,cost,present_cost,risk_removed");
  }

  private JsonNode plan() {
    return await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              HttpResponse<String> answer = get("plan?" + BUDGET);
              return Json.MAPPER.readTree(answer.statusCode() == 200 ? answer.body() : "{}");
            },
            plan -> plan.path("current").asBoolean());
  }

  private HttpResponse<String> get(String path) throws Exception {
    URI address = URI.create("http://127.0.0.1:" + server.port() + "/api/v1/" + path);
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
  }

  private Fleet gated() {
    return (Fleet)
        Proxy.newProxyInstance(
            Fleet.class.getClassLoader(),
            new Class<?>[] {Fleet.class},
            (proxy, method, arguments) -> {
              gate.lock();
              gate.unlock();
              return method.invoke(fleet, arguments);
            });
  }
}
