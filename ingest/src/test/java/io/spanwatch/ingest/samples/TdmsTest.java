package io.spanwatch.ingest.samples;

import static io.spanwatch.ingest.samples.ReadSamples.G1;
import static io.spanwatch.ingest.samples.ReadSamples.TEN;
import static io.spanwatch.ingest.samples.ReadSamples.assertRefused;
import static io.spanwatch.ingest.samples.ReadSamples.g1;
import static io.spanwatch.ingest.samples.TdmsWriter.DOUBLE;
import static io.spanwatch.ingest.samples.TdmsWriter.I16;
import static io.spanwatch.ingest.samples.TdmsWriter.INTERLEAVED;
import static io.spanwatch.ingest.samples.TdmsWriter.NEW_LIST;
import static io.spanwatch.ingest.samples.TdmsWriter.TIMESTAMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Most files here hold 5, -7.5 and 9, at 0, 0.6 and 1.2 s after ten. */
public class TdmsTest {
  private static final String PATH = "/'g'/'G1'";
  private static final Object[] WAVE = {"wf_start_time", TEN, "wf_increment", 0.6};
  private static final Object[] LINEAR =
      wave(
          "NI_Scaling_Status",
          "unscaled",
          "NI_Number_Of_Scales",
          2,
          "NI_Scale[1]_Scale_Type",
          "Linear",
          "NI_Scale[1]_Linear_Slope",
          0.5,
          "NI_Scale[1]_Linear_Y_Intercept",
          1.0,
          "NI_Scale[1]_Linear_Input_Source",
          0);

  /** One series in every layout. */
  public static List<byte[]> layouts() {
    short other = 77;
    return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
        .flatMap(
            order ->
                Stream.of(
                    new TdmsWriter(order)
                        .channel("A", I16, 1)
                        .channel("G1", DOUBLE, 3, WAVE)
                        .segment(NEW_LIST, other, 5.0, -7.5, 9.0),
                    new TdmsWriter(order)
                        .channel("A", I16, 3)
                        .channel("G1", DOUBLE, 3, WAVE)
                        .segment(NEW_LIST | INTERLEAVED, other, 5.0, other, -7.5, other, 9.0),
                    // Several chunks, a segment with no metadata, and a short last chunk.
                    new TdmsWriter(order)
                        .channel("G1", DOUBLE, 1, WAVE)
                        .channel("A", I16, 1)
                        .segment(NEW_LIST, 5.0, other, -7.5, other)
                        .segment(0, 9.0, other),
                    new TdmsWriter(order)
                        .channel("A", I16, 2)
                        .channel("G1", DOUBLE, 2, WAVE)
                        .segment(NEW_LIST, other, other, 5.0, -7.5, other, 9.0),
                    // A channel that pauses, returns as before, and gets its times last.
                    new TdmsWriter(order)
                        .channel("G1", DOUBLE, 1)
                        .segment(NEW_LIST, 5.0)
                        .unindexed(PATH, -1)
                        .channel("A", I16, 1)
                        .segment(0, other)
                        .unindexed(PATH, 0)
                        .segment(NEW_LIST, -7.5, 9.0)
                        .unindexed(PATH, -1, WAVE)
                        .segment(0),
                    new TdmsWriter(order)
                        .daqmx("A", 3, 0)
                        .daqmx("G1", 3, 2, LINEAR)
                        .segment(
                            NEW_LIST | INTERLEAVED,
                            other,
                            (short) 8,
                            other,
                            (short) -17,
                            other,
                            (short) 16),
                    // The group's polynomial 1 + x / 2.
                    new TdmsWriter(order)
                        .unindexed(
                            "/'g'",
                            -1,
                            "NI_Scale[0]_Scale_Type",
                            "Polynomial",
                            "NI_Scale[0]_Polynomial_Coefficients_Size",
                            2,
                            "NI_Scale[0]_Polynomial_Coefficients[0]",
                            1.0,
                            "NI_Scale[0]_Polynomial_Coefficients[1]",
                            0.5,
                            "NI_Scale[0]_Polynomial_Input_Source",
                            -1)
                        .channel("G1", I16, 3, WAVE)
                        .segment(NEW_LIST, (short) 8, (short) -17, (short) 16),
                    new TdmsWriter(order)
                        .channel("When", TIMESTAMP, 3)
                        .segment(NEW_LIST, TEN, TEN.plusMillis(600), TEN.plusMillis(1200))
                        .channel("G1", DOUBLE, 3, "wf_increment", 1.0)
                        .segment(NEW_LIST, 5.0, -7.5, 9.0),
                    new TdmsWriter(order)
                        .channel("Time", DOUBLE, 3, "unit_string", "ms")
                        .channel("G1", DOUBLE, 3, "wf_start_time", TEN)
                        .segment(NEW_LIST, 0.0, 600.0, 1200.0, 5.0, -7.5, 9.0),
                    // A second recording, with its own start.
                    new TdmsWriter(order)
                        .channel("G1", DOUBLE, 1, "wf_start_time", TEN, "wf_increment", 0.001)
                        .segment(NEW_LIST, 5.0)
                        .channel(
                            "G1",
                            DOUBLE,
                            2,
                            "wf_start_time",
                            TEN.plusMillis(500),
                            "wf_start_offset",
                            0.1,
                            "wf_increment",
                            0.6)
                        .segment(0, -7.5, 9.0)))
        .map(TdmsWriter::bytes)
        .toList();
  }

