package io.spanwatch.ingest.vehicles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String HEADER = "timestamp,lane,axle1_kn,axle2_kn,spacing1_m\n";
  private static final String ROW = "2024-03-25T08:45:17Z,1,70,130,4.5\n";
  private static final Axles TRUCK = Axles.of(new double[] {70, 130}, new double[] {4.5});

  @TempDir Path folder;

  private ReadOptions site(String yaml) throws IOException {
    return Collected.options(
        SiteSettings.read(Files.writeString(folder.resolve("road.yaml"), yaml)));
  }

  private static String at(String... times) {
    return HEADER
        + Stream.of(times)
            .map(time -> '"' + time + "\",1,70,130,4.5\n")
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TimeStamp;Lane;Axle 1 (kN);Axle 2 [KN];Spacing 1-2 (m)\r2024-03-25 08:45:17;1,0;70;130;4,5",
        "\uFEFFsep=;\nA title, with a comma\n\n;;;;\ntime;lane;axle1_kn;axle2_kn;spacing1_cm\n25.03.2024 08:45:17;1;70;130;450\n",
        "spacing1_mm\taxle2_kn\taxle1_kn\tlane\tdate\ttime\n4,500.0\t1.3e2\t70 kN\t1\t3/25/2024\t8:45:17 AM\n",
        "timestamp,lane,axle1,axle2,spacing1\n,,kN,kN,m\n2024-03-25T08:45:17Z,1,70,130,4.5\nTotal,1,70,130,4.5\n",
        "timestamp, lane, \"Axle 1\n(kN)\", axle2_kn, spacing1_m, note\n2024-03-25T08:45:17Z, 1, 70, 130, \"4,5\", \"a \"\"b\"\",\r\nc\"\n",
        "timestamp,lane,axle1_kn,axle2_kn,axle3_kn,axle4_kn,spacing1_m,spacing2_m,spacing3_m\n2024-03-25T08:45:17Z,1,70,130,0,NA,4.5,0,NA\n",
        "Site:,7,Lane:,1,Date:,2024-03-25\nSite,Lane,Date,Operator\n" + HEADER + ROW,
        "// Simulated\n[{\"timestamp\": 1711356317, \"lane\": 1, \"speed_kmh\": NaN, \"axle_loads_kn\": [70, 130], \"axle_spacings_m\": [4.5]},]",
        "year,month,day,hour,minute,second,lane,axle1_kn,axle2_kn,spacing1_m\n24,3,25,8,45,17,1,70,130,4.5\n",
        "{\"site\": \"road\", \"vehicles\": [{\"timestamp\": 1711356317, \"lane\": \"1\", \"axle_loads_kn\": [70, 130], \"axle_spacings_m\": [4.5]}], \"n\": [1]}",
        "{\"timestamp\": \"2024-03-25T08:45:17Z\", \"lane\": 1, \"speed_kmh\": null,\n \"axle_loads_kn\": [70, 130], \"axle_spacings_m\": [4.5]}"
      })
  void readsAsPeopleSaveIt(String content) {
    Collected read = Collected.from(content);
    assertThat(read.only().axles()).isEqualTo(TRUCK);
    assertThat(read.times()).containsExactly("2024-03-25T08:45:17Z");
  }

  // By definition: 1 kg weighs 9.80665 N, 1 lb is 0.45359237 kg, and 1 ft is 0.3048 m.
  @ParameterizedTest
  @CsvSource({
    "t,10,98.0665,ft,10,3.048",
    "kg,10000,98.0665,mm,1350,1.35",
    "kips,10,44.48222,cm,135,1.35",
    "lbs,10000,44.48222,in,100,2.54"
  })
  void convertsUnits(
      String load, int loadValue, double kn, String length, int lengthValue, double m) {
    String header = HEADER.replace("_kn", " (" + load + ")").replace("_m", "_" + length);
    assertThat(
            Collected.from(
                    header + "2024-03-25T08:45Z,1,%d,%<d,%d\n".formatted(loadValue, lengthValue))
                .only()
                .axles())
        .isEqualTo(Axles.of(new double[] {kn, kn}, new double[] {m}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-03-25T14:15:17.105+05:30 | 2024-03-25T08:45:17.105Z | 1",
        "2024-03-25 03:45:17,1 -0500 | 2024-03-25T08:45:17.100Z | 100",
        "2024/3/25 8:45 UTC | 2024-03-25T08:45:00Z | 60000",
        "25.3.24 08.45.17 | 2024-03-25T08:45:17Z | 1000",
        "25.03.69 08:45:17 | 1969-03-25T08:45:17Z | 1000",
        "3/25/2024, 12:45:17\u202FAM | 2024-03-25T00:45:17Z | 1000",
        "25-03-2024 12:45 pm | 2024-03-25T12:45:00Z | 60000",
        "25-Mar-24 08:45:17 | 2024-03-25T08:45:17Z | 1000",
        "Mon, 25 Dec 2023 08:45:17 GMT | 2023-12-25T08:45:17Z | 1000",
        "January 5, 2024 8:45 PM | 2024-01-05T20:45:00Z | 60000",
        "20240325T084517Z | 2024-03-25T08:45:17Z | 1000",
        "2024-03-25T09:45:17+01:00[Europe/Rome] | 2024-03-25T08:45:17Z | 1000",
        "2024-03-25 08 | 2024-03-25T08:00:00Z | 3600000",
        "05/05/2024 08:45 | 2024-05-05T08:45:00Z | 60000",
        "45376.25 | 2024-03-25T06:00:00Z | 1000",
        "1711356317105 | 2024-03-25T08:45:17.105Z | 1"
      })
  void readsTheUsualTimes(String written, Instant instant, int resolutionMs) {
    Vehicle vehicle = Collected.from(at(written)).only();
    assertThat(Instant.ofEpochMilli(vehicle.epochMs())).isEqualTo(instant);
    assertThat(vehicle.timeResolutionMs()).isEqualTo(resolutionMs);
  }

  @Test
  void readsColumnsBetweenBlanksAndATimeThatLostItsZeros() {
    Collected read =
        Collected.from(
            """
        Date      Time    Lane  Axle 1 (kN)  Axle 2 (kN)  Spacing 1 (m)
        20240501       7     1           60           70            4.5
        20240501   11507     1           60           70            4.5
        20240501   11509     1           60                         4.5
        """);

    assertThat(read.times()).containsExactly("2024-05-01T00:00:07Z", "2024-05-01T01:15:07Z");
    assertThat(read.reasons()).containsExactly("4 malformed");
    assertThatThrownBy(
            () ->
                Collected.from(
                    "date,time,lane,axle1_kn,axle2_kn,spacing1_m\n20240501,915,1,60,70,4\n"))
        .hasMessageContaining("HHMM or HHMMSS");
  }

  @Test
  void oneLateDateSettlesTheOrderOfAll() {
    String early = "03/04/2024 08:00:01,1,70,130,4.5\n".repeat(500);
    assertThat(Collected.from(HEADER + early + "13/04/2024 08:00:01,1,70,130,4.5\n").times())
        .startsWith("2024-04-03T08:00:01Z");
    assertThat(Collected.from(HEADER + early + "03/13/2024 08:00:01,1,70,130,4.5\n").times())
        .startsWith("2024-03-04T08:00:01Z");
  }

  @Test
  void whatCanBeReadInTwoWaysIsRefusedWithItsSetting() throws IOException {
    String dates = at("03/04/2024 08:00:01");
    assertThatThrownBy(() -> Collected.from(dates)).hasMessageContainingAll("line 2", "date_order");
    assertThat(Collected.from(dates, site("table: {date_order: day-first}")).times())
        .containsExactly("2024-04-03T08:00:01Z");

    String kg =
        "timestamp;lane;axle1_kg;axle2_kg;spacing1_cm\n2024-03-25T08:45Z;1;7,120;9,000;450\n";
    assertThatThrownBy(() -> Collected.from(kg)).hasMessageContainingAll("'7,120'", "decimal_mark");
    assertThatThrownBy(() -> Collected.from(kg.replace(',', '.')))
        .hasMessageContaining("decimal_mark");
    assertThat(Collected.from(kg, site("table: {decimal_mark: point}")).only().axles().loadKn(0))
        .isCloseTo(69.823, within(0.001));
    assertThat(
            Collected.from(kg.replace(',', '.').replace("450", "450,5")).only().axles().loadKn(0))
        .isCloseTo(69.823, within(0.001));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "axle1_kn | axle1 | 'axle1' has no unit",
        "_kn | _tons | known unit",
        "_kn | \" (1000 lb)\" | known unit",
        "lane | spur | lane: 1",
        "timestamp | zeit | the time",
        "axle2_kn | axle1_t | the same thing",
        "axle1_kn | axle0_kn | numbered from 1"
      },
      quoteCharacter = '"')
  void aHeaderThatWouldNeedAGuessIsRefused(String from, String to, String message) {
    assertThatThrownBy(() -> Collected.from(HEADER.replace(from, to) + ROW))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("in line 1", message);
  }

  @Test
  void anEmptyUnrelatedOrOversizedFileGetsOneMessage() {
    Map.of(
            "",
            "empty",
            HEADER,
            "empty",
            "[]",
            "empty",
            "Dear colleague,\nthe bridge is fine.\n",
            "not recognised",
            "a\1\2\3\4\5\6".repeat(9),
            "binary",
            "[{\"lane\": 1},\n{\"la",
            "truncated",
            "[".repeat(50),
            "nesting",
            HEADER + "x".repeat(300_000),
            "256 kB",
            HEADER + "1,".repeat(2_100),
            "columns",
            "{\"name\": \"x\"}",
            "the time")
        .forEach(
            (content, message) ->
                assertThatThrownBy(() -> Collected.from(content))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void rejectsTheImpossibleAndKeepsTheRest() {
    Collected read =
        Collected.from(
            """
        timestamp,lane,axle1_kn,axle2_kn,axle3_kn,spacing1_m,spacing2_m,axle_count,gvw_kn
        2024-03-25T08:45Z,1,500,130,,30,,,
        2024-03-25T08:45Z,1,500.1,130,,4,,,
        2024-03-25T08:45Z,1,70,130,,30.1,,,
        2024-03-25T08:45Z,1,70,,,,,,
        2024-03-25T08:45Z,1,70,130,0,4,1.3,,
        2024-03-25T08:45Z,1,70,130,0,4,0,3,
        2024-03-25T08:45Z,1,70,150,,4,,2,200
        2024-03-25T08:45Z,1,70,151,,4,,2,200
        2026-01-01T01:00:01Z,1,70,130,,4,,,
        2024-02-30T08:45Z,1,70,130,,4,,,
        2024-03-25T08:45Z,,70,130,,4,,,
        2024-03-25T08:45Z,1,"70,130,,4,,,
        2024-03-25T08:45Z,1,70,1e999,,4,,,
        2024-03-25T08:45Z,1,70,5,130,5,,4,5,,7
        2024-03-25T08:45Z,1,70,130,,4""");
    assertThat(read.vehicles).hasSize(2);
    assertThat(read.reasons())
        .containsExactly(
            "3 axle-load",
            "4 axle-spacing",
            "5 axle-count",
            "6 axle-load",
            "7 axle-count",
            "9 gross-weight",
            "10 future-time",
            "11 time",
            "12 lane",
            "13 axle-load",
            "14 axle-load",
            "15 malformed",
            "16 malformed");
    assertThat(read.rejects.get(4).describe())
        .isEqualTo("in line 7: 3 axles declared, 2 weights given");
  }

  @Test
  void joinedFilesEachKeepTheirOwnHeader() {
    String second =
        "lane,axle1_kn,spacing1_cm,axle2_kn,timestamp\n1,70,450,130,2024-03-25T09:00:01Z\n";
    Collected read = Collected.from("Station 7\n" + HEADER + ROW + "\uFEFFStation 7\n" + second);
    assertThat(read.rejects).isEmpty();
    assertThat(read.vehicles).extracting(Vehicle::axles).containsExactly(TRUCK, TRUCK);
  }

  @Test
  void onlyACoarseClockNumbersIdenticalRows() {
    assertThat(
            Collected.from(
                    at(
                        "2024-03-25 08:45",
                        "2024-03-25 09:45",
                        "2024-03-25 08:45",
                        "2024-03-25 08:45"))
                .vehicles)
        .extracting(Vehicle::occurrence)
        .containsExactly(0, 0, 1, 2);
    assertThat(Collected.from(HEADER + ROW + ROW).vehicles)
        .extracting(Vehicle::occurrence)
        .containsExactly(0, 0);
  }

  @Test
  void manyVehiclesInOneHourAreToldApart() {
    String rows =
        IntStream.range(0, 3_000)
            .mapToObj(i -> "2024-03-25 08,1,70,130," + (1 + i / 1e4) + "\n")
            .collect(Collectors.joining());
    List<Integer> numbers =
        Collected.from(HEADER + rows + rows).vehicles.stream().map(Vehicle::occurrence).toList();
    assertThat(numbers.subList(0, 3_000)).containsOnly(0);
    assertThat(numbers.subList(3_000, 6_000)).containsOnly(1);
  }

  // Rome went from +02:00 to +01:00 at 01:00 UTC on 27 October 2024.
  @Test
  void theHourThatRepeatsLosesNoTruck() throws IOException {
    ReadOptions rome = site("timezone: Europe/Rome");
    String day = "2024-10-27 ";
    assertThat(
            Collected.from(
                    at(
                        day + "01:59:00",
                        day + "02:10:00",
                        day + "02:50:00",
                        day + "02:49:30",
                        day + "02:10:00",
                        day + "02:55:00",
                        day + "03:00:00"),
                    rome)
                .times())
        .containsExactly(
            "2024-10-26T23:59:00Z",
            "2024-10-27T00:10:00Z",
            "2024-10-27T00:50:00Z",
            "2024-10-27T00:49:30Z",
            "2024-10-27T01:10:00Z",
            "2024-10-27T01:55:00Z",
            "2024-10-27T02:00:00Z");
    assertThat(Collected.from(at(day + "02:30:00", day + "02:30:00"), rome).times())
        .containsExactly("2024-10-27T00:30:00Z", "2024-10-27T01:30:00Z");
  }

  @Test
  void aHeaderThatSaysUtcOutranksTheSitesZone() throws IOException {
    String local = at("2024-03-25 08:45");
    for (String table :
        List.of(
            local.replace("timestamp", "Time (UTC)"),
            local.replace("_m\n", "_m\nUTC,,kN,kN,m\n"))) {
      assertThat(Collected.from(table, site("timezone: Europe/Rome")).times())
          .containsExactly("2024-03-25T08:45:00Z");
    }
  }

  @Test
  void whatTurnsDoubtfulLateInAFileIsNotGuessed() {
    String kg = HEADER.replace("_kn", "_kg") + "2024-03-25T08:45:17Z,1,900,800,3\n".repeat(300);
    assertThat(Collected.from(kg + "2024-03-25T08:45:17Z,1,7.000,800,3\n").rejects)
        .singleElement()
        .matches(reject -> reject.message().contains("decimal_mark"));
    assertThatThrownBy(() -> Collected.from(kg + HEADER.replace("_kn", "_tons") + ROW))
        .hasMessageContainingAll("line 302", "unit");
  }

  @Test
  void aTimeWithNoZoneAnywhereIsRefused() {
    ReadOptions options =
        new ReadOptions(
            "road",
            id -> Optional.of(new SiteContext(SiteSettings.defaults(id), null)),
            null,
            Collected.NOW);
    assertThatThrownBy(() -> Collected.from(at("2024-03-25 08:45"), options))
        .hasMessageContaining("timezone:");
  }

  @Test
  void aRowIsNeverGivenToAnotherSite() {
    String rows = "site," + HEADER + "road," + ROW + "north," + ROW + "south," + ROW + "," + ROW;
    assertThat(Collected.from(rows).reasons()).containsExactly("3 site", "4 site");

    Function<String, Optional<SiteContext>> known =
        id ->
            Optional.of(new SiteContext(SiteSettings.defaults(id), null))
                .filter(site -> !id.equals("south"));
    Collected read = Collected.from(rows, new ReadOptions(null, known, null, Collected.NOW));
    assertThat(read.sites).containsExactly("road", "north", "", "");
    assertThat(read.reasons()).containsExactly("4 site", "5 site");
  }

  @Test
  void settingsNameTheColumnsOfAFileWithNoHeader() throws IOException {
    ReadOptions options =
        site(
            "table: {header: [timestamp, axle1_kn, spacing1_m, axle2_kn], lane: 2, delimiter: blanks}");
    Vehicle vehicle =
        Collected.from("Station 7\n 2024-03-25T08:45Z   70  4.5 130 \n", options).only();
    assertThat(vehicle.axles()).isEqualTo(TRUCK);
    assertThat(vehicle.lane()).isEqualTo(2);
  }

  /** Each example's comment shows one truck: 11.2, 19 and 19 kips at 15.1 and 4.3 ft, rounded. */
  @ParameterizedTest
  @CsvSource({
    "date-and-time,14:45:17",
    "wheel-pairs,16:45:17",
    "swiss,07:45:17.100",
    "json-axles,07:45:17",
    "tmg-station,14:00:00"
  })
  void eachShippedExampleReadsTheSampleInItsComment(String name, String utc) throws IOException {
    Path sites = Path.of(System.getProperty("spanwatch.root", ".."), "config", "sites");
    String sample =
        Files.readAllLines(sites.resolve("example-" + name + ".yaml")).stream()
            .filter(line -> line.startsWith("#   "))
            .map(line -> line.substring(4) + "\n")
            .collect(Collectors.joining());
    Collected read =
        Collected.from(
            sample, Collected.options(SiteSettings.readFolder(sites).get("example-" + name)));

    assertThat(read.only().axles().loadsKn())
        .containsExactly(new double[] {49.8, 84.5, 84.5}, within(0.2));
    assertThat(read.only().axles().spacingsM())
        .containsExactly(new double[] {4.6, 1.31}, within(0.01));
    assertThat(read.times()).containsExactly("2024-03-04T" + utc + "Z");
  }
}
