package io.spanwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.HistoryPoint;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.publish.Backup;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.GapRule;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.loads.Axles;
import io.spanwatch.streams.alerts.AlertNotice;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.messages.UpdateCodec;
import io.spanwatch.streams.messages.View;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Golden samples of format version 1. Every later release must read them: never write them anew.
 */
class StoredFormatsTest {
  static final String GAUGED = Rig.BRIDGE + "sensors: [{id: G1, section: left, unit: MPa}]";
  private static final HexFormat HEX = HexFormat.of();
  private static final Vehicle TRUCK =
      new Vehicle(
          1_341_100_805_250L,
          2,
          1,
          81.5,
          10,
          3,
          Axles.of(new double[] {70, 130.25}, new double[] {4.5}));
  static final VehicleBatch BATCH =
      new VehicleBatch("north", TRUCK.epochHour(), List.of(TRUCK), Set.of(HourNote.MISSING), 4);
  static final Update COUNTED =
      new Update.Counted(
          "model",
          true,
          new HourCount(
              "north",
              -5,
              Map.of(0, Tally.of(Cell.DAMAGE, 3, 4, 2.5e-7)),
              Tally.of(Cell.LANE_VEHICLES, 1, 0, 7),
              new GapRule(6, List.of(-3))),
          List.of(new Passage("north", TRUCK, TRUCK.digest(), 3, 2.5e-7)));

  @Test
  void binaryRecords() throws IOException {
    List<String> golden = text("records.hex").lines().toList();
    assertThat(VehicleCodec.decode(HEX.parseHex(golden.get(0)))).isEqualTo(BATCH);
    assertThat(UpdateCodec.decode(HEX.parseHex(golden.get(1)))).isEqualTo(COUNTED);
    assertThat(UpdateCodec.decode(HEX.parseHex(golden.get(2))))
        .isEqualTo(new Update.Progress(1, "model", 0.5));
    assertThat(UpdateCodec.decode(HEX.parseHex(golden.get(4))))
        .isEqualTo(new Update.Watched("model", false, true, true, 6, BATCH));
    assertThat(Backup.verify(Source.of("golden", HEX.parseHex(golden.get(3)))).records())
        .isEqualTo(1);
  }

  @Test
  void jsonRecordsLoseNothingOnReading() throws IOException {
    Map<String, Class<? extends Record>> types =
        Map.of(
            "rejected", Rejection.class,
            "events", FieldEvent.class,
            "alerts", AlertNotice.class,
            "assessments", Assessment.class,
            "history", HistoryPoint.class,
            "basis", View.BASIS.type(),
            "traffic", View.TRAFFIC.type(),
            "summary", View.SUMMARY.type(),
            "status", View.STATUS.type(),
            "installation", Installation.class);
    List<String> lines = text("topics.txt").lines().toList();
    assertThat(lines)
        .extracting(line -> line.split(" ", 2)[0])
        .containsExactlyInAnyOrderElementsOf(types.keySet());
    for (String line : lines) {
      String[] parts = line.split(" ", 2);
      byte[] golden = parts[1].getBytes(StandardCharsets.UTF_8);
      JsonNode again =
          Json.read(StoredJson.write(StoredJson.read(golden, types.get(parts[0]))), JsonNode.class);
      assertHolds(again, Json.read(golden, JsonNode.class), parts[0]);
    }
  }

  @Test
  void aKeyOfALaterReleaseIsIgnoredAndAMissingOneIsAnError() {
    assertThat(installation("\"partitions\":3,\"later\":{\"a\":[1]}"))
        .isEqualTo(new Installation(3));
    assertThatExceptionOfType(FormatException.class).isThrownBy(() -> installation("\"later\":3"));
  }

  private static Installation installation(String keys) {
    return StoredJson.read(
        ("{\"format_version\":1," + keys + "}").getBytes(StandardCharsets.UTF_8),
        Installation.class);
  }

