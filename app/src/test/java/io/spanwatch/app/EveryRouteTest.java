package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.service.Service;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.vehicles.writers.JsonLinesWriter;
import io.spanwatch.ingest.vehicles.writers.NativeTableWriter;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same simulated trucks reach four like bridges, each by a route of its own. */
@Tag("slow")
class EveryRouteTest {
  private static final List<String> ROUTES = List.of("http", "mqtt", "folder", "kcat");
  private static final int TRUCKS = 120;
  private static final Duration PATIENCE = Duration.ofSeconds(120);
  private static final String BRIDGE =
      """
      id: %s
      opened: 1995-01-01
      lifetime_years: 75
      timezone: UTC
      structure: {spans_m: [22, 22]}
      lanes: [{site: %<s, lane: 1, girder_share: 0.7}]
      sections: [{id: span, x_m: 9, section_modulus_m3: 0.02, detail: AASHTO C}]
      design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 125000}
      costs: {currency: USD, initial: 900000, maintenance_per_year: 9000, inspection_per_year: 2500,
              failure: 990000, repair: 99000, discount_rate: 0.02}
      """;

  @TempDir Path folder;
  private final HttpClient client = HttpClient.newHttpClient();

  @Test
  void everyRouteGivesTheDamageThatAssessDoes() throws Exception {
    Path kcat = Installed.program("kcat");
    Path bridges = Files.createDirectories(folder.resolve("config/bridges"));
    Path watched = Files.createDirectories(folder.resolve("config/in"));
    for (String route : ROUTES) {
      Files.writeString(bridges.resolve(route + ".yaml"), BRIDGE.formatted(route));
    }
    Path reference = Files.writeString(folder.resolve("trucks.csv"), table("http"));
    JsonNode offline = Cli.run("assess", bridges.resolve("http.yaml"), reference, "--json").json();
    double damage = offline.at("/sections/0/measured_damage").asDouble();
    assertThat(damage).isPositive();
    String growing = table("folder");
    Files.writeString(watched.resolve("today.csv"), growing.substring(0, growing.length() / 2));

    try (Mosquitto broker = new Mosquitto(folder, "")) {
      Files.writeString(
          folder.resolve("config/spanwatch.yaml"),
          """
          feeds:
            mqtt: [{url: "mqtt://127.0.0.1:%d", topics: [{topic: "wim/{site}"}]}]
            folders: [{path: in, site: folder, poll_s: 0.1, last_line_after_s: 3600}]
          """
              .formatted(broker.port));
      try (Service service =
          Service.start(
              new Service.Launch(
                  folder.resolve("config"), folder.resolve("data"), null, 0, 0, Map.of()))) {
        await()
            .atMost(PATIENCE)
            .until(
                () ->
                    service.health().problem().isEmpty()
                        && Files.readString(folder.resolve("mosquitto.log"))
                            .contains("spanwatch 1 wim/+"));

        HttpRequest post =
            HttpRequest.newBuilder(service.address().resolve("/api/v1/sites/http/vehicles"))
                .POST(BodyPublishers.ofFile(reference))
                .build();
        assertThat(client.send(post, BodyHandlers.discarding()).statusCode()).isEqualTo(200);
        broker.publish("wim/mqtt", jsonLines("mqtt").lines().toList());
        await()
            .atMost(PATIENCE)
            .ignoreExceptions()
            .until(() -> assessment(service, "folder").at("/traffic/vehicles").asInt() > 0);
        Files.writeString(
            watched.resolve("today.csv"),
            growing.substring(growing.length() / 2),
            StandardOpenOption.APPEND);
        Path messages =
            Files.writeString(folder.resolve("messages.jsonl"), "not JSON\n" + jsonLines("kcat"));
        Process producer =
            new ProcessBuilder(
                    kcat.toString(),
                    "-P",
                    "-b",
                    service.kafka().bootstrapServers(),
                    "-t",
                    "spanwatch-vehicles-json")
                .redirectInput(messages.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("kcat.log").toFile())
                .start();
        assertThat(producer.waitFor()).as(Files.readString(folder.resolve("kcat.log"))).isZero();

        for (String route : ROUTES) {
          await()
              .alias(route)
              .atMost(PATIENCE)
              .ignoreExceptionsInstanceOf(UncheckedIOException.class)
              .untilAsserted(
                  () -> {
                    JsonNode live = assessment(service, route);
                    assertThat(live.at("/traffic/vehicles").asInt()).isEqualTo(TRUCKS);
                    assertThat(live.at("/traffic/rejected").asInt()).isEqualTo(1);
                    assertThat(live.at("/traffic/duplicates").asInt()).isZero();
                    assertThat(live.at("/sections/0/measured_damage").asDouble())
                        .isCloseTo(damage, within(1e-9 * damage));
                  });
        }
      }
    }
  }

  private JsonNode assessment(Service service, String bridge)
      throws IOException, InterruptedException {
    HttpRequest get =
        HttpRequest.newBuilder(
                service.address().resolve("/api/v1/bridges/" + bridge + "/assessment"))
            .build();
    return Json.read(client.send(get, BodyHandlers.ofByteArray()).body(), JsonNode.class);
  }

  private static String table(String site) {
    StringWriter text = new StringWriter();
    NativeTableWriter table = new NativeTableWriter(text, 3);
    trucks().forEach(truck -> table.write(site, truck));
    return text.toString();
  }

  private static String jsonLines(String site) {
    StringWriter text = new StringWriter();
    trucks().forEach(truck -> new JsonLinesWriter(text).write(site, truck));
    return text.toString();
  }

  /** One more than {@link #TRUCKS}: the first has an impossible axle. */
  private static List<Vehicle> trucks() {
    Random random = new Random(1);
    long startMs = Instant.parse("2024-03-25T08:00:00Z").toEpochMilli();
    return IntStream.rangeClosed(0, TRUCKS)
        .mapToObj(
            i ->
                new Vehicle(
                    startMs + i * 90_007L,
                    1,
                    Vehicle.NO_DIRECTION,
                    80,
                    1,
                    0,
                    Axles.of(
                        new double[] {
                          i == 0 ? 900 : 70, random.nextDouble(60, 150), random.nextDouble(60, 150)
                        },
                        new double[] {4.2, 1.3})))
        .toList();
  }
}
