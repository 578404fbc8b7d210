package io.spanwatch.app;

import static io.spanwatch.app.Samples.SPAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BridgeFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          spans_m: [20]   | spans: [20]         | line 5: structure: unknown key 'spans'; the nearest known key is 'spans_m'
          spans_m: [20]   | spans_m: [20,5, 20] | line 5: structure.spans_m: some commas may be decimal
          spans_m: [20]   | spans_m: [-20]      | line 5: structure.spans_m: a span in m must be
          x_m: 10         | x_m: 21             | line 9: sections[1].x_m: 21 m is off the bridge
          x_m: 10         | x_m: 10 m           | line 9: sections[1].x_m: expected a number
          x_m: 10         | x_m: 10,5           | line 9: sections[1]: unknown key '5'; write numbers with a decimal point
          x_m: 10         | x_m: 1, x_m: 2      | line 9: sections[1]: the key 'x_m' is given twice
          x_m: 10         | x_m: 1, effect: shear | shear takes 'shear_area_m2'
          AASHTO C        | AASHTO F            | unknown detail 'AASHTO F'
          girder_share: 1 | girder_share: 80    | line 7: lanes[1].girder_share
          0.05            | 5                   | line 12: costs.discount_rate
          2020-01-01      | 01/02/2020          | line 2: opened: expected a date as year-month-day
          UTC             | Mars/Olympus        | line 4: timezone: unknown time zone
          FLM3            | FLM4                | line 10: design_traffic: the key 'mix' is missing
          id: span        | id: a/b             | line 1: id: 'a/b' is no id
          id: mid, x_m: 10 | id_prefix: S, from_m: 0, every_m: 0.0001 | at most 1000 sections
          """)
  void aMistakeIsNamedWithItsLineAndKey(String right, String wrong, String message) {
    Cli run =
        Cli.run(
            "assess",
            RunningService.write(folder.resolve("span.yaml"), SPAN.replace(right, wrong)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("span.yaml", message);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void howItWasSavedDoesNotMatter(String encoding) throws IOException {
    String text = SPAN + "name: Brücke\n";
    Path clean = RunningService.write(folder.resolve("clean.yaml"), text);
    Path saved =
        Files.write(
            folder.resolve("saved.yaml"),
            text.replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
    assertThat(Cli.run("assess", saved, "--json").json())
        .isEqualTo(Cli.run("assess", clean, "--json").json());
  }

  @Test
  void aRowOfSectionsStopsShortOfTheFarEnd() {
    Path file =
        RunningService.write(
            folder.resolve("row.yaml"),
            SPAN.replace("id: mid, x_m: 10", "id_prefix: S, from_m: 5, every_m: 5"));
    assertThat(Api.items(Cli.run("assess", file, "--json").json().path("sections")))
        .extracting(section -> section.path("id").asText() + " " + section.path("x_m"))
        .containsExactly("S1 5.0", "S2 10.0", "S3 15.0");
  }

  @Test
  void initWritesAConfigurationThatWorksAndOverwritesNothing() {
    assertThat(Cli.run("init", folder).status()).isZero();
    assertThat(Cli.run("assess", folder.resolve("bridges/my-bridge.yaml")).out())
        .contains("Design traffic");
    assertThat(Cli.run("init", folder).err()).contains("nothing was written");
  }
}
