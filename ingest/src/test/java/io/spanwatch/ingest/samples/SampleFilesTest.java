package io.spanwatch.ingest.samples;

import static io.spanwatch.ingest.samples.ReadSamples.G1;
import static io.spanwatch.ingest.samples.ReadSamples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.ingest.Rejection;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SampleFilesTest {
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
  private static final String BLOCK =
      "{\"start\": \"2024-05-01T10:00:00Z\", \"rate_hz\": 20, \"values\": [0, 250, null, 0]}";

  private List<Double> values = List.of();
  private List<Rejection> rejections = List.of();

  @Test
  void readsOneSeriesInEveryForm() {
    String seconds = "time_s,G1\n0,0\n0.05,250\n0.1,\n0.15,0\n";
    for (String file :
        List.of(
            TOA5,
            BLOCK,
            "[" + BLOCK + ",]",
            BLOCK.replace("Z", "+0000"),
            BLOCK.replace("10:00:00Z", "12:00:00+02"),
            BLOCK.replace("0]}", "0,],}"),
            "# start: 2024-05-01T10:00:00Z\n" + seconds,
            "Pier 2\nZeit;g1 [µm/m]\n01.05.2024 10:00:00,15;0\n01.05.2024 10:00:00,1;NaN\n01.05.2024 10:00:00,05;250,0\n01.05.2024 10:00:00;0",
            "t,G1\n1714557600.00,0\n1714557600.05,250\n1714557600.10,NA\n1714557600.15,0\n",
            "t,G1\n2024-05-01 10:00,0\n2024-05-01 10:00,250\n2024-05-01 10:00,\n2024-05-01 10:00,0\n")) {
      read(G1, file);
      assertThat(values).as(file).containsExactly(0.0, 250.0, Double.NaN, 0.0);
      assertThat(rejections).isEmpty();
    }
  }

  @Test
  void aBrokenLineOfJsonSpoilsOnlyItselfWhereverItIsCut() {
    for (int broken = 0; broken < 3; broken++) {
      for (int length = 1; length < BLOCK.length(); length++) {
        List<String> lines = new ArrayList<>(List.of(BLOCK, BLOCK));
        lines.add(broken, BLOCK.substring(0, length));
        read(G1, String.join("\r\n", lines));
        assertThat(values).hasSize(8);
        assertThat(rejections).extracting(Rejection::line).containsExactly(broken + 1L);
      }
    }
  }

  @Test
  void keepsLongLinesBesideABrokenOne() {
    String block = BLOCK.replace("[0,", "[" + "1.5,".repeat(299_997));
    read(G1, block + "\n{\"values\": [1,\n" + block + "\n");
    assertThat(values).hasSize(600_000);
    assertThat(rejections).extracting(Rejection::line).containsExactly(2L);
  }

  @Test
  void refusesWhatCannotBeCountedAndSaysWhy() {
    assertRefused(G1, TOA5.replace("Smp", "Max"), "line 2: the column 'G1' holds 'Max' values");
    assertRefused(G1, "t,G1_Avg\n2024-05-01T10:00:00Z,0\n", "holds 'avg' values");
    assertRefused("{id: G1, section: mid}", TOA5, "sensor G1 needs its 'unit'");
    assertRefused(
        "{id: G1, section: mid, unit: MPa}",
        TOA5,
        "gives G1 in 'microstrain', and the bridge file in MPa");
    assertRefused("{id: G1, section: mid, unit: strain}", TOA5, "'elastic_modulus_gpa' is missing");
    assertRefused(G1, "time_s,G1\n0,0\n", "their start is unknown");
    assertRefused(
        G1, "t,G2\n2024-05-01T10:00:00Z,0\n", "it has 't', 'G2', and the sensors take 'G1'");
    assertRefused(G1, BLOCK.replace("{", "{\"sensor\": \"G2\","), "for sensor 'G2'; expected G1");
    assertRefused(G1, BLOCK.replace("20,", "0,"), "rate_hz must be");
    assertRefused(G1, BLOCK.replace("2024", "2199"), "ahead of the clock");
    assertRefused(G1, "[\n" + BLOCK + ",\n{oops}\n]", "line 3: not valid JSON");
    assertRefused(G1, "[]", "holds no block");
  }

  private void read(String sensor, String file) {
    ReadSamples read = ReadSamples.of(sensor, file);
    values = read.values("G1");
    rejections = read.rejections;
  }
}
