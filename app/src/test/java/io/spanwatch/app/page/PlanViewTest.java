package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.app.RunningService;
import io.spanwatch.app.cli.Bundled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two of the demonstration's bridges and its network, on the real service and in Chromium. */
@Tag("slow")
class PlanViewTest {
  private static final String PROGRAMME = "[aria-label=Programme]";
  private static final String RANKING = "[aria-label='Bridges by risk']";

  @TempDir private Path folder;

  @Test
  void theProgrammeFollowsTheBudgetARepairAndNewTraffic() throws IOException {
    int year = Year.now(ZoneOffset.UTC).getValue();
    String now = year + " River bridge west-span";
    Bundled.copy("demo", folder.resolve("config"));
    try (Stream<Path> files = Files.list(folder.resolve("config/bridges"))) {
      for (Path file : files.toList()) {
        if (!List.of("river-bridge.yaml", "quarry-bridge.yaml")
            .contains(file.getFileName().toString())) {
          Files.delete(file);
        }
      }
    }
    try (Browser browser = new Browser(folder);
        RunningService service = new RunningService(folder)) {
      browser.open(service.address() + "/#/plan");
      browser.sees("River bridge", "1,080 trips stranded", "for 60 days");
      browser.eventually(() -> assertThat(browser.all(".plot canvas")).hasSize(2));

      browser.type("budget", "0");
      browser.sees(
          "No work is planned: none fits",
          "past their repair threshold",
          "The total budget decides");
      browser.type("budget", "9,000,000");
      browser.eventually(() -> assertThat(rows(browser)).anyMatch(row -> row.startsWith(now)));
      browser.click("Download as CSV: Programme");
      assertThat(browser.downloaded("programme.csv"))
          .contains(
              "Risk removed per cost",
              year + ",river-bridge,River bridge,west-span,180000,180000,");

      browser.click("River bridge");
      browser.click("Record a repair");
      browser.choose("section", "west-span");
      browser.click("Record the repair");
      browser.sees("Recorded repair");
      browser.click("Plan");
      browser.eventually(
          () ->
              assertThat(rows(browser))
                  .anyMatch(row -> row.contains("main-span"))
                  .noneMatch(row -> row.startsWith(now)));

      service.api().postOk("/api/v1/sites/river/vehicles", lightVan());
      browser.eventually(() -> assertThat(browser.text(PROGRAMME)).doesNotContain("River bridge"));
      assertThat(browser.text(RANKING + " tbody tr")).contains("Quarry road bridge");

      browser.type("budget", "1.500");
      browser.sees("A budget is a whole amount");
      browser.width(390);
      browser.eventually(
          () ->
              assertThat(
                      browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                  .isEqualTo("true"));
    }
  }

  private static List<String> rows(Browser browser) {
    return browser.all(PROGRAMME + " tbody tr").stream()
        .map(row -> row.getText().replaceAll("\\s+", " "))
        .toList();
  }

  /** The first measured traffic takes the place of the design traffic, and does no damage. */
  private static String lightVan() {
    return """
        {"timestamp": "2025-03-25T08:45:00Z", "lane": 1, "speed_kmh": 80, \
        "axle_loads_kn": [20, 30], "axle_spacings_m": [4.5]}
        """;
  }
}
