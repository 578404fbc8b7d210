package io.spanwatch.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.strength.OverloadSettings;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.traffic.QualityLimits;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BridgeFingerprintsTest {
  @Test
  void aSettingForTheForecastChangesTheFileAndCountsNoVehicleAgain() {
    Bridge plain = TestBridge.span().build();
    Bridge growing = TestBridge.span().trafficGrowthPerYear(0.01).build();

    assertThat(BridgeFingerprints.ofFile(growing)).isNotEqualTo(BridgeFingerprints.ofFile(plain));
    assertThat(BridgeFingerprints.ofCounting(growing))
        .isEqualTo(BridgeFingerprints.ofCounting(plain));
    assertThat(BridgeFingerprints.ofCounting(TestBridge.span().dynamicFactor(1.1).build()))
        .isNotEqualTo(BridgeFingerprints.ofCounting(plain));
  }

  /** A setting that is not listed would leave the results of the earlier file standing. */
  @Test
  void everySettingOfABridgeIsNamedAmongTheInputs() throws IOException {
    String source =
        Files.readString(
            Path.of(
                System.getProperty("spanwatch.root", ".."),
                "analytics/src/main/java/io/spanwatch/bridge/BridgeFingerprints.java"));
    List<Class<?>> records =
        List.of(
            Bridge.class,
            Lane.class,
            SiteRules.class,
            Section.class,
            FatigueSettings.class,
            Costs.class,
            AlertLimits.class,
            OtherRisks.class,
            OverloadSettings.class,
            StrengthCheck.class,
            Sensor.class,
            Sensor.Logging.class,
            Sensor.Limits.class,
            Gauge.class,
            Gauge.Use.class,
            QualityLimits.class);

    for (Class<?> type : records) {
      for (RecordComponent setting : type.getRecordComponents()) {
        // The loaded length is no setting: it follows from the beam, the lanes and the section.
        assertThat(
                setting.getName().equals("loadedLengthM")
                    || source.contains("." + setting.getName() + "()"))
            .as("%s is listed", setting)
            .isTrue();
      }
    }
  }
}
