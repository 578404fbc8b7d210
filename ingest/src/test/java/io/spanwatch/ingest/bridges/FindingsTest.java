package io.spanwatch.ingest.bridges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.BridgeFingerprints;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.TestBridge;
import io.spanwatch.ingest.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindingsTest {
  private static final Bridge BRIDGE =
      TestBridge.span().section("a", 5, 0.01, "EN 71").section("b", 10, 0.01, "EN 71").build();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "section,date,method,result,depth_mm\nall,2024-05-30,visual,no-crack,\nb,2024-05-31,ultrasonic,crack,12.7\n",
        "\ufeffWeld survey\r\n\r\nSection;Date;Method;Result;Depth (mm);Bridge\r\n\"a; b\";30.05.2024;VT;No crack;-;B7\r\nb;31.05.2024;UT;Crack;12,7;B7\r\n;;;;;\r\n",
        "Date\tSection\tMethod\tResult\tCrack depth (in)\n5/30/2024\tALL\tVisual\tNO CRACKS\tn/a\n5/31/2024\tB\tUltrasonic\tcracked\t0.5\n",
        "- {kind: inspection, section: [a, b], date: 2024-05-30, method: visual, result: no-crack}\n- {kind: inspection, section: b, date: 2024-05-31, method: UT, result: crack, depth_in: 0.5}\n"
      })
  void findingsReadAlikeHoweverTheyWereSaved(String text) throws IOException {
    assertThat(read(text))
        .extracting(one -> one.date() + " " + one.sectionIds() + " " + one.findingInWords())
        .containsExactly(
            "2024-05-30 [a, b] visual: no crack", "2024-05-31 [b] ultrasonic: crack, 12.7 mm deep");
  }

  @ParameterizedTest
  @CsvSource({
    "a, dowsing, crack, 2, unknown method 'dowsing'",
    "a, visual, no-crack, 2, a depth goes only with the result crack",
    "a, visual, crack, 0, depth_mm",
    "a, visual, crack, -1, depth_mm",
    "a, visual, positive, 2, result must be crack or no-crack",
    "c, visual, crack, 2, unknown section 'c'"
  })
  void aBadFindingIsRefusedWithItsLine(
      String section, String method, String result, String depth, String cause) {
    String row = String.join(",", section, "2024-05-31", method, result, depth);
    assertThatThrownBy(() -> read("section,date,method,result,depth_mm\n" + row))
        .hasMessageContainingAll("line 2", cause);
    String item =
        "- {kind: inspection, date: 2024-05-31, section: %s, method: %s, result: %s, depth_mm: %s}"
            .formatted(section, method, result, depth);
    assertThatThrownBy(() -> read("- {kind: inspection, date: 2024-05-30}\n" + item))
        .hasMessageContainingAll("line 2", cause);
  }

  @Test
  void aTableThatCouldBeMisreadIsRefused() {
    String header = "section,date,method,result,";
    assertThatThrownBy(() -> read(header + "depth\na,2024-05-31,UT,crack,2"))
        .hasMessageContaining("so that its unit is known");
    assertThatThrownBy(() -> read(header + "depth_mm\na,01/02/2024,UT,crack,2"))
        .hasMessageContaining("01/02/2024");
    assertThatThrownBy(
            () -> read(header + "bridge\na,2024-05-31,UT,crack,B7\na,2024-05-31,UT,crack,B8"))
        .hasMessageContainingAll("line 3", "'B8' is another bridge");
  }

  @Test
  void aBridgeFilesCurvesPricesAndCriticalDepthsRecountNoVehicle() {
    Bridge plain = bridge(BridgeFileTest.SPAN);
    Bridge own =
        bridge(
            BridgeFileTest.SPAN
                    .replace("AASHTO C", "AASHTO C, critical_depth_in: 0.5")
                    .replace("0.05}", "0.05, inspection_per_section: {UT: 900, drone: 50}}")
                + "fatigue: {inspection_methods: [{name: drone, size: length, x0_mm: 80, b: 1}]}");

    assertThat(own.sections().get(0).criticalDepthMm()).isEqualTo(12.7);
    assertThat(own.costs().inspectionPerSection())
        .isEqualTo(Map.of("ultrasonic", 900.0, "drone", 50.0));
    assertThat(BridgeFingerprints.ofFile(own)).isNotEqualTo(BridgeFingerprints.ofFile(plain));
    assertThat(BridgeFingerprints.ofCounting(own)).isEqualTo(BridgeFingerprints.ofCounting(plain));
  }

  private static Bridge bridge(String text) {
    return BridgeFile.read(YamlFile.parse(text, Path.of("span.yaml")), Map.of());
  }

  private List<FieldEntry> read(String text) throws IOException {
    Path file =
        Files.writeString(folder.resolve(text.startsWith("-") ? "log.yaml" : "log.csv"), text);
    return FieldDataFile.read(file, BRIDGE, Instant.parse("2025-01-01T00:00:00Z"));
  }
}
