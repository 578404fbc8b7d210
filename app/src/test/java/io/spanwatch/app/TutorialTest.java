package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TutorialTest {
  @TempDir Path folder;

  @Test
  void itsCommandsLeadFromTheFileToAReport() throws IOException {
    List<Cli> runs =
        Files.readAllLines(Cli.ROOT.resolve("docs/tutorial.md")).stream()
            .filter(line -> line.startsWith("spanwatch "))
            .map(
                line ->
                    Cli.run(Arrays.stream(line.split(" ")).skip(1).map(this::located).toArray()))
            .toList();
    assertThat(runs).hasSize(4).allSatisfy(run -> assertThat(run.status()).as(run.err()).isZero());
    assertThat(runs.get(0).out()).containsIgnoringCase("tmg");
    assertThat(runs.get(2).out()).contains("Measured traffic", "0 rejected rows", "Provisional");
    // The tutorial quotes these years.
    assertThat(runs.get(2).out()).contains("forecast for 2033", "between 2029 and 2038", "due now");
    assertThat(runs.get(3).out()).contains("forecast for 2033", "between 2029 and");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("My bridge", "<svg", "simulated-station.wgt")
        .doesNotContain(Cli.ROOT.toString());
  }

  /** The tutorial runs in the project's root, and a test must not write there. */
  private Object located(String word) {
    if (word.startsWith("docs/")) {
      return Cli.ROOT.resolve(word);
    }
    return word.startsWith("my-") || word.endsWith(".html") ? folder.resolve(word) : word;
  }
}
