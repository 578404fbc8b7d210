package io.spanwatch.app.service;

import static io.spanwatch.app.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.Daemon;
import io.spanwatch.app.JsonDifferences;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two processes on one real broker that asks for SASL. */
@Tag("slow")
class ClusterTest {
  private static final String VEHICLES = "/api/v1/sites/road/vehicles";
  private static final String BRIDGE = Samples.SPAN + "fatigue: {min_monitored_hours: 0}\n";

  @TempDir Path folder;

  @Test
  void instancesShareTheWorkAndSurviveEachOtherAndTheBroker() throws IOException {
    Path bridge = RunningService.configure(folder.resolve("one"), "bridges/span.yaml", BRIDGE);
    Path otherBridge = RunningService.configure(folder.resolve("two"), "bridges/span.yaml", BRIDGE);
    String table = Samples.steadyTandems("2021-01-01T00:00:00Z", 60, 200);
    List<String> pieces = Samples.pieces(table, 300);
    JsonNode offline =
        Cli.run("assess", bridge, RunningService.write(folder.resolve("all.csv"), table), "--json")
            .json();
    OutsideBroker broker = new OutsideBroker(folder);
    try (Daemon kafka = broker.daemon;
        Inbox webhook = new Inbox()) {
      Map<String, String> environment = new HashMap<>(broker.environment());
      environment.put("SPANWATCH_ALERTS_WEBHOOK_URL", webhook.url());
      try (Instance one = Instance.start(folder.resolve("one"), environment);
          Instance two = Instance.start(folder.resolve("two"), environment)) {
        one.api().awaitHealthy();
        two.api().awaitHealthy();
        for (int i = 0; i < 10; i++) {
          (i % 2 == 0 ? one : two).api().postOk(VEHICLES, pieces.get(i));
        }
        two.api().awaitSameAs("span", one.api().awaitVehicles("span", 3_000));
        String alertId =
            eventually()
                .until(
                    () -> one.api().alerts("fatigue-probability").get(0).path("id").asText(),
                    id -> true);

        differentFilesAreDetected(one.api(), two.api(), otherBridge);
        HttpResponse<String> save = one.api().post("/api/v1/bridge-files/span.yaml", BRIDGE);
        assertThat(save.statusCode()).isEqualTo(409);
        assertThat(save.body()).contains("several instances are running");

        for (int i = 10; i < 30; i++) {
          (i < 15 ? two : one).api().postOk(VEHICLES, pieces.get(i));
          if (i == 20) {
            two.daemon().kill();
          }
        }
        one.api().awaitVehicles("span", 9_000);

        anOutageIsRefusedAndThenRetried(one.api(), kafka, pieces.subList(30, 40));

        eventually()
            .untilAsserted(
                () ->
                    assertThat(
                            JsonDifferences.between(
                                Samples.withoutDeliveries(offline),
                                Samples.withoutDeliveries(one.api().assessment("span"))))
                        .isEmpty());
        assertThat(one.api().alerts("fatigue-probability"))
            .extracting(alert -> alert.path("id").asText())
            .containsExactly(alertId);
        eventually().until(() -> !webhook.taken.isEmpty());
        assertThat(
                webhook.taken.stream()
                    .map(Inbox.Post::body)
                    .filter(body -> body.contains("fatigue-probability"))
                    .distinct())
            .hasSize(1);
        assertThat(one.daemon().output() + one.api().get("/metrics").body())
            .doesNotContain(OutsideBroker.PASSWORD, "\tat ");
      }
    }
  }

  /** Each instance counts one of the two partitions, so neither model can be completed. */
  private static void differentFilesAreDetected(Api one, Api two, Path secondsFile) {
    JsonNode agreed = one.assessment("span");
    RunningService.write(secondsFile, BRIDGE.replace("girder_share: 1", "girder_share: 0.5"));
    eventually()
        .until(
            () ->
                List.of(one, two).stream()
                    .anyMatch(
                        api ->
                            api.assessment("span")
                                .at("/status/state")
                                .asText()
                                .equals("mismatch")));
    double whole = agreed.at("/sections/0/measured_damage").asDouble();
    assertThat(List.of(one, two))
        .allSatisfy(
            api ->
                assertThat(
                        Math.round(
                            8e6
                                * api.assessment("span")
                                    .at("/sections/0/measured_damage")
                                    .asDouble()
                                / whole))
                    .isIn(1_000_000L, 8_000_000L));
    RunningService.write(secondsFile, BRIDGE);
    one.awaitSameAs("span", agreed);
    two.awaitSameAs("span", agreed);
  }

  private void anOutageIsRefusedAndThenRetried(Api api, Daemon kafka, List<String> pieces) {
    kafka.kill();
    eventually().until(() -> api.get("/health").body().contains("Kafka broker cannot be reached"));
    HttpResponse<String> refusal = api.post(VEHICLES, pieces.get(0));
    assertThat(refusal.statusCode()).isEqualTo(503);
    assertThat(refusal.headers().firstValue("Retry-After")).isPresent();
    for (int i = 0; i < pieces.size(); i++) {
      RunningService.write(folder.resolve("late/" + i + ".csv"), pieces.get(i));
    }
    CompletableFuture<Cli> ingest =
        CompletableFuture.supplyAsync(
            () -> Cli.run("ingest", folder.resolve("late"), "--url", api.address()));
    kafka.start();
    assertThat(ingest.join())
        .matches(run -> run.status() == 0 && run.err().contains("Trying again"));
  }
}
