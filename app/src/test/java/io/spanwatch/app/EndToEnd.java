package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** The main path, on whichever Kafka and InfluxDB the environment names. */
final class EndToEnd {
  private EndToEnd() {}

  /** {@code influx} answers an InfluxQL query with the first field of its first row. */
  static void run(Path folder, Map<String, String> environment, Function<String, JsonNode> influx)
      throws IOException {
    Path bridge =
        RunningService.configure(
            folder,
            "bridges/viaduct.yaml",
            Files.readString(Cli.ROOT.resolve("config/bridges/viaduct.yaml")));
    List<String> pieces =
        new ArrayList<>(
            Samples.pieces(
                Cli.run(
                        "simulate",
                        "--from",
                        "2012-07-01",
                        "--days",
                        "9",
                        "--trucks-per-day",
                        "500")
                    .out(),
                700));
    pieces.add(pieces.get(1));
    pieces.add(Samples.HEADER + "2012-07-02T00:00:00Z,1,70,0,4\n2012-07-02T00:00:01Z,1,70,130,4\n");
    Collections.shuffle(pieces, new Random(2012));
    Path files = folder.resolve("files");
    for (int i = 0; i < pieces.size(); i++) {
      RunningService.write(files.resolve(i + ".csv"), pieces.get(i));
    }
    JsonNode offline = Cli.run("assess", bridge, files, "--json").json();
    assertThat(offline.at("/traffic/duplicates").asInt()).isEqualTo(700);
    assertThat(offline.at("/traffic/rejected").asInt()).isEqualTo(1);

    try (RunningService running = new RunningService(folder, environment)) {
      Api api = running.api();
      JsonNode design = api.assessment("viaduct");
      assertThat(design.at("/traffic/source").asText()).isEqualTo("design");
      assertThat(design.at("/age_years").asDouble()).isGreaterThan(20);

      assertThat(
              Cli.run("ingest", files, "--url", running.address(), "--json")
                  .json()
                  .path("rejected")
                  .asInt())
          .isEqualTo(1);
      api.awaitSameAs("viaduct", offline);
      assertThat(api.get("/metrics").body())
          .contains(
              "spanwatch_vehicles_duplicates_total 700.0",
              "spanwatch_rows_rejected_total{reason=\"axle-load\"} 1.0",
              "spanwatch_lag_records",
              "kafka_");

      running.restart();
      assertThat(JsonDifferences.between(offline, api.assessment("viaduct"))).isEmpty();
      Api.eventually()
          .untilAsserted(
              () -> {
                assertHeld(
                    influx,
                    "last(expected_total) FROM life_cycle_cost",
                    offline.at("/life_cycle_cost/expected_total"));
                assertHeld(
                    influx,
                    "last(probability) FROM section WHERE section = 'S26'",
                    offline.at("/sections/25/probability"));
                assertHeld(
                    influx,
                    "last(annual_exceedances) FROM hazard_curve WHERE gvw_kn = '400'",
                    offline.at("/hazard_curve/8/annual_exceedances"));
                assertHeld(
                    influx,
                    "last(damage) FROM section_history WHERE section = 'S26'",
                    offline.at("/sections/25/damage"));
                assertThat(
                        influx
                            .apply(
                                "SELECT count(damage) FROM bridge_history WHERE time < '2013-01-01'")
                            .asInt())
                    .isEqualTo(9);
              });
    }
  }

  private static void assertHeld(
      Function<String, JsonNode> influx, String query, JsonNode expected) {
    assertThat(influx.apply("SELECT " + query).asDouble())
        .as(query)
        .isCloseTo(expected.asDouble(), withinPercentage(1e-6));
  }
}
