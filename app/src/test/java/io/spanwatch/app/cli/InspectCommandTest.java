package io.spanwatch.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  private static final String TABLE =
      """
      Zählstelle Süd
      Timestamp;Lane;Axle 1 (t);Axle 2 (t);Spacing 1 (cm);Class
      25.03.2024 08:45:17;1;7,5;12;450;5
      25.03.2024 09:45:17;2;4;4;400;5
      25.03.2024 09:50:00;2;4;0;400;5
      """;

  @TempDir Path folder;

  @Test
  void saysWhatItUnderstoodOfSamples(@TempDir Path files) throws IOException {
    String file =
        Files.writeString(files.resolve("pier.txt"), "Time  G1\nms  ue\n0  5\n20  -7.5\n40  9\n")
            .toString();

    assertThat(Cli.run("inspect", file).out())
        .contains("'Time': ms from the start", "3 at 50 Hz", "-7.5 to 9", "states no start");
    assertThat(
            Cli.run("inspect", file, "--start=2024-05-01T10:00Z", "--json")
                .json()
                .at("/sample_files/0/channels/0/to")
                .asText())
        .isEqualTo("2024-05-01T10:00:00.040Z");
  }

  @Test
  void saysWhatItRecognised() throws IOException {
    Path file = Files.write(folder.resolve("march.csv"), TABLE.getBytes("windows-1252"));

    JsonNode found =
        Cli.run("inspect", file, "--timezone", "Europe/Rome", "--json").json().at("/files/0");

    assertThat(found.at("/recognised/encoding").asText()).isEqualTo("windows-1252");
    assertThat(found.at("/recognised/columns/2/unit").asText()).isEqualTo("t");
    assertThat(found.at("/recognised/ignored_columns/0").asText()).isEqualTo("Class");
    assertThat(found.at("/from").asText()).isEqualTo("2024-03-25T07:45:17Z");
    assertThat(found.at("/gross_weights").findValuesAsText("vehicles"))
        .containsExactly("0", "1", "0", "1");
    assertThat(found.at("/lanes/0/mean_gross_kn").asDouble())
        .isCloseTo(19.5 * 9.80665, within(1e-4));
    assertThat(Cli.run("inspect", file).out())
        .contains("decimal comma", "2 accepted, 1 rejected", "line 5: the load of axle 2 is 0 kN");
  }

  @Test
  void aWrongFormatIsBadInput() throws IOException {
    Cli run =
        Cli.run(
            "inspect",
            Files.writeString(folder.resolve("march.csv"), TABLE),
            "--format",
            "tmg-2001");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("march.csv line 1: not in the format tmg-2001");
  }
}
