package io.spanwatch.app.service;

import static io.spanwatch.app.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.Daemon;
import io.spanwatch.app.Influxd;
import io.spanwatch.app.Installed;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Receivers that are down, slow or refusing lose nothing and hold up nothing. */
@Tag("slow")
class SinksTest {
  private static final String VEHICLES = "/api/v1/sites/road/vehicles";
  private static final String ODD_ID = "<script>=1+1, \"a\\b\"";
  private static final String BRIDGE =
      Samples.SPAN.replace("id: mid", "id: '" + ODD_ID + "'")
          + "fatigue: {min_monitored_hours: 2}\nalerts: {repair_within_years: 0}\n";

  @TempDir Path folder;

  @Test
  void alertsReachARealAlertmanagerAndAWebhookOnce() throws IOException {
    int port = Installed.freePort();
    Api alertmanager = Api.at(port);
    RunningService.configure(folder, "bridges/span.yaml", BRIDGE);
    try (Inbox webhook = new Inbox();
        Daemon daemon = alertmanager(port);
        RunningService running =
            new RunningService(
                folder,
                Map.of(
                    "SPANWATCH_ALERTS_WEBHOOK_URL",
                    webhook.url() + "/secret-path",
                    "SPANWATCH_ALERTS_WEBHOOK_TOKEN",
                    "hook-token",
                    "SPANWATCH_ALERTS_ALERTMANAGER_URL",
                    alertmanager.address().toString()))) {
      Api api = running.api();
      webhook.answer = post -> 503;
      api.postOk(VEHICLES, Samples.steadyTandems("2021-01-01T00:00:00Z", 1, 200));
      eventually()
          .untilAsserted(
              () -> assertThat(active(alertmanager)).containsExactly(ODD_ID + " warning"));

      daemon.kill();
      api.postOk(VEHICLES, Samples.steadyTandems("2021-01-01T01:00:00Z", 1, 200));
      eventually()
          .until(
              () ->
                  api.alerts("fatigue-probability")
                      .get(0)
                      .path("severity")
                      .asText()
                      .equals("critical"));
      eventually().until(() -> api.get("/api/v1/status").body().contains("The webhook at"));
      assertThat(api.get("/api/v1/status").body() + api.get("/metrics").body())
          .doesNotContain("secret-path", "hook-token");
      running.restart();
      daemon.start();
      webhook.answer = post -> 200;
      eventually()
          .untilAsserted(
              () -> assertThat(active(alertmanager)).containsExactly(ODD_ID + " critical"));
      assertThat(
              OffsetDateTime.parse(alertmanager.getJson("/api/v2/alerts").at("/0/endsAt").asText()))
          .isAfter(OffsetDateTime.now(ZoneOffset.UTC).plusDays(6));

      webhook.answer = post -> post.body().contains("\"overweight\"") ? 400 : 200;
      api.postOk(VEHICLES, Samples.HEADER + "2021-01-01T01:30:00.5Z,1,260,100,2\n");
      eventually()
          .until(
              () ->
                  webhook.refused.stream()
                      .anyMatch(post -> post.body().contains("\"overweight\"")));
      assertThat(
              Cli.run(
                      "field-data",
                      "repair",
                      "span",
                      "--section",
                      ODD_ID,
                      "--date",
                      "2021-02-01",
                      "--url",
                      running.address())
                  .status())
          .isZero();
      eventually()
          .untilAsserted(() -> assertThat(active(alertmanager)).containsExactly("axle warning"));
      eventually().until(() -> webhook.taken.size() == 3);
      webhook.answer = post -> 200;
      eventually().until(() -> webhook.taken.size() == 4);
      assertThat(webhook.taken)
          .extracting(Inbox.Post::authorization)
          .containsOnly("Bearer hook-token");
      assertThat(webhook.taken)
          .extracting(
              post -> post.body().replaceFirst("(?s).*?\"text\":\"span, (\\w+): (\\w+).*", "$1 $2"))
          .containsExactly("warning Section", "critical Section", "resolved Section", "warning An");
    }
  }

