package io.spanwatch.app;

import static io.spanwatch.app.Samples.SPAN;
import static io.spanwatch.app.Samples.TANDEM_DAMAGE;
import static io.spanwatch.app.Samples.steadyTandems;
import static io.spanwatch.app.Samples.tandems;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The files and options of {@code assess}. Expected values are worked out by hand on {@link
 * Samples#SPAN}.
 */
class AssessTest {
  private static final String DAY = "2021-01-01T00:00:00Z";

  @TempDir Path folder;
  private int files;

  @Test
  void eachFileGoesToTheSiteThatIsNamed() {
    String bridge =
        SPAN.replace("sections:", "  - {site: ramp, lane: 1, girder_share: 0.5}\nsections:");
    Path road = table(steadyTandems(DAY, 10, 2));
    JsonNode result = assess(bridge, "road=" + road, "ramp=" + table(steadyTandems(DAY, 4, 1)));
    assertThat(result.at("/traffic/monitored_hours").asInt()).isEqualTo(4);
    assertClose(result, "/sections/0/annual_damage", 8766 * TANDEM_DAMAGE * (2 + 1 / 8.0));
    assertThat(assess(bridge, road, "--site", "road").at("/notes").toString())
        .contains("Site ramp has no data");
    assertThat(run(bridge, road).err()).contains("--site takes road or ramp");
  }

  @Test
  void calibrationsAndExclusionsComeFromTheSitesFile() {
    RunningService.configure(
        folder,
        "sites/road.yaml",
        """
        calibrations: [{factor: 1.1, from: 2021-01-01T05:00Z}]
        exclusions: [{from: 2021-01-01T02:00Z, until: 2021-01-01T04:00Z}]
        """);
    JsonNode result = assess(SPAN, table(tandems(DAY, 0, 1, 2, 4, 5)));
    assertThat(result.at("/traffic/monitored_hours").asInt()).isEqualTo(4);
    assertThat(result.at("/traffic/excluded_vehicles").asInt()).isEqualTo(1);
    assertClose(result, "/sections/0/measured_damage", (3 + 1.331) * TANDEM_DAMAGE);
  }

  @Test
  void theOptionsReachTheAssessment() {
    Path traffic = table(steadyTandems(DAY, 48, 1));
    JsonNode early = assess(SPAN, traffic, "--as-of", "2021-01-01T10:00Z");
    assertThat(early.at("/traffic/vehicles").asInt()).isEqualTo(10);
    assertClose(early, "/sections/0/measured_damage", 10 * TANDEM_DAMAGE);
    Path log = table("- {kind: repair, section: mid, date: 2021-01-02, cost: 70000}");
    JsonNode repaired = assess(SPAN.replace("UTC", "Europe/Rome"), traffic, "--field-data", log);
    assertClose(repaired, "/sections/0/damage", 25 * TANDEM_DAMAGE);
    assertClose(repaired, "/life_cycle_cost/parts/repair", 70_000 / 1.05 / 1.05);
    // FLM3 peaks at midspan with 1,536 kNm.
    assertClose(
        assess(SPAN, "--traffic-growth-per-year", "0.1"),
        "/forecast/9/damage",
        1000 * Math.pow(153.6, 3) / 14.4e11 * (Math.pow(1.1, 10) - 1) / Math.log(1.1));
  }

  @Test
  void aMistakeInTheBridgeFileEndsWithStatusTwoAndNoResult() {
    Cli run = run(SPAN.replace("x_m: 10", "x_m: 21"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("span.yaml", "line 9: sections[1].x_m: 21 m is off the bridge");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void initWritesAConfigurationThatWorksAndOverwritesNothing() {
    assertThat(Cli.run("init", folder).status()).isZero();
    assertThat(Cli.run("assess", folder.resolve("bridges/my-bridge.yaml")).out())
        .contains("Design traffic");
    assertThat(Cli.run("init", folder).err()).contains("nothing was written");
  }

  @Test
  void orderAndRepeatsChangeNothing() {
    Path viaduct = Cli.ROOT.resolve("config/bridges/viaduct.yaml");
    String table = Cli.run("simulate", "--from", "2024-03-01", "--days", "7").out();
    List<String> rows = new ArrayList<>(table.lines().skip(1).toList());
    rows.addAll(rows.subList(100, 600));
    Collections.shuffle(rows, new Random(1));
    rows.add(0, table.lines().findFirst().orElseThrow());
    JsonNode shuffled =
        Cli.run("assess", viaduct, table(String.join("\n", rows) + "\n"), "--json").json();
    JsonNode ordered = Cli.run("assess", viaduct, table(table), "--json").json();
    assertThat(shuffled.at("/traffic/duplicates").asInt()).isEqualTo(500);
    assertThat(
            JsonDifferences.between(
                Samples.withoutDeliveries(ordered), Samples.withoutDeliveries(shuffled)))
        .isEmpty();
  }

  @Test
  void badRowsAreNamedAndAFileOfThemIsNoDesignStudy() {
    Cli some = run(SPAN, table(tandems(DAY, 0) + "2021-01-01T01:00:00Z,1,100,-5,2\n"));
    assertThat(some.json().at("/traffic/rejected").asInt()).isEqualTo(1);
    assertThat(some.err()).contains("line 3");
    assertThat(run(SPAN, table(Samples.HEADER + "2021-01-01T01:00:00Z,1,100,-5,2\n")).status())
        .isEqualTo(2);
  }

  @Test
  void impossibleFieldDataAreRefusedWithTheReason() {
    assertThat(
            run(SPAN, "--field-data", table("- {kind: repair, section: end, date: 2021-01-01}"))
                .err())
        .contains("line 1", "unknown section 'end'");
    assertThat(
            run(SPAN, "--field-data", table("- {kind: repair, section: mid, date: 2019-01-01}"))
                .err())
        .contains("before the opening");
    assertThat(
            run(SPAN, "--field-data", table("- {kind: repair, section: mid, date: 2150-01-01}"))
                .err())
        .contains("in the future");
  }

  private static void assertClose(JsonNode result, String pointer, double expected) {
    assertThat(result.at(pointer).asDouble())
        .as(pointer)
        .isCloseTo(expected, withinPercentage(1e-3));
  }

  private Path table(String text) {
    return RunningService.write(folder.resolve("file-" + files++), text);
  }

  private JsonNode assess(String bridge, Object... more) {
    return run(bridge, more).json();
  }

  private Cli run(String bridge, Object... more) {
    List<Object> args =
        new ArrayList<>(
            List.of(
                "assess", RunningService.configure(folder, "bridges/span.yaml", bridge), "--json"));
    args.addAll(List.of(more));
    return Cli.run(args.toArray());
  }
}
