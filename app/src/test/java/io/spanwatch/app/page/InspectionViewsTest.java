package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.app.Cli;
import io.spanwatch.app.RunningService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An old weld on the real service and in Chromium, from the advice to a crack. */
@Tag("slow")
class InspectionViewsTest {
  private static final LocalDate TODAY = LocalDate.now(ZoneOffset.UTC);
  private static final String BRIDGE =
      """
      id: span
      units: us
      opened: %s
      lifetime_years: 100
      timezone: UTC
      structure: {spans_m: [24]}
      lanes: [{site: road, lane: 1, girder_share: 0.6}]
      sections: [{id: weld, x_m: 12, section_modulus_m3: 0.035, detail: AASHTO E}]
      design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 125000}
      costs: {currency: USD, initial: 900000, maintenance_per_year: 9000, inspection_per_year: 2500,
              failure: 990000, repair: 99000, discount_rate: 0.02, inspection_per_section: {ET: 2000}}
      """
          .formatted(TODAY.minusYears(45).minusMonths(6));

  @TempDir private Path folder;

  @Test
  void anInspectionIsPlannedTriedAndRecordedAndMovesTheRepair() throws IOException {
    Path bridge = RunningService.configure(folder, "bridges/span.yaml", BRIDGE);
    try (Browser browser = new Browser(folder);
        RunningService service = new RunningService(folder)) {
      browser.open(service.address() + "/#/plan");
      browser.sees("Eddy current", "of it in reserve");
      browser.click("Download as CSV: Programme");
      assertThat(browser.downloaded("programme.csv"))
          .contains("Work,Method,Position (m),Detail", "inspection,eddy-current,12,AASHTO E,2000,");

      browser.open(service.address() + "/#/bridges/span/what-if");
      browser.sees("Try an inspection", "Side by side");
      browser.choose("inspect_section", "weld");
      browser.choose("inspect_method", "eddy-current");
      browser.sees("The chance that it finds a crack is", "Next repair at weld", "years later");

      browser.open(service.address() + "/#/bridges/span/sections/weld");
      browser.sees("Next inspection:", "Crack depth (in)");
      int before = Integer.parseInt(browser.tile("Next repair"));
      browser.click("Record its inspection");
      browser.choose("method", "eddy-current");
      browser.choose("result", "no-crack");
      browser.click("Record the inspection");
      browser.sees("No crack.", "With no inspection");
      assertThat(Integer.parseInt(browser.tile("Next repair"))).isGreaterThan(before + 5);

      browser.click("Record its inspection");
      browser.choose("method", "ultrasonic");
      browser.choose("result", "crack");
      browser.type("depth", "0.875");
      browser.click("Record the inspection");
      browser.sees("Crack, 0.875 in deep.", "which is a failure", "Crack found");
      assertThat(browser.tile("Next repair")).isEqualTo("Due now");
      assertThat(browser.consoleErrors()).allMatch(error -> error.contains("503"));

      Path table =
          RunningService.write(
              folder.resolve("table.csv"),
              "Section;Date;Method;Result\nall;31.05.2020;VT;No crack");
      for (int again = 0; again < 2; again++) {
        Cli load = Cli.run("field-data", "load", "span", table, "--url", service.address());
        assertThat(load.out()).contains("visual: no crack");
      }
      String log = service.api().get("/api/v1/bridges/span/field-data?format=csv").body();
      assertThat(log.lines()).hasSize(4);
      Path exported = RunningService.write(folder.resolve("log.csv"), log);
      assertThat(
              Cli.run("assess", bridge, "--field-data", exported, "--json")
                  .json()
                  .at("/sections/0/inspected"))
          .isEqualTo(service.api().assessment("span").at("/sections/0/inspected"));
      assertThat(service.api().get("/api/v1/bridges/span/report").body())
          .contains("Likely depth of a crack at weld", "With no inspection", "(0.875 in) deep");
    }
  }
}
