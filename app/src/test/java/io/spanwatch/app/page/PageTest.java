package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.RunningService;
import io.spanwatch.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** An engineer's day with the page: real Chromium, the real service and its real broker. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class PageTest {
  private static final String READ_TOKEN = "the-read-token-of-this-test";
  private static final String WRITE_TOKEN = "the-write-token-of-this-test";
  private static final String[] WRITER = {"Authorization", "Bearer " + WRITE_TOKEN};

  @TempDir private static Path folder;
  private static Browser browser;
  private static RunningService service;
  private static Api api;

  @BeforeAll
  static void start() {
    browser = new Browser(folder);
    RunningService.configure(
        folder, "studies/draft.yaml", "{name: '" + Examples.MARKUP + "', variables: {}}");
    service =
        Examples.service(
            folder,
            Map.of("SPANWATCH_READ_TOKEN", READ_TOKEN, "SPANWATCH_WRITE_TOKEN", WRITE_TOKEN));
    api = service.api();
    Api.eventually().untilAsserted(() -> assertThat(ask("assessment").has("status")).isFalse());
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    if (service != null) {
      service.close();
    }
  }

  @AfterEach
  void noErrorAndNoMarkup() {
    assertThat(browser.consoleErrors()).isEmpty();
    assertThat(browser.all("main img, main script, dialog img, dialog script")).isEmpty();
  }

  @Test
  @Order(1)
  void aReadTokenLooksAndAWriteTokenRecords() {
    browser.open(api.address() + "/#/bridges/span/field-data");
    signIn("not-the-token");
    browser.sees("The service does not take this token.");
    signIn(READ_TOKEN);
    browser.sees(Examples.MARKUP, "Nothing is recorded yet", "Simulated", "Design traffic");

    browser.click("Record an inspection");
    browser.type("note", "=1+1");
    browser.click("Record the inspection");
    browser.sees("sign in with the write token");
    signIn(WRITE_TOKEN);
    browser.click("Record the inspection");
    browser.sees("Whole bridge", "=1+1");
    assertThat(browser.consoleErrors())
        .isNotEmpty()
        .allMatch(e -> e.matches(".*status of 40[13].*"));
  }

  @Test
  @Order(2)
  void trucksFireAnAlertAndARepairResolvesItAndChangesTheCost() {
    browser.click("Overview");
    browser.sees("No fatigue repair is forecast", "Under design traffic");

    Answers.json(api.post("/api/v1/sites/north/vehicles", Examples.trucks(0, 30), WRITER), 200);
    browser.sees(
        "Fatigue repair is due now at section " + Examples.SECTION,
        "from 30 monitored hours",
        "1 critical alert is firing",
        "has a probability of fatigue failure of");
    browser.click("Acknowledge");
    browser.type("note", "Booked " + Examples.MARKUP);
    browser.click("Acknowledge");
    browser.sees(": Booked " + Examples.MARKUP);
    String costBefore = browser.tile("Remaining cost");

    browser.click("Record a repair");
    browser.choose("section", Examples.SECTION);
    browser.type("cost", "120000");
    browser.type("note", Examples.MARKUP);
    browser.click("Record the repair");
    browser.sees("No fatigue repair is due yet", "Recorded repair");
    browser.eventually(() -> assertThat(browser.text("main")).doesNotContain("Critical", "firing"));
    assertThat(browser.tile("Remaining cost")).isNotEqualTo(costBefore).endsWith("EUR");
    browser.click("Alerts");
    browser.sees("No alert is firing", "Resolved", "Fatigue probability", Examples.MARKUP);
  }

  @Test
  @Order(3)
  void anUploadIsPreviewedBeforeItIsStored() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("more trucks.jsonl"),
            Examples.trucks(40, 2) + Examples.truck(40, 1, "[70, -5]"));
    browser.open(api.address() + "/#/bridges/span/upload");
    browser.sees("Upload vehicles");
    browser.find("[name=file]").sendKeys(file.toString());
    browser.sees(
        "Nothing is stored yet", "20 vehicles, and 1 row", "more trucks.jsonl", "First vehicles");
    assertThat(ask("summary").get("vehicles").asInt()).isEqualTo(300);

    browser.click("Store 20 vehicles at site north");
    browser.sees("20 vehicles accepted, 1 row rejected");
    browser.click("Traffic");
    // Hours 0 to 29 and 40 to 41 are monitored: 32 of 42.
    browser.sees("76.2 % coverage", "Axle load", "more trucks.jsonl line 21");
    assertThat(browser.tile("Vehicles counted")).isEqualTo("320");
  }

  @Test
  @Order(4)
  void whatIfChangesTheForecastAndNothingThatIsStored() {
    double stored = ask("summary").get("expected_remaining").asDouble();
    double expected =
        ask("what-if?discount_rate=0.07").at("/life_cycle_cost/expected_remaining").asDouble();
    browser.click("What if");
    browser.sees("Stored: 2");
    browser.type("discount_rate", "7");
    browser.sees(Numbers.money(stored, "EUR"), Numbers.money(expected, "EUR"));
    assertThat(expected).isLessThan(stored);
    assertThat(ask("summary").get("expected_remaining").asDouble()).isEqualTo(stored);
  }

  @Test
  @Order(5)
  void theReportAndTheTablesDownloadWithTextKeptAsText() throws IOException {
    browser.click("Download report");
    assertThat(browser.downloaded("span-report.html"))
        .contains("&lt;script&gt;", "120,000 EUR", "The data are stale")
        .doesNotContain("<script");
    browser.click("Field data");
    browser.click("Download as CSV: Repairs and inspections");
    assertThat(browser.downloaded("span-repairs-and-inspections.csv"))
        .contains(",repair,'" + Examples.SECTION + ",120000,EUR,", ",inspection,,,EUR,'=1+1,");
  }

  @Test
  @Order(6)
  void aWithdrawnRepairBringsItsAlertBack() {
    browser.click("Withdraw");
    browser.sees("Withdraw the repair of");
    browser.type("note", "Wrong bridge");
    browser.click("Withdraw");
    browser.sees(": Wrong bridge");
    browser.click("Overview");
    browser.sees("Fatigue repair is due now", "1 critical alert is firing");
  }

  @Test
  @Order(7)
  void aRepairThatCannotHaveHappenedIsRefusedWithTheReason() {
    browser.click("Record a repair");
    browser.choose("section", "web");
    browser.choose("date", LocalDate.now().plusYears(1).toString());
    browser.click("Record the repair");
    browser.sees("is in the future");
    browser.type("cost", "1,234");
    browser.click("Record the repair");
    browser.sees("no thousands separator");
    browser.click("Cancel");
    assertThat(browser.consoleErrors()).singleElement().asString().contains("status of 400");
  }

  @Test
  @Order(8)
  void everyViewFitsAPhone() {
    browser.width(360);
    List<String> views = new ArrayList<>(links("nav a"));
    views.addAll(links(".elevation a"));
    assertThat(views).hasSizeGreaterThanOrEqualTo(10);
    for (String view : views) {
      browser.open(api.address() + "/" + view);
      browser.eventually(() -> assertThat(browser.all(".card")).anyMatch(WebElement::isDisplayed));
      browser.sees("Live");
      assertThat(browser.text("main"))
          .as(view)
          .doesNotContain("undefined", "NaN", "null", "Not up to date");
      assertThat(browser.script("return document.documentElement.scrollWidth <= 360"))
          .as(view)
          .isEqualTo("true");
    }
  }

  private static JsonNode ask(String route) {
    return Answers.json(api.get("/api/v1/bridges/span/" + route, WRITER), 200);
  }

  private static List<String> links(String selector) {
    return browser.all(selector).stream().map(link -> link.getDomAttribute("href")).toList();
  }

  private static void signIn(String token) {
    browser.type("token", token);
    browser.click("Sign in");
  }
}
