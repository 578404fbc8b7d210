package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Installed;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.monitoring.ResultStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** What the page and the API say while results are missing, rebuilt, stale or out of reach. */
@Tag("slow")
class PassingStatesTest {
  private static Browser browser;
  private final Instant now = Instant.now();
  private final int port = Installed.freePort();
  private StagedFleet fleet;
  private Api api;

  @BeforeAll
  static void startBrowser(@TempDir Path folder) {
    browser = new Browser(folder);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void start() {
    fleet = new StagedFleet(port);
    api = Api.at(port);
    browser.consoleErrors();
  }

  @AfterEach
  void stop() {
    browser.open("about:blank");
    fleet.close();
  }

  @Test
  void theFleetIsOrderedByWhatNeedsAttention() throws IOException {
    for (String id : List.of("calm", "critical", "failed", "warned")) {
      fleet.assess(fleet.add(id), now, 2, 1);
    }
    fleet.assess(fleet.add("worn"), now, 2, 1.2);
    // Steering axles of over 100 kN are implausible.
    fleet.assess(fleet.add("doubtful"), now, 2, 1.5);
    fleet.assess(fleet.add("stale"), now.minus(Duration.ofDays(3)), 2, 1);
    fleet.add("new");
    fleet.statuses.put("failed", new ResultStatus(ResultStatus.State.FAILED, 0, "It failed."));
    fleet.alerts.add(alert("critical", Alert.Severity.CRITICAL));
    fleet.alerts.add(alert("warned", Alert.Severity.WARNING));

    assertThat(api.getJson("/api/v1/bridges").findValuesAsText("id"))
        .containsExactly(
            "critical", "failed", "doubtful", "warned", "stale", "worn", "calm", "new");
    assertThat(api.get("/api/v1/bridges?format=csv").body().lines()).hasSize(9);
    browser.open(fleet.url());
    browser.sees(
        "1 critical", "1 warning", "Not computed", "Stale data", "3 days ago", "Provisional");
    assertThat(browser.consoleErrors()).isEmpty();
  }

  @Test
  void resultsOfTheEarlierFileAreMarkedAndNeverJoinedToTheNewOne() throws IOException {
    fleet.assess(fleet.add("a"), now, 2, 1);
    fleet.statuses.put("a", ResultStatus.rebuilding(0.42));

    JsonNode assessment = api.getJson("/api/v1/bridges/a/assessment");
    assertThat(assessment.at("/status/progress").asDouble()).isEqualTo(0.42);
    assertThat(assessment.at("/notes/0").asText()).contains("being rebuilt");
    for (String route : List.of("what-if", "report", "sections/S1")) {
      assertThat(Answers.reason(api.get("/api/v1/bridges/a/" + route), 503))
          .contains("being rebuilt");
    }
    browser.open(fleet.url() + "#/bridges/a");
    browser.sees("Rebuilding the results", "42 %", "The last whole results");
    assertThat(browser.text("main")).doesNotContain("Hazard curve");

    fleet.statuses.clear();
    browser.sees("Hazard curve");
    assertThat(api.getJson("/api/v1/bridges/a/assessment").has("status")).isFalse();
    assertThat(browser.consoleErrors()).isEmpty();
  }

  @Test
  void emptyStatesSayWhatToDo() throws IOException {
    browser.open(fleet.url());
    browser.sees("There are no bridges yet");
    Bridge bridge = fleet.add("a");
    assertThat(Answers.reason(api.get("/api/v1/bridges/a/assessment"), 503))
        .contains("no assessment yet");
    browser.open(fleet.url() + "#/bridges/a/traffic");
    browser.sees("Waiting for the first assessment");
    fleet.assess(bridge, now, 0, 1);
    browser.sees("No traffic has been measured yet", "Upload a file", "Design traffic");
    assertThat(browser.consoleErrors()).isEmpty();

    browser.open(fleet.url() + "#/bridges/b");
    browser.sees("Unknown bridge 'b'; known are a.", "Go to the fleet");
  }

  @Test
  void aLostConnectionIsMarkedUntilItIsBack() throws IOException {
    fleet.assess(fleet.add("a"), now, 2, 1);
    browser.open(fleet.url());
    browser.sees("Live", "Ten-span");
    fleet.close();
    browser.sees("Connection lost", "Offline", "Ten-span");

    fleet = new StagedFleet(port);
    fleet.problems.add("InfluxDB cannot be reached.");
    browser.sees("Live", "InfluxDB cannot be reached.");
    assertThat(browser.text("body")).doesNotContain("Connection lost");
  }

  @Test
  void newResultsLeaveFocusTypingAndZoomAlone() throws IOException {
    Bridge bridge = fleet.add("a");
    fleet.assess(bridge, now, 2, 1);
    browser.open(fleet.url() + "#/bridges/a");
    browser.eventually(() -> browser.find(".plot canvas"));
    double whole = decadePx();
    browser.dragAcross(browser.find(".plot"));
    browser.sees("Reset zoom");
    browser.find(".elevation a[tabindex='0']").sendKeys(Keys.ARROW_RIGHT);
    String focused = browser.focused().getDomAttribute("href");

    fleet.assess(bridge, now, 3, 1.4);
    browser.sees("from 3 monitored hours");
    assertThat(browser.focused().getDomAttribute("href")).contains("/sections/").isEqualTo(focused);
    assertThat(decadePx()).isGreaterThan(2 * whole);
    browser.click("Reset zoom");
    assertThat(decadePx()).isCloseTo(whole, withinPercentage(5));

    browser.click("Record a repair");
    browser.type("note", "half typed");
    fleet.assess(bridge, now, 4, 1.4);
    browser.sees("from 4 monitored hours");
    assertThat(browser.focused().getDomProperty("value")).isEqualTo("half typed");
    assertThat(browser.consoleErrors()).isEmpty();

    browser.choose("section", "S1");
    browser.click("Record the repair");
    browser.sees("Kafka cannot be reached.");
    assertThat(browser.find("[name=note]").getDomProperty("value")).isEqualTo("half typed");
  }

  @Test
  void anAnswerThatHasNotChangedHasNoBody() throws IOException {
    Bridge bridge = fleet.add("a");
    fleet.assess(bridge, now, 2, 1);
    String tag = api.get("/api/v1/bridges").headers().firstValue("ETag").orElseThrow();
    assertThat(api.get("/api/v1/bridges", "If-None-Match", tag).statusCode()).isEqualTo(304);
    fleet.assess(bridge, now, 3, 1);
    assertThat(api.get("/api/v1/bridges", "If-None-Match", tag).statusCode()).isEqualTo(200);
  }

  /** The width of a decade on the first chart. */
  private static double decadePx() {
    String width =
        browser.script(
            """
        const echarts = await import('./page/echarts.js');
        const chart = echarts.getInstanceByDom(document.querySelector('.plot'));
        return chart.convertToPixel({xAxisIndex: 0}, 2060) - chart.convertToPixel({xAxisIndex: 0}, 2050);
        """);
    return Double.parseDouble(width);
  }

  private Alert alert(String bridge, Alert.Severity severity) {
    return new Alert(
        "id",
        bridge,
        null,
        "kind",
        "subject",
        severity,
        Alert.State.FIRING,
        "",
        2,
        1,
        now,
        now,
        null);
  }
}
