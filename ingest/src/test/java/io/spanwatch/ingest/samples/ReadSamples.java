package io.spanwatch.ingest.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.sensors.SampleBlock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the reader makes of a file. */
public final class ReadSamples implements SampleSink {
  public static final String G1 =
      "{id: G1, section: mid, unit: microstrain, elastic_modulus_gpa: 200}";
  public static final Instant TEN = Instant.parse("2024-05-01T10:00:00Z");
  public static final String BRIDGE =
      """
      id: span
      opened: 1995-01-01
      lifetime_years: 75
      timezone: UTC
      structure: {spans_m: [30]}
      lanes: [{site: road, lane: 1, girder_share: 0.6}]
      sections: [{id: mid, x_m: 15, section_modulus_m3: 0.035, detail: AASHTO E}]
      design_traffic: {model: FLM3, vehicles_per_year: 125000}
      sensors: [%s]
      costs: {currency: USD, initial: 9, maintenance_per_year: 0, inspection_per_year: 0, failure: 9, repair: 1, discount_rate: 0.02}
      """;

  final List<Rejection> rejections = new ArrayList<>();
  private final List<SampleBlock> blocks = new ArrayList<>();

  /** G1 with more keys. */
  static String g1(String keys) {
    return G1.replace("}", ", " + keys + "}");
  }

  public static SampleOptions options(String sensors) {
    return new SampleOptions(
        BridgeFile.read(YamlFile.parse(BRIDGE.formatted(sensors), Path.of("span.yaml")), Map.of())
            .sensors(),
        false,
        null,
        Instant.parse("2024-05-02T00:00:00Z"));
  }

  static ReadSamples of(String sensors, String file) {
    return of(sensors, file.getBytes(StandardCharsets.UTF_8));
  }

  static ReadSamples of(String sensors, byte[] file) {
    ReadSamples read = new ReadSamples();
    SampleReader.read(Source.of("file", file), options(sensors), read);
    return read;
  }

  static void assertRefused(String sensors, String file, String cause) {
    assertRefused(sensors, file.getBytes(StandardCharsets.UTF_8), cause);
  }

  static void assertRefused(String sensors, byte[] file, String cause) {
    ReadSamples read = new ReadSamples();
    assertThatThrownBy(() -> SampleReader.read(Source.of("file", file), options(sensors), read))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
    assertThat(read.rejections).as("rows rejected beside the refusal").isEmpty();
  }

  List<Double> values(String sensor) {
    return blocksOf(sensor)
        .flatMap(block -> IntStream.range(0, block.size()).mapToObj(block::value))
        .toList();
  }

  /** In milliseconds after {@link #TEN}. */
  List<Double> timesMs(String sensor) {
    return blocksOf(sensor)
        .flatMap(
            block ->
                IntStream.range(0, block.size())
                    .mapToObj(i -> (block.timeUs(i) - SampleBlock.microsOf(TEN)) / 1e3))
        .toList();
  }

  private Stream<SampleBlock> blocksOf(String sensor) {
    return blocks.stream().filter(block -> block.sensor().equals(sensor));
  }

  @Override
  public void block(SampleBlock block) {
    blocks.add(block);
  }

  @Override
  public void rejected(String sensor, Rejection rejection) {
    rejections.add(rejection);
  }
}
