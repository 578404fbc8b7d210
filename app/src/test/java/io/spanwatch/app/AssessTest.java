package io.spanwatch.app;

import static io.spanwatch.app.Samples.SPAN;
import static io.spanwatch.app.Samples.TANDEM_DAMAGE;
import static io.spanwatch.app.Samples.steadyTandems;
import static io.spanwatch.app.Samples.tandems;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.fatigue.FailureProbability;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Expected values are worked out by hand from the rules in docs/method.md, on {@link Samples#SPAN}.
 */
class AssessTest {
  private static final String DAY = "2021-01-01T00:00:00Z";
  private static final FailureProbability P = FailureProbability.of(0.25, 0.3);

  @TempDir Path folder;
  private int files;

  @Test
  void unmonitoredTimeIsFilledInAtTheMeanRate() {
    // Hours 0 to 7 are monitored, with six empty ones. The seven after them are an outage.
    JsonNode result = assess(SPAN, table(tandems(DAY, 0, 7, 15)));
    assertThat(result.at("/traffic/monitored_hours").asInt()).isEqualTo(9);
    assertThat(result.at("/as_of").asText()).isEqualTo("2021-01-01T16:00:00Z");
    assertClose(result, "/sections/0/measured_damage", 3 * TANDEM_DAMAGE);
    assertClose(result, "/sections/0/annual_damage", 3 * TANDEM_DAMAGE * 8766 / 9);
    assertClose(result, "/sections/0/damage", 3 * TANDEM_DAMAGE * (366 * 24 + 16) / 9);
    assertClose(result, "/hazard_curve/4/annual_exceedances", 3 * 8766 / 9.0);
    assertThat(result.at("/hazard_curve/5/annual_exceedances").asDouble()).isZero();
    assertThat(result.at("/provisional").asBoolean()).isTrue();
  }

  @Test
  void theYearlyRateForgetsAllButTheLatestYear() {
    JsonNode result =
        assess(
            SPAN,
            table(steadyTandems("2020-01-01T00:00:00Z", 240, 10)),
            table(steadyTandems(DAY, 9_000, 1)));
    assertClose(result, "/traffic/vehicles_per_year", 8766);
    assertClose(result, "/sections/0/annual_damage", 8766 * TANDEM_DAMAGE);
    assertClose(result, "/sections/0/damage", 11_400 * TANDEM_DAMAGE * (366 * 24 + 9_000) / 9_240);
  }

  @Test
  void eachSiteHasItsOwnMonitoredHours() {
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
  void aLaneThatIsNotListedShowsMonitoringAndDoesNoDamage() {
    JsonNode result = assess(SPAN, table(tandems(DAY, 0) + "2021-01-01T01:00:00Z,2,100,100,2\n"));
    assertThat(result.at("/traffic/vehicles").asInt()).isEqualTo(1);
    assertThat(result.at("/traffic/other_lane_vehicles").asInt()).isEqualTo(1);
    assertClose(result, "/traffic/vehicles_per_year", 8766 / 2.0);
    assertThat(result.at("/notes").toString()).contains("1 in lane 2");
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
  void aRepairRestartsTheDamageAtLocalMidnightAndIsPaidFor() {
    String bridge = SPAN.replace("UTC", "Europe/Rome");
    Path traffic = table(steadyTandems(DAY, 48, 1));
    Path log =
        table(
            "- {kind: repair, section: mid, date: 2021-01-02, cost: 70000}\n- {kind: inspection, date: 2020-06-01, cost: 900}");
    JsonNode result = assess(bridge, traffic, "--field-data", log);
    assertClose(result, "/sections/0/damage", 25 * TANDEM_DAMAGE);
    assertClose(result, "/sections/0/measured_damage", 48 * TANDEM_DAMAGE);
    assertClose(
        result,
        "/life_cycle_cost/expected_total",
        1e6 + 1500 * annuity(10) + 70_000 / 1.05 / 1.05 + 900 / 1.05);
    assertClose(
        result,
        "/life_cycle_cost/expected_remaining",
        1500 * (annuity(10) - annuity(1)) * Math.pow(1.05, (368 * 24 + 1) / 8766.0));
  }

  @Test
  void aRepairAfterTheLastRecordMovesTheDate() {
    Path log = table("- {kind: repair, section: mid, date: 2022-03-01}");
    JsonNode result = assess(SPAN, table(tandems(DAY, 0)), "--field-data", log);
    assertThat(result.at("/as_of").asText()).isEqualTo("2022-03-01T00:00:00Z");
    assertThat(result.at("/sections/0/damage").asDouble()).isZero();
    assertThat(result.at("/design/sections/0/damage").asDouble()).isZero();
    assertClose(result, "/life_cycle_cost/parts/repair", 100_000 / Math.pow(1.05, 3));
  }

  @Test
  void costFollowsEquationsOneToThree() {
    Path traffic = table(steadyTandems("2020-01-01T00:00:00Z", 1, 30));
    double annual = 30 * 8766 * TANDEM_DAMAGE;
    // 0.133 a year: P is under 0.01 after three years and over it after four.
    double cumulative = 1e6 + 1500 * annuity(10);
    double increase = cumulative;
    for (int year = 1; year <= 10; year++) {
      double reached = P.at(annual * (year % 4));
      cumulative += (year % 4 == 0 ? 100_000 : 2e6 * reached) / Math.pow(1.05, year);
      increase +=
          (year % 4 == 0 ? 100_000 : 2e6 * (reached - P.at(annual * (year % 4 - 1))))
              / Math.pow(1.05, year);
    }
    JsonNode result = assess(SPAN, traffic);
    assertThat(result.at("/sections/0/next_repair_year").asInt()).isEqualTo(4);
    assertThat(result.at("/sections/0/next_repair_calendar_year").asInt()).isEqualTo(2023);
    assertClose(result, "/life_cycle_cost/expected_total", cumulative);
    assertClose(result, "/forecast/9/normalized", cumulative / 1e6 - 1);
    assertClose(
        assess(SPAN + "fatigue: {failure_charge: increase}", traffic),
        "/life_cycle_cost/expected_total",
        increase);
  }

  @Test
  void theBinnedProbabilityAsksEachBinAloneAndCanDriveTheCost() {
    // As many vehicles of half the weight do an eighth of the damage.
    Path heavy = table(steadyTandems(DAY, 1, 100));
    Path light = table(steadyTandems(DAY, 1, 100).replace("100,100", "50,50"));
    JsonNode result = assess(SPAN, heavy, light);
    double damage = result.at("/sections/0/damage").asDouble();
    assertClose(
        result, "/sections/0/probability_binned", (P.at(damage * 8 / 9) + P.at(damage / 9)) / 2);
    String patient = SPAN + "fatigue: {repair_probability: 0.4";
    assertThat(assess(patient + "}", heavy, light).at("/sections/0/next_repair_year").asInt())
        .isEqualTo(2);
    assertThat(
            assess(patient + ", cost_probability: binned}", heavy, light)
                .at("/sections/0/next_repair_year")
                .asInt())
        .isEqualTo(4);
  }

  @Test
  void designTrafficStartsAtTheOpeningAndGrowsOnRequest() {
    // FLM3 peaks at midspan with 120 x (4.4 + 5 + 2 + 1.4) = 1,536 kNm, and stays level between.
    double annual = 1000 * Math.pow(153.6, 3) / 14.4e11;
    assertClose(assess(SPAN), "/sections/0/annual_damage", annual);
    assertThat(assess(SPAN).at("/traffic/source").asText()).isEqualTo("design");
    assertClose(assess(SPAN, "--as-of", "2024-01-01"), "/sections/0/damage", 4 * annual);
    assertClose(
        assess(SPAN, "--traffic-growth-per-year", "0.1"),
        "/forecast/9/damage",
        annual * (Math.pow(1.1, 10) - 1) / Math.log(1.1));
  }

  @Test
  void aDateLeavesOutWhatIsLater() {
    JsonNode result =
        assess(SPAN, table(steadyTandems(DAY, 48, 1)), "--as-of", "2021-01-01T10:00Z");
    assertThat(result.at("/traffic/vehicles").asInt()).isEqualTo(10);
    assertClose(result, "/sections/0/measured_damage", 10 * TANDEM_DAMAGE);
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

  private static double annuity(int years) {
    return (1 - Math.pow(1.05, -years)) / 0.05;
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