  @Test
  void influxDbCatchesUpAndOneRefusedPointBlocksNoOther() {
    RunningService.configure(folder, "bridges/span.yaml", BRIDGE);
    try (Influxd influxd = new Influxd(folder)) {
      influxd.api().postOk("/query?q=CREATE+DATABASE+spanwatch", "");
      assertThat(
              influxd
                  .api()
                  .post("/write?db=spanwatch", "life_cycle_cost,bridge=other normalized=\"text\"")
                  .statusCode())
          .isEqualTo(204);
      influxd.daemon().kill();
      try (RunningService running = new RunningService(folder, influxd.environment())) {
        running.api().postOk(VEHICLES, Samples.steadyTandems("2021-01-01T00:00:00Z", 3, 10));
        running.api().awaitVehicles("span", 30);
        influxd.daemon().start();
        eventually().until(() -> influxd.value("SELECT last(vehicles) FROM traffic").asInt() == 30);
        eventually()
            .until(() -> running.api().get("/api/v1/status").body().contains("it has refused"));
        assertThat(
                influxd
                    .query("SELECT last(damage) FROM section GROUP BY section")
                    .at("/series/0/tags/section")
                    .asText())
            .isEqualTo(ODD_ID);
        assertThat(running.api().get("/metrics").body())
            .containsPattern("spanwatch_sink_failures_total\\{sink=\"influxdb\"} [1-9]");
      }
    }
  }

  /** No InfluxDB 2 is to be had from Debian, so a stand-in checks the request and misbehaves. */
  @Test
  void theSecondVersionsPathIsUsedAndASlowOrRefusingServerLosesNothing() throws IOException {
    RunningService.configure(folder, "bridges/span.yaml", Samples.SPAN);
    CompletableFuture<Integer> slowAnswer = new CompletableFuture<>();
    try (Inbox influx = new Inbox()) {
      influx.answer = post -> slowAnswer.join();
      Map<String, String> environment =
          new HashMap<>(
              Map.of("SPANWATCH_INFLUXDB_URL", influx.url(), "SPANWATCH_INFLUXDB_TOKEN", "t0ken"));
      environment.putAll(
          Map.of("SPANWATCH_INFLUXDB_ORG", "roads", "SPANWATCH_INFLUXDB_BUCKET", "bridges"));
      try (RunningService running = new RunningService(folder, environment)) {
        running.api().postOk(VEHICLES, Samples.steadyTandems("2021-01-01T00:00:00Z", 3, 10));
        running.api().awaitVehicles("span", 30);
        influx.answer = post -> 400;
        slowAnswer.complete(429);
        eventually().until(() -> influx.refused.size() >= 4);
        influx.answer = post -> 204;
        eventually()
            .until(
                () ->
                    influx.taken.stream()
                        .anyMatch(
                            post ->
                                post.body()
                                    .matches("(?s).*\ntraffic,bridge=span [^\n]*vehicles=30.0.*")));
        Inbox.Post write =
            influx.taken.stream()
                .filter(post -> post.body().contains("traffic,"))
                .findFirst()
                .orElseThrow();
        assertThat(write.target())
            .startsWith("/api/v2/write?")
            .contains("org=roads", "bucket=bridges", "precision=s");
        assertThat(influx.taken).extracting(Inbox.Post::authorization).containsOnly("Token t0ken");
      }
    }
  }

  private Daemon alertmanager(int port) {
    Path config =
        RunningService.write(
            folder.resolve("alertmanager.yml"),
            "route: {receiver: nobody}\nreceivers: [{name: nobody}]\n");
    return new Daemon(
        folder.resolve("alertmanager.log"),
        Map.of(),
        List.of(
            Installed.program("prometheus-alertmanager"),
            "--config.file=" + config,
            "--storage.path=" + folder.resolve("alertmanager"),
            "--web.listen-address=127.0.0.1:" + port,
            "--cluster.listen-address="));
  }

  private static List<String> active(Api alertmanager) {
    return Api.items(alertmanager.getJson("/api/v2/alerts")).stream()
        .map(
            (JsonNode alert) ->
                alert.at("/labels/subject").asText() + " " + alert.at("/labels/severity").asText())
        .toList();
  }
}
