package io.spanwatch.ingest.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.sources.SourcesTest;
import io.spanwatch.ingest.vehicles.Collected;
import io.spanwatch.ingest.vehicles.VehicleReader;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.traffic.Vehicle;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FolderFeedTest {
  private static final String HEADER = "timestamp,lane,axle1_kn,axle2_kn,spacing1_m\r\n";
  private static final String ROW = "25.03.2024 08:45,1,70,130,4.55\r\n";

  @TempDir Path folder;
  @TempDir Path state;
  private final Collected held = new Collected();
  private Instant now = Instant.now();
  private boolean kafkaIsDown;
  private boolean listed = true;
  private FolderFeed feed;

  @BeforeEach
  void restart() {
    String yaml = "folders: [{path: '" + folder + "', site: road, last_line_after_s: 3600}]";
    FeedSettings settings = FeedSettings.read(YamlFile.parse(yaml, Path.of("spanwatch.yaml")));
    feed =
        new FolderFeed(
            settings.folders().get(0),
            (target, source) -> {
              if (kafkaIsDown) {
                throw new IOException("Kafka is down");
              }
              VehicleReader.read(
                  source, Collected.options(SiteSettings.defaults(target.id())), held);
            },
            target -> listed,
            state);
  }

  private void poll() throws IOException {
    for (int i = 0; i < 2; i++) {
      now = now.plusSeconds(30);
      feed.poll(now);
    }
  }

  private void append(String name, byte[] bytes) throws IOException {
    Path file =
        Files.write(
            folder.resolve(name), bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    Files.setLastModifiedTime(file, FileTime.from(now));
    poll();
  }

  private void append(String name, String text) throws IOException {
    append(name, text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void filesWaitWhileNoBridgeListsTheirSite() throws IOException {
    listed = false;
    assertThatThrownBy(() -> append("a.csv", HEADER + ROW))
        .hasMessageContaining("no bridge lists the site 'road'");
    assertThat(feed.status().delivered()).isZero();
    listed = true;
    poll();
    assertThat(feed.status().delivered()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16"})
  void aFileThatGrowsByteByByteGivesEachRowOnce(String encoding) throws IOException {
    byte[] whole =
        ((encoding.endsWith("LE") ? "\uFEFF" : "")
                + HEADER
                + ROW
                + ROW
                + "25.03.2024 08:45,1,-7,130,4\r\n"
                + ROW)
            .getBytes(encoding);
    for (int i = 0; i < whole.length; i++) {
      append("today.csv", new byte[] {whole[i]});
      if (i % 37 == 0) {
        restart();
      }
      assertThat(feed.status().refused()).isZero();
    }
    assertThat(held.vehicles)
        .isEqualTo(Collected.from(whole).vehicles)
        .extracting(Vehicle::occurrence)
        .containsExactly(0, 1, 2);
    assertThat(held.reasons()).containsExactly("4 axle-load");
  }

  @Test
  void aLastLineWithNoLineEndWaitsForTheFileToRest() throws IOException {
    append("a.csv", HEADER + ROW + ROW.strip());
    assertThat(held.vehicles).hasSize(1);
    now = now.plusSeconds(3_600);
    poll();
    restart();
    poll();
    assertThat(held.vehicles).hasSize(2);
  }

  @Test
  void aJsonDocumentIsReadOnceItIsClosed() throws IOException {
    append("a.json", "[\n{\"timestamp\": \"2024-03-25T08:45:01Z\", \"lane\": 1,\n");
    append("a.json", "\"axle_loads_kn\": [70, 130], \"axle_spacings_m\": [4.5]}]");
    assertThat(held.vehicles).hasSize(1);
    assertThat(feed.status().refused()).isZero();
  }

  @Test
  void aHalfWrittenArchiveIsReadWhenItIsWhole() throws IOException {
    byte[] packed = SourcesTest.gzip((HEADER + ROW).getBytes(StandardCharsets.UTF_8));
    append("a.gz", Arrays.copyOf(packed, 40));
    assertThat(held.vehicles).isEmpty();
    append("a.gz", Arrays.copyOfRange(packed, 40, packed.length));
    restart();
    poll();
    assertThat(held.vehicles).hasSize(1);
  }

  @Test
  void aRenamedFileIsNotSentAgainButAReplacedOneIs() throws IOException {
    append("current.csv", HEADER + ROW);
    Files.move(folder.resolve("current.csv"), folder.resolve("monday.csv"));
    append("current.csv", HEADER + ROW.replace(",1,", ",2,") + ROW.replace(",1,", ",3,"));
    Files.writeString(
        folder.resolve("monday.csv"),
        HEADER + ROW.replace(",1,", ",4,") + ROW.replace(",1,", ",5,"));
    poll();
    assertThat(held.vehicles).extracting(Vehicle::lane).containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void nothingIsLostWhileKafkaIsDown() throws IOException {
    kafkaIsDown = true;
    assertThatThrownBy(() -> append("a.csv", HEADER + ROW)).hasMessageContaining("Kafka is down");
    kafkaIsDown = false;
    poll();
    assertThat(held.vehicles).hasSize(1);
  }

  @Test
  void anUnreadableFileIsRefusedOnceAndHoldsUpNoOther() throws IOException {
    append("a.txt", "Minutes of 2024\n");
    append("b.csv.part", HEADER + ROW);
    append("c.csv", HEADER + ROW);
    assertThat(held.vehicles).hasSize(1);
    assertThat(feed.status().refused()).isEqualTo(1);
    assertThat(feed.status().lastRefusal()).contains("a.txt: not recognised");
    assertThat(Sources.filesIn(folder)).hasSize(3);
  }

  @Test
  void progressFromANewerVersionIsRefusedUntouched() throws IOException {
    append("a.csv", HEADER + ROW);
    Path progress = Sources.filesIn(state).get(0);
    assertThat(progress)
        .content()
        .contains("\"version\":1", "\"a.csv\":{\"stamp\"", "\"bytes\":77,\"lines\":2");
    Files.writeString(progress, "{\"version\":2}");
    assertThatThrownBy(this::restart).hasMessageContaining("newer Spanwatch");
    assertThat(progress).hasContent("{\"version\":2}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "folders: [{path: in}] | either 'site' or 'sensor'",
        "mqtt: [{url: 'mqtt://me:s3cret@localhost', topics: [{topic: a, site: a}]}] | no user or password",
        "mqtt: [{url: 'mqtt://localhost', topics: [{topic: 'a/#/b', site: a}]}] | no topic level",
        "mqtt: [{url: 'mqtt://localhost', ca_file: ca.pem, topics: [{topic: a, site: a}]}] | without TLS"
      })
  void aMistakeInTheSettingsNamesItsLine(String yaml, String message) {
    assertThatThrownBy(() -> FeedSettings.read(YamlFile.parse(yaml, Path.of("spanwatch.yaml"))))
        .hasMessageContainingAll("line 1", message)
        .hasMessageNotContaining("s3cret");
  }
}