  @Test
  void readsOneSeriesInEveryLayout() {
    assertThat(layouts())
        .allSatisfy(
            file -> {
              ReadSamples read = ReadSamples.of(G1, file);
              assertThat(read.values("G1")).containsExactly(5.0, -7.5, 9.0);
              assertThat(read.timesMs("G1")).containsExactly(0.0, 600.0, 1200.0);
              assertThat(read.rejections).isEmpty();
            });
  }

  @Test
  void aFileThatIsCutKeepsItsWholeSamplesAndSaysSo() {
    byte[] file = layouts().get(2);
    int lastSegment = file.length - 28 - 10;
    for (int length = lastSegment - 10; length < file.length; length++) {
      ReadSamples read = ReadSamples.of(G1, Arrays.copyOf(file, length));
      int whole = length < lastSegment - 2 ? 1 : length < file.length - 2 ? 2 : 3;
      assertThat(read.values("G1")).isEqualTo(List.of(5.0, -7.5, 9.0).subList(0, whole));
      assertThat(read.rejections).hasSize(length == lastSegment ? 0 : 1);
    }
  }

  /** The voltage comes from the four resistances of each bridge, by Ohm's law. */
  @ParameterizedTest
  @CsvSource({
    "10183, -1, 1, -1, 1",
    "10184, -0.3, 0.3, -1, 1",
    "10185, -0.3, 1, -0.3, 1",
    "10188, 0, 0, -0.3, 1",
    "10189, 0, 0, -1, 1",
    "10271, 0, 0, 0, 1",
    "10272, 0, 0, 0, 1"
  })
  void undoesAWheatstoneBridge(int configuration, double k1, double k2, double k3, double k4) {
    double change = 2.1 * 0.002;
    double volts =
        0.01
            + 2.5
                * ((1 + k3 * change) / (2 + (k3 + k4) * change)
                    - (1 + k2 * change) / (2 + (k1 + k2) * change));
    String scale = "NI_Scale[0]_Strain_";
    byte[] file =
        single(
            volts,
            wave(
                "NI_Scale[0]_Scale_Type",
                "Strain",
                scale + "Configuration",
                configuration,
                scale + "Poisson_Ratio",
                0.3,
                scale + "Gage_Resistance",
                350.0,
                scale + "Lead_Wire_Resistance",
                3.5,
                scale + "Initial_Bridge_Voltage",
                0.01,
                scale + "Gage_Factor",
                2.1,
                scale + "Bridge_Shunt_Calibration_Gain_Adjustment",
                1.05,
                scale + "Voltage_Excitation",
                2.5,
                "unit_string",
                "Strain"));

    assertThat(ReadSamples.of(G1.replace("microstrain", "strain"), file).values("G1").get(0))
        .isCloseTo(0.002 * 1.05 * (configuration > 10185 ? 1.01 : 1), within(1e-12));
  }

  @Test
  void refusesByName() {
    assertRefused(
        G1,
        single(1, wave("NI_Scale[0]_Scale_Type", "Thermocouple")),
        "a scale of the type 'Thermocouple'");
    assertRefused(
        G1, single(1, wave("NI_Scaling_Status", "unscaled")), "unscaled values and no scale");
    assertRefused(G1, single(1, wave("unit_string", "Volts")), "gives G1 in 'Volts'");
    assertRefused(G1, single(1, wave("wf_xunit_string", "Hz")), "'Hz', which is no time");
    assertRefused(G1, single(1, "wf_increment", 0.01), "their start is unknown");
    assertRefused(G1, single(1, "wf_start_time", TEN), "no usable wf_increment");
    assertRefused(g1("column: G2"), single(1, WAVE), "it has 'G1', and the sensors take 'G2'");
    assertRefused(
        G1, writer().daqmx("G1", 1, 0, WAVE).segment(NEW_LIST, 1).bytes(), "gives G1 in 'counts'");
    assertRefused(
        G1,
        writer().channel("G1", 0x10000D, 1, WAVE).segment(NEW_LIST, 1.0, 2.0).bytes(),
        "the type complex-double");
    assertRefused(
        G1, writer().channel("G1", 0x4F, 1).segment(NEW_LIST, 1.0).bytes(), "fixed-point");
    assertRefused(
        G1,
        writer()
            .daqmx("G1", 1, 0, LINEAR)
            .segment(NEW_LIST, 1)
            .unindexed(PATH, 0, "NI_Scale[1]_Linear_Slope", 2.0)
            .segment(0, 1)
            .bytes(),
        "changes within the file");
  }

  @Test
  void aNameThatTwoGroupsHaveNeedsItsGroup() {
    byte[] file =
        writer()
            .unindexed("/'h'/'G1'", -1)
            .channel("G1", DOUBLE, 1, WAVE)
            .segment(NEW_LIST, 5.0)
            .bytes();
    assertRefused(G1, file, "one of 'h/G1', 'g/G1'");
    assertThat(ReadSamples.of(g1("column: g/G1"), file).values("G1")).containsExactly(5.0);
  }

  private static TdmsWriter writer() {
    return new TdmsWriter(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] single(double value, Object... properties) {
    return writer().channel("G1", DOUBLE, 1, properties).segment(NEW_LIST, value).bytes();
  }

  private static Object[] wave(Object... more) {
    return Stream.concat(Stream.of(WAVE), Stream.of(more)).toArray();
  }
}
