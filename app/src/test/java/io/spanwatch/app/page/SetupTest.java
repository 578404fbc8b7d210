package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.JsonDifferences;
import io.spanwatch.app.RunningService;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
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

/** From an empty folder to a client's report, in real Chromium and on the real service. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class SetupTest {
  private static final String TOKEN = "the-write-token-of-this-test";
  private static final String[] WRITER = {"Authorization", "Bearer " + TOKEN};
  private static final String FILE = "/api/v1/bridge-files/mill-bridge.yaml";

  @TempDir private static Path folder;
  private static Browser browser;
  private static RunningService service;
  private static Api api;
  private static Path file;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(folder);
    file = Files.createDirectory(folder.resolve("config")).resolve("bridges/mill-bridge.yaml");
    service = new RunningService(folder, Map.of("SPANWATCH_WRITE_TOKEN", TOKEN));
    api = service.api();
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
  void noErrorButRefusals() {
    assertThat(browser.consoleErrors()).allMatch(error -> error.matches(".*status of 40[19].*"));
  }

  @Test
  @Order(1)
  void anEmptyFolderLeadsToAReport() throws IOException {
    Path traffic = folder.resolve("traffic.csv");
    Cli.run("simulate", "--site", "north", "--days", 9, "--trucks-per-day", 600, "--out", traffic);
    browser.open(api.address().toString());
    browser.sees("There are no bridges yet");
    browser.click("Add a bridge");
    browser.type("token", TOKEN);
    browser.click("Sign in");
    browser.sees("Under design traffic", "Influence line");

    browser.type("name", "Mill bridge");
    browser.type("structure_spans_2", "22,5");
    browser.sees("not '22,5'");
    assertThat(browser.find("[aria-invalid=true]").getDomAttribute("name"))
        .isEqualTo("structure_spans_2");
    browser.type("structure_spans_2", "26");
    browser.sees("26 m");
    browser.type("lanes_1_site", "north");
    browser.script(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[1]], 'traffic.csv'));
        arguments[0].dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
        """,
        browser.find("[name=name]"),
        Files.readString(traffic));
    browser.sees("traffic.csv holds 2 lanes");
    browser.click("Use these lanes");
    browser.sees("girder_share: the value is missing");
    browser.type("lanes_2_girder_share", "0.3");
    browser.sees("Under design traffic: ");
    browser.click("Save");
    browser.sees("Add this bridge", "Still as in the example: opening date, sections");
    browser.click("Save the bridge");

    browser.sees("Nothing is stored yet.");
    browser.find(".outcome button.primary").click();
    browser.click("See the results");
    JsonNode offline = Cli.run("assess", file, traffic, "--json").json();
    JsonNode live = api.awaitVehicles("mill-bridge", offline.at("/traffic/vehicles").asLong());
    assertThat(live.at("/sections/0/measured_damage").asDouble())
        .isPositive()
        .isCloseTo(offline.at("/sections/0/measured_damage").asDouble(), withinPercentage(1e-6));
    browser.sees(live.at("/verdict/headline").asText());
    browser.click("Download report");
    assertThat(browser.downloaded("mill-bridge-report.html"))
        .contains("Mill bridge", live.at("/verdict/headline").asText());
    assertThat(file).content().contains("spans_m: [22, 26]", "# One girder");
  }

  /** One edit needs the stored vehicles counted again, and the other does not. */
  @Test
  @Order(2)
  void whatASaveIsSaidToChangeIsWhatItChanges() throws IOException {
    assertThat(
            api.post(
                    "/api/v1/sites/north/withdrawals",
                    """
        {"from": "2000-01-01T00:00:00Z", "until": "%s", "note": "wrong scale"}"""
                        .formatted(Instant.now().minus(Duration.ofDays(7))),
                    WRITER)
                .statusCode())
        .isEqualTo(201);
    long all = Files.readAllLines(folder.resolve("traffic.csv")).size() - 1;
    api.awaitAssessment(
        "mill-bridge",
        found -> !found.has("status") && found.at("/traffic/vehicles").asLong() < all);
    for (List<String> edit :
        List.of(List.of("m3: 0.024", "m3: 0.02"), List.of("repair: 99000", "repair: 150000"))) {
      String text = Files.readString(file).replace(edit.get(0), edit.get(1));
      String replaces = "?replaces=" + api.getJson(FILE).get("revision").asText();
      JsonNode said = Api.json(api.post(FILE + "/comparisons" + replaces, text, WRITER));
      assertThat(said.get("before")).isNotEqualTo(said.get("after"));
      awaitLive(said.get("before"));

      assertThat(api.post(FILE + replaces, text).statusCode()).isEqualTo(401);
      assertThat(api.post(FILE + replaces, text, WRITER).statusCode()).isEqualTo(200);
      awaitLive(said.get("after"));
    }
  }

  private static void awaitLive(JsonNode said) {
    Api.eventually()
        .untilAsserted(
            () -> {
              JsonNode live = api.assessment("mill-bridge");
              assertThat(live.has("status")).isFalse();
              assertThat(JsonDifferences.between(said.get("verdict"), live.get("verdict")))
                  .isEmpty();
              assertThat(live.at("/life_cycle_cost/expected_remaining").asDouble())
                  .isCloseTo(said.get("expected_remaining").asDouble(), withinPercentage(1e-6));
            });
  }

  @Test
  @Order(3)
  void anEditShowsItsFaultsAndOverwritesNobody() throws IOException {
    String text = Files.readString(file);
    browser.open(api.address() + "/#/bridges/mill-bridge/edit");
    browser.sees("Under design traffic: ");
    paste(text.replace("lifetime_years", "lifetime_yrs"));
    browser.sees(
        "Line " + text.substring(0, text.indexOf("lifetime_years") + 1).lines().count(),
        "the nearest known key is 'lifetime_years'");
    paste(text.replace("repair: 150000", "repair: 10000"));
    browser.sees("Under design traffic: ");
    browser.click("Save");
    browser.sees("What this changes", "After the save", "Remaining cost");

    Files.writeString(file, text + "# Checked against the drawings.\n");
    browser.click("Save the bridge");
    browser.sees("has been changed by someone else");
    assertThat(file).content().contains("repair: 150000", "Checked against");
  }

  @Test
  @Order(4)
  void aReadOnlyFolderOffersTheFileInUsUnits() throws IOException {
    Files.setPosixFilePermissions(file.getParent(), PosixFilePermissions.fromString("r-xr-xr-x"));
    browser.open(api.address() + "/#/setup");
    browser.sees("Saving is off.", "read-only", "22 m");
    browser.type("sections_1_x", "10");
    browser.choose("units", "us");
    browser.sees("x_ft: the value is missing");
    browser.type("sections_1_x", "33");
    browser.sees("72 ft", "Under design traffic: ");
    browser.click("Save");
    browser.click("Download the file");

    assertThat(browser.downloaded("my-bridge.yaml"))
        .contains("units: us", "spans_ft: [72, 72]", "x_ft: 33, section_modulus_in3: 1460");
    HttpResponse<String> refused =
        api.post("/api/v1/bridge-files/other.yaml", Examples.BRIDGE, WRITER);
    assertThat(refused.statusCode()).isEqualTo(409);
  }

  @Test
  @Order(5)
  void aStudyIsEditedRunAndRunAgain() throws IOException {
    browser.open(api.address() + "/#/studies");
    browser.click("Add a study");
    browser.type("name", "hanger");
    browser.click("Open the editor");
    browser.sees("This is a reliability study");
    browser.click("Save");
    browser.sees("Saved as studies/hanger.yaml");
    browser.click("Report");
    browser.click("Run");
    browser.sees("Up to date");
    awaitReportOf("A corroding hanger");

    browser.click("Edit");
    browser.sees("This is a reliability study");
    paste(
        Files.readString(folder.resolve("config/studies/hanger.yaml"))
            .replace("A corroding hanger", "The north hanger"));
    browser.click("Save");
    browser.sees("Out of date");
    browser.click("Report");
    browser.click("Run again");
    awaitReportOf("The north hanger");
  }

  private static void awaitReportOf(String title) {
    browser.eventually(
        () ->
            assertThat(
                    browser.script(
                        "return document.querySelector('iframe').contentDocument.body.innerText"))
                .contains(title));
  }

  private static void paste(String text) {
    browser.script(
        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
        browser.find("textarea"),
        text);
  }
}
