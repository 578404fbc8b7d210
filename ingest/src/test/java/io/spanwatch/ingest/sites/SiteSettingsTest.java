package io.spanwatch.ingest.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.InputException;
import io.spanwatch.traffic.SiteCorrections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteSettingsTest {
  @TempDir Path folder;

  private SiteSettings read(String yaml) throws IOException {
    return SiteSettings.read(Files.writeString(folder.resolve("north.yaml"), yaml));
  }

  private static long ms(String time) {
    return Instant.parse(time).toEpochMilli();
  }

  @Test
  void anEmptyFileHoldsTheDefaults() throws IOException {
    assertThat(read("# nothing\n")).isEqualTo(SiteSettings.defaults("north"));
    assertThat(SiteSettings.readFolder(folder)).containsOnlyKeys("north");
    assertThat(SiteSettings.readFolder(folder.resolve("none"))).isEmpty();
  }

  @Test
  void correctionsAreDatedInTheSitesZone() throws IOException {
    SiteCorrections corrections =
        read("""
        timezone: Europe/Rome
        calibrations:
          - {factor: 0.9, from: 2024-01-01, until: 2024-02-01, lane: 1}
          - {factor: 1.1, from: 2024-02-01, direction: 2}
        exclusions:
          - {from: 2024-01-01T01:30, until: 2024-01-01T03:00, note: works}
        """)
            .corrections();

    assertThat(corrections.factor(1, 2, ms("2023-12-31T23:00:00Z") - 1)).isEqualTo(1);
    assertThat(corrections.factor(1, 2, ms("2023-12-31T23:00:00Z"))).isEqualTo(0.9);
    assertThat(corrections.factor(2, 2, ms("2024-01-15T00:00:00Z"))).isEqualTo(1);
    assertThat(corrections.factor(1, 2, ms("2024-01-31T23:00:00Z"))).isEqualTo(1.1);
    assertThat(corrections.factor(1, 1, ms("2024-01-31T23:00:00Z"))).isEqualTo(1);
    int midnight = (int) (ms("2024-01-01T00:00:00Z") / 3_600_000);
    assertThat(IntStream.range(-2, 4).filter(hour -> corrections.excludes(midnight + hour)))
        .containsExactly(0, 1);
    // Stored results carry this text in their fingerprint.
    assertThat(corrections)
        .hasToString(
            "calibrations [factor 0.9 from 2023-12-31T23:00:00Z until 2024-01-31T23:00:00Z lane 1 direction null,"
                + " factor 1.1 from 2024-01-31T23:00:00Z until null lane null direction 2],"
                + " exclusions [from 2024-01-01T00:30:00Z until 2024-01-01T02:00:00Z (works)]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "time_zone: UTC | nearest known key is 'timezone'",
        "calibrations: [{factor: 1.1, from: 2024-01-01}] | has no offset",
        "calibrations: [{factor: 105, from: 2024-01-01T00:00Z}] | from 0.2 to 5",
        "calibrations: [{factor: 1.1, from: 2024-01-01T00:00Z}, {factor: 1.2, from: 2025-01-01T00:00Z, lane: 1}] | 1 and 2 overlap",
        "exclusions: [{from: 2024-01-01T00:00Z, until: 2023-01-01T00:00Z}] | must be after",
        "table: {units: {axle_loads: ton}} | unknown unit 'ton'",
        "table: {columns: {axle_loads: AWT}} | write {n}",
        "table: {date_pattern: yyyy-MM-dd hh:mm} | 12-hour",
        "format: excel | unknown format",
        "token_env: s3cret-value | not its value"
      })
  void aMistakeNamesItsLine(String yaml, String message) {
    assertThatThrownBy(() -> read(yaml))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("north.yaml line 1", message)
        .hasMessageNotContaining("s3cret");
  }
}
