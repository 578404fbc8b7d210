package io.spanwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.JsonDifferences;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import io.spanwatch.app.page.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Wrong files on a real service, as an engineer deals with them. Each test goes on from the one
 * before.
 */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WithdrawalsTest {
  private static final String SITE = "/api/v1/sites/road/";

  @TempDir private static Path folder;
  private static RunningService service;
  private static Path bridge;
  private static Path right;
  private static Path corrected;

  @BeforeAll
  static void start() {
    bridge = RunningService.configure(folder, "bridges/span.yaml", Samples.SPAN);
    right = trucks("right.csv", "2024-04-08", 1);
    corrected = trucks("corrected.csv", "2024-04-10", 1);
    service = new RunningService(folder);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static Path trucks(String name, String from, double loadFactor) {
    return RunningService.write(
        folder.resolve(name),
        Cli.run(
                "simulate",
                "--from",
                from,
                "--days",
                2,
                "--trucks-per-day",
                300,
                "--load-factor",
                loadFactor)
            .out());
  }

  private static Cli run(Object... words) {
    return Cli.run(
        Stream.concat(Stream.of(words), Stream.of("--url", service.address())).toArray());
  }

  private static JsonNode offline(Path... files) {
    return Cli.run(Stream.concat(Stream.of("assess", "--json", bridge), Stream.of(files)).toArray())
        .json();
  }

  @Test
  @Order(1)
  void aFileIsReplacedOnlyOnceTheNewOneIsAccepted() throws IOException {
    run("ingest", right);
    Path wrong = trucks("wrong.csv", "2024-04-10", 1.5);
    Files.writeString(wrong, Files.readString(wrong) + "no,row\n");
    String delivery = run("ingest", wrong, "--json").json().path("delivery").asText();

    assertThat(
            run(
                    "ingest",
                    RunningService.write(folder.resolve("junk.csv"), "junk"),
                    "--replaces",
                    delivery)
                .status())
        .isEqualTo(2);
    assertThat(run("ingest", corrected, "--site", "road", "--replaces", "mistyped").err())
        .contains("has had no delivery 'mistyped'");
    assertThat(run("withdraw", "--site", "road", "--delivery", delivery, "--dry-run").out())
        .contains("Nothing has changed");
    assertThat(service.api().getJson(SITE + "withdrawals")).isEmpty();
    assertThat(run("ingest", corrected, "--replaces", delivery).err()).contains("removes");

    service.api().awaitSameAs("span", offline(right, corrected));
    assertThat(run("withdraw", "--site", "road", "--deliveries").out())
        .containsSubsequence(
            "counts", "corrected.csv", "withdrawn", "wrong.csv", "counts", "right.csv");
  }

  @Test
  @Order(2)
  void anExportAndABackupRespectIt(@TempDir Path other) {
    Path export =
        RunningService.write(
            folder.resolve("export.csv"), service.api().get(SITE + "vehicles").body());
    assertThat(JsonDifferences.between(offline(right, corrected), offline(export))).isEmpty();

    assertThat(run("backup", folder.resolve("record.backup")).status()).isZero();
    RunningService.configure(other, "bridges/span.yaml", Samples.SPAN);
    try (RunningService restored = new RunningService(other)) {
      assertThat(
              Cli.run("restore", folder.resolve("record.backup"), "--url", restored.address())
                  .status())
          .isZero();
      restored.api().awaitSameAs("span", offline(right, corrected));
      assertThat(restored.api().getJson(SITE + "withdrawals"))
          .isEqualTo(service.api().getJson(SITE + "withdrawals"));
    }
  }

  @Test
  @Order(3)
  void thePageSaysWhatWouldGoAndKeepsTheLog() throws IOException {
    try (Browser browser = new Browser(folder)) {
      browser.open(service.address() + "/#/bridges/span/deliveries");
      browser.sees("wrong.csv", "Withdrawn", "Replaced by delivery");
      browser.click("Withdraw a period");
      browser.choose("from", "2024-04-10T00:00");
      browser.choose("until", "2024-04-12T00:00");
      browser.click("Show what it removes");
      browser.sees("This removes " + (Files.readAllLines(corrected).size() - 1) + " vehicles");
      browser.type("note", "<b>Resurfacing</b>");
      browser.click("Withdraw");
      browser.sees("<b>Resurfacing</b>");
      service.api().awaitSameAs("span", offline(right));
      Api.eventually()
          .untilAsserted(
              () -> assertThat(service.api().getJson("/api/v1/bridges/span/history")).hasSize(2));

      browser.click("Revoke");
      browser.click("Revoke");
      browser.sees("Revoked");
      service.api().awaitSameAs("span", offline(right, corrected));
      browser.open(service.address() + "/#/bridges/span/traffic");
      browser.sees("Days of each lane", "The records look sound.");
      assertThat(browser.all("td.day.sound")).hasSize(4);
      assertThat(browser.consoleErrors()).isEmpty();
    }
  }

  @Test
  @Order(4)
  void readingEveryTopicAgainChangesNothing() throws Exception {
    String truck =
        "{\"site\": \"road\", \"timestamp\": \"2024-04-09T10:00:00Z\", \"lane\": 1, \"axle_loads_kn\": [70, 130], \"axle_spacings_m\": [4.5]}";
    try (Producer<String, String> user =
        new KafkaProducer<>(
            service.service().kafka().client(), new StringSerializer(), new StringSerializer())) {
      user.send(new ProducerRecord<>(service.service().kafka().topics().vehiclesJson(), truck))
          .get();
    }
    long vehicles = offline(right, corrected).at("/traffic/vehicles").asLong();
    service.api().awaitVehicles("span", vehicles + 1);
    assertThat(
            run(
                    "withdraw",
                    "--site",
                    "road",
                    "--from",
                    "2024-04-09T10:00:00Z",
                    "--until",
                    "2024-04-09T10:00:00.001Z")
                .out())
        .contains("removes 1 vehicle.");
    service.api().awaitSameAs("span", offline(right, corrected));

    service.close();
    OffsetLoss.strike(folder.resolve("data"));
    service = new RunningService(folder);

    // One more file follows all that is read again, through every stage.
    Path later = trucks("later.csv", "2024-04-12", 1);
    run("ingest", later);
    JsonNode expected = offline(right, corrected, later);
    service.api().awaitSameAs("span", expected);
    assertThat(service.api().assessment("span").path("traffic"))
        .isEqualTo(expected.path("traffic"));
    Api.eventually()
        .untilAsserted(
            () ->
                assertThat(service.api().get("/metrics").body())
                    .contains(
                        "spanwatch_bridge_data_quality{bridge=\"span\",status=\"sound\"} 1.0"));
  }
}
