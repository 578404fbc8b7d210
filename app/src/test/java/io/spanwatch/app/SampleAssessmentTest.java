package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleAssessmentTest {
  private static final String G1 =
      "{id: G1, section: mid, unit: microstrain, elastic_modulus_gpa: 200}";
  private static final String TOA5 =
      """
      "TOA5","Pier2","CR6","1","CR6.Std","CPU:a.CR6","1","Fast"
      "TIMESTAMP","RECORD","BattV","G1"
      "TS","RN","Volts","microstrain"
      "","","Avg","Smp"
      "2024-05-01 10:00:00",0,12.9,0
      "2024-05-01 10:00:00.05",1,12.9,250
      "2024-05-01 10:00:00.1",2,12.9,"NAN"
      "2024-05-01 10:00:00.15",3,12.9,0
      """;
  @TempDir Path folder;

  @Test
  void aFileThatCannotBeReadGetsOneLine() {
    String trucks = "timestamp,lane,axle1_kn,axle2_kn,spacing1_m\n";
    String bad = trucks + "noon,1,60,70,4\n".repeat(300);
    String good = "2024-05-01T10:00:00Z,1,60,70,4\n";

    assertThat(assess(G1, bad).err()).hasLineCount(1).contains("line 2: 'noon'");
    assertThat(assess(G1, bad, trucks + good).err())
        .hasLineCount(1)
        .contains("none of the file's 300 rows");
    assertThat(assess(G1, bad + good).err()).hasLineCount(101);
    assertThat(assess(G1, "time_s,DMS\n0,1\n").err())
        .hasLineCount(1)
        .contains("it has 'time_s', 'DMS', and the sensors take 'G1'");
  }

  @Test
  void joinsFilesInTheOrderOfTimeAndCountsARepeatOnce() {
    String seconds = "time_s,G1\n0,0\n0.05,250\n0.1,\n0.15,0\n";
    for (String[] files :
        new String[][] {
          {TOA5 + TOA5},
          {seconds, "--start=2024-05-01T10:00:00Z"},
          {
            "t,G1\n2024-05-03T10:00:00Z,\n2024-05-03T10:00:01Z,0\n",
            "t,G1\n2024-05-01T10:00:00Z,0\n2024-05-01T10:00:01Z,250\n"
          }
        }) {
      JsonNode gauge = assess(G1, files).json().at("/sensors/0");
      assertThat(
              List.of(
                  gauge.get("samples").asInt(),
                  gauge.get("missing").asInt(),
                  gauge.get("stretches").asInt()))
          .as(files[0])
          .containsExactly(3, 1, 1);
      assertThat(gauge.get("measured_damage").asDouble())
          .isCloseTo(125_000 / Spans.A, withinPercentage(1e-4));
    }
  }

  @Test
  void takesManyChannelsBesideVehiclesAndCompensatesTemperature() {
    String sensors =
        """
        {id: A, section: mid, unit: strain, elastic_modulus_gpa: 200},
        {id: B, section: mid, unit: MPa, elastic_modulus_gpa: 200, temperature: {sensor: T, microstrain_per_degc: 10}},
        {id: T, kind: temperature, unit: °C}""";
    JsonNode result =
        assess(
                sensors,
                "t,A,B\n2024-05-01T10:00:00Z,0,0\n2024-05-01T10:00:01Z,1e-4,30\n2024-05-01T10:00:02Z,0,20\n",
                "t,T (Deg C)\n2024-05-01T09:59:00Z,5\n2024-05-01T10:00:01Z,15\n",
                "timestamp,lane,axle_1_kn,axle_2_kn,spacing_1_m\n2024-05-01T10:00:00Z,1,70,130,4.5\n")
            .json();
    assertThat(result.at("/traffic/vehicles").asInt()).isEqualTo(1);
    assertThat(result.at("/sensors/0/measured_damage").asDouble())
        .isCloseTo(8e3 / Spans.A, withinPercentage(1e-4));
    // 10 degrees are 20 MPa, which leaves 0, 10, 0.
    assertThat(result.at("/sensors/1/measured_damage").asDouble())
        .isCloseTo(1e3 / Spans.A, withinPercentage(1e-4));
    assertThat(result.at("/sensors/2/statistics/mean").asDouble()).isEqualTo(10);
  }

  @Test
  void namesBadRowsAndKeepsTheRest() {
    Cli run = assess(G1, TOA5 + "noon,4,12.9,900\n\"2024-05-01 10:00:00.25\",5,12.9,x7\n");
    assertThat(run.err())
        .contains("line 9: 'noon' is no date and time", "line 10: 'x7' is no sample of G1");
    JsonNode gauge = run.json().at("/sensors/0");
    assertThat(
            List.of(
                gauge.get("samples").asInt(),
                gauge.get("missing").asInt(),
                gauge.get("rejected").asInt()))
        .containsExactly(3, 2, 1);
  }

  /** The expected figures are those of the two simulated series, each assessed alone. */
  @ParameterizedTest
  @CsvSource({"300, 0", "40000, 0", "40000, 100005", "40000, 399700", "16384, 0"})
  void countsBothSeriesOfAFileWhoseClockFallsBack(int rows, int backToMs) {
    String first = rows(1, 0, rows);
    String second = rows(2, backToMs, rows);

    JsonNode both = assess(G1, "t,G1\n" + first + second, "t,G1\n" + first).json().at("/sensors/0");

    double apart =
        Stream.of(first, second)
            .mapToDouble(
                one ->
                    assess(G1, "t,G1\n" + one).json().at("/sensors/0/measured_damage").asDouble())
            .sum();
    assertThat(both.get("samples").asInt()).isEqualTo(2 * rows);
    assertThat(both.get("duplicates").asInt()).isEqualTo(rows);
    assertThat(both.get("measured_damage").asDouble()).isCloseTo(apart, withinPercentage(1e-3));
  }

  @Test
  void refusesTwoRecordingsUnderOneStartButNotARepeatOrASequel() {
    String start = "--start=2024-05-01T10:00:00Z";
    String first = "time_s,G1\n0,0\n0.1,250\n0.2,0\n";

    assertThat(assess(G1, first, first.replace("250", "90"), start).err())
        .contains("count from the same start");
    assertThat(
            assess(G1, first, first, "time_s,G1\n0.3,90\n", start)
                .json()
                .at("/sensors/0/samples")
                .asInt())
        .isEqualTo(4);
  }

  private static String rows(int seed, int fromMs, int count) {
    Random random = new Random(seed);
    Instant start = Instant.parse("2024-05-01T10:57:00Z").plusMillis(fromMs);
    return IntStream.range(0, count)
        .mapToObj(i -> start.plusMillis(10L * i) + "," + random.nextInt(200) + "\n")
        .collect(Collectors.joining());
  }

  private Cli assess(String sensors, String... files) {
    return Spans.assess(folder, Spans.yaml(Spans.MIDSPAN, "sensors: [" + sensors + "]"), files);
  }
}