  /** Keys may have been added at any depth. None may have gone or changed. */
  private static void assertHolds(JsonNode now, JsonNode golden, String place) {
    if (golden.isObject()) {
      golden
          .properties()
          .forEach(
              key ->
                  assertHolds(now.path(key.getKey()), key.getValue(), place + "." + key.getKey()));
    } else if (golden.isArray()) {
      assertThat(now.size()).as(place).isEqualTo(golden.size());
      for (int i = 0; i < golden.size(); i++) {
        assertHolds(now.get(i), golden.get(i), place + "[" + i + "]");
      }
    } else {
      assertThat(now).as(place).isEqualTo(golden);
    }
  }

  /**
   * The stores held two hours of 200 tandems, a reject, a repair of one section, the alerts, and a
   * gauge's samples 0, 80 and 30.
   */
  @Test
  void storesGoOnFromWhereTheyWere(@TempDir Path folder) throws IOException {
    try (Rig rig = new Rig(folder)) {
      rig.configure(Map.of(), GAUGED);
      rig.load(text("stores.txt").lines().toList());
      rig.send(Rig.TOPICS.samplesJson(), "G1", samples("03", "50, 20, 100, 0"));
      rig.tandems(Instant.parse("2021-01-01T00:00:00Z"), 201, 100);
      Assessment assessment = rig.assessment();
      assertThat(assessment.traffic().vehicles()).isEqualTo(401);
      assertThat(assessment.traffic().duplicates()).isEqualTo(200);
      assertThat(assessment.traffic().rejected()).isEqualTo(1);
      assertThat(assessment.sections().get(0).lastRepair()).hasToString("2020-12-01");
      assertThat(assessment.sections().get(1).probability()).isGreaterThan(0.01);
      // One cycle each of 20, 60 and 100 MPa.
      assertThat(assessment.sensors().get(0).measuredDamage())
          .isCloseTo((8e3 + 216e3 + 1e6) / 14.4e11, withinPercentage(1e-4));
      assertThat(rig.messages("fatigue-probability")).as("it was firing already").isEmpty();
    }
  }

  /** A task's state lies under the number of its sub-topology and the names of its stores. */
  @Test
  void eachSubTopologyKeepsItsNumberItsTopicsAndItsStores() throws IOException {
    assertThat(topicsAndStores(Rig.describe())).containsAll(topicsAndStores(text("topology.txt")));
  }

  private static List<String> topicsAndStores(String description) {
    List<String> found = new ArrayList<>();
    String[] parts = description.split("Sub-topology: ", -1);
    for (String part : parts) {
      Pattern.compile("(topics|stores): \\[[^]]+]")
          .matcher(part)
          .results()
          .forEach(name -> found.add(part.charAt(0) + " " + name.group()));
    }
    assertThat(found).isNotEmpty();
    return found;
  }

  @Test
  void aNewerVersionIsRefused() {
    byte[] newer = VehicleCodec.encode(BATCH);
    newer[1] = 3;
    assertThatExceptionOfType(FormatException.class)
        .isThrownBy(() -> VehicleCodec.decode(newer))
        .withMessageContaining("version 3");
    assertThatExceptionOfType(FormatException.class)
        .isThrownBy(
            () ->
                StoredJson.read(
                    "{\"format_version\":2,\"id\":1}".getBytes(StandardCharsets.UTF_8),
                    FieldEntry.class));
  }

  @Property(tries = 3_000, seed = "1")
  void aDamagedBatchIsReadOrRefusedAndNothingElse(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] whole = VehicleCodec.encode(BATCH);
    byte[] damaged = Arrays.copyOf(whole, whole.length - random.nextInt(3));
    random
        .ints(1 + random.nextInt(4), 2, damaged.length)
        .forEach(at -> damaged[at] = (byte) random.nextInt());
    Throwable refusal = catchThrowable(() -> VehicleCodec.decode(damaged));
    assertThat(refusal == null || refusal instanceof FormatException).as("%s", refusal).isTrue();
  }

  static byte[] samples(String second, String values) {
    return "{\"start\": \"2021-01-01T00:00:%sZ\", \"rate_hz\": 1, \"values\": [%s]}"
        .formatted(second, values)
        .getBytes(StandardCharsets.UTF_8);
  }

  static String text(String name) throws IOException {
    try (InputStream in = StoredFormatsTest.class.getResourceAsStream("/format-1/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
