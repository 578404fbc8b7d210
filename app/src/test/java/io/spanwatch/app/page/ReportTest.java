package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Cli;
import io.spanwatch.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir private Path folder;

  @Test
  void holdsTheResultsTheCoverageAndTheInputs() throws IOException {
    Path trucks =
        Files.writeString(
            folder.resolve("trucks.jsonl"),
            Examples.trucks(0, 3)
                + Examples.trucks(20, 2)
                + Examples.truck(1, 1, "[70, 300]")
                + Examples.truck(1, 1, "[70, -5]"));
    Path entries =
        Files.writeString(
            folder.resolve("entries.yaml"),
            "- {kind: repair, date: 2020-05-04, section: '%s', cost: 1234, note: '%s'}"
                .formatted(Examples.SECTION, Examples.MARKUP));
    JsonNode assessment = assess(trucks, "--field-data", entries);

    String html = Files.readString(folder.resolve("report.html"));
    assertThat(html)
        .contains(
            Numbers.money(assessment.at("/life_cycle_cost/expected_remaining").asDouble(), "EUR"),
            Numbers.probability(assessment.at("/sections/0/probability").asDouble()))
        // Three hours, a gap of 17, and two more: 5 of 22.
        .contains("22.7 %", "heavy-axle: 1", "axle-load", "trucks.jsonl line ")
        .contains("2020-05-04", "1,234 EUR", "Assumptions", "Made by Spanwatch")
        .contains("The traffic is simulated", "&lt;script&gt;")
        .doesNotContain("<script", "<img", "src=\"", "href=", "NaN", "This is a what-if");
  }

  @Test
  void saysWhenItRestsOnDesignTrafficOrAWhatIf() throws IOException {
    assess("--discount-rate", 0.025);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("No traffic has been measured", "This is a what-if", "2.5 % a year")
        .doesNotContain("NaN");
  }

  private JsonNode assess(Object... more) throws IOException {
    Path bridge = Files.writeString(folder.resolve("bridge.yaml"), Examples.BRIDGE);
    Stream<Object> start =
        Stream.of("assess", bridge, "--json", "--report", folder.resolve("report.html"));
    return Cli.run(Stream.concat(start, Stream.of(more)).toArray()).json();
  }
}
