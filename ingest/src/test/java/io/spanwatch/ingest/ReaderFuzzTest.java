package io.spanwatch.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.bridges.FindingsTable;
import io.spanwatch.ingest.samples.LoggerTablesTest;
import io.spanwatch.ingest.samples.ReadSamples;
import io.spanwatch.ingest.samples.SampleOptions;
import io.spanwatch.ingest.samples.TdmsTest;
import io.spanwatch.ingest.samples.preview.SamplePreview;
import io.spanwatch.ingest.samples.preview.SamplePreviewText;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.study.HazardStudyReader;
import io.spanwatch.ingest.study.network.NetworkStudyReader;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.vehicles.Collected;
import io.spanwatch.ingest.vehicles.EveryFormatTest;
import io.spanwatch.ingest.vehicles.Written;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a small file for every reader. Each must give a result or one line of refusal. */
class ReaderFuzzTest {
  private static final int TRIES = Integer.getInteger("fuzz.tries", 60);

  /** All that one reading may allocate, garbage included, so it is a cap on what it holds too. */
  private static final long MOST_BYTES = 48L << 20;

  private static final SampleOptions GAUGE = ReadSamples.options(LoggerTablesTest.STARTED);
  private static final String BRIDGE = ReadSamples.BRIDGE.formatted("");
  private static final String LINKS =
      "id,from,to,free_time_min,length_km,capacity_per_h\nA,1,2,1.5,2,900\nB,2,1,1.5,2,900\n";
  private static final String DEMAND =
      "origin,destination,cars_per_day,trucks_per_day\n1,2,500,20\n";
  private static final String NET =
      "<NUMBER OF ZONES> 2\n<FIRST THRU NODE> 1\n<END OF METADATA>\n~ init term\n1 2 1000 1 1 0.15 4 0 0 1 ;\n";
  private static final String TRIPS =
      "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n2 : 2000;\n";
  private static final String HAZARD =
      """
      model: hazards
      lifetime_years: 100
      costs: {currency: EUR, discount_rate: 0.05}
      hazards: [{id: quake, intensity: PGA, unit: g, curve: {file: in}, damage_states: [{id: lost, median: 0.4, dispersion: 0.4, cost: 9}]}]
      """;

  @TempDir private static Path folder;

  static List<Arguments> readers() throws IOException {
    List<Arguments> all = new ArrayList<>();
    for (Written format : Written.values()) {
      add(all, format.name(), format.of(Written.trucks(1, 3)), Collected::from);
    }
    TdmsTest.layouts().forEach(file -> add(all, "TDMS", file, ReaderFuzzTest::samples));
    for (String file :
        List.of(
            LoggerTablesTest.LVM,
            LoggerTablesTest.LVM.replace("One", "No"),
            LoggerTablesTest.CATMAN,
            "\"TOA5\",\"a\"\n\"TIMESTAMP\",\"RECORD\",\"G1\"\n\"TS\",\"RN\",\"\"\n\"\",\"\",\"Smp\"\n\"2024-05-01 10:00:00\",0,1\n\"2024-05-01 10:00:00.5\",1,2\n",
            "# start: 2024-05-01T10:00:00Z\nTime;G1\nms;ue\n0;5\n600;-7,5\nG1;Time\nue;s\n9;1,2\n",
            "Date  Time  G1 (ue)\n20240501  100000  5\n20240501  100001  7\n",
            "{\"start\": \"2024-05-01T10:00:00Z\", \"rate_hz\": 20, \"values\": [0, 250, null]}\n")) {
      add(all, "samples", file.getBytes(UTF_8), ReaderFuzzTest::samples);
    }
    for (String curve :
        List.of(
            "level,return_period_years\n0.05,100\n0.4,2475\n0.9,50000\n",
            "name,lon,lat,0.05,0.4,0.9\nA,1,2,1e-2,1e-3,1e-5\n",
            "# investigation_time=50\nlon,lat,depth,poe-0.05,poe-0.4\n1,2,0,0.5,0.01\n")) {
      named(all, "hazard", curve, HAZARD, root -> HazardStudyReader.read(root, "study"));
    }
    named(
        all,
        "influence",
        "x_m,ordinate\n0,0\n15,7.5\n30,0\n",
        BRIDGE.replace(
            "detail: AASHTO E",
            "detail: AASHTO E, influence_lines: [{lane: 1, unit: knm-per-kn, file: in}]"),
        root -> BridgeFile.read(root, Map.of()));
    Map.of("links", LINKS, "demand", DEMAND, "net", NET, "trips", TRIPS)
        .forEach((name, text) -> write(name, text.getBytes(UTF_8)));
    String study = "\nassignment: {model: deterministic}";
    String tables = "traffic_hours_per_day: 14\nlinks: %s\ndemand: %s" + study;
    String tntp = "tntp: {network: %s, trips: %s, time_unit: min, length_unit: km}" + study;
    named(all, "links", LINKS, tables.formatted("in", "demand"), NetworkStudyReader::read);
    named(all, "demand", DEMAND, tables.formatted("links", "in"), NetworkStudyReader::read);
    named(all, "TNTP network", NET, tntp.formatted("in", "trips"), NetworkStudyReader::read);
    named(all, "TNTP trips", TRIPS, tntp.formatted("net", "in"), NetworkStudyReader::read);
    Bridge bridge = BridgeFile.read(YamlFile.parse(BRIDGE, Path.of("span.yaml")), Map.of());
    add(
        all,
        "inspections",
        "section,date,method,result,depth_mm\nmid,2020-01-13,MT,crack,2.5\n".getBytes(UTF_8),
        file ->
            FindingsTable.read(
                Source.of("in", file), Notation.DETECTED, "here", bridge, Collected.NOW));
    return all;
  }

  @ParameterizedTest
  @MethodSource("readers")
  void endsInAResultOrOneLineOfRefusal(byte[] sound, Consumer<byte[]> reader) {
    reader.accept(sound);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int seed = 0; seed < TRIES; seed++) {
      byte[] file =
          damaged(sound, new Random(1_000_003L * seed + Arrays.hashCode(Arrays.copyOf(sound, 64))));
      String which = "seed " + seed + ": " + new String(file, StandardCharsets.ISO_8859_1);
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        reader.accept(file);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage())
            .as(which)
            .doesNotContain("Exception")
            .hasSizeBetween(10, 700);
      } catch (RuntimeException crash) {
        throw new AssertionError(which, crash);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as(which)
          .isLessThan(MOST_BYTES);
    }
  }

  /** A binary file keeps its length more often, so that the damage gets past its first check. */
  private static byte[] damaged(byte[] sound, Random random) {
    byte[] file = sound.clone();
    for (int left = random.nextInt(3); left >= 0 && file.length > 0; left--) {
      if (Sources.isTdms(sound) && random.nextInt(8) > 0) {
        file[random.nextInt(file.length)] =
            (byte) (random.nextBoolean() ? random.nextInt(256) : random.nextInt(4) - 1);
      } else {
        file = EveryFormatTest.damaged(file, random);
      }
    }
    return file;
  }

  private static void samples(byte[] file) {
    Source source = Source.of("in", file);
    try {
      Json.bytes(SamplePreview.ofEveryColumn(source, ZoneOffset.UTC, null, GAUGE.now()));
    } catch (InputException refusal) {
      assertThat(refusal).message().containsPattern("\\bin( line \\d+)?[: ]");
    }
    SamplePreviewText.of(SamplePreview.of(source, GAUGE));
  }

  /** For a table that a YAML file names as "in". */
  private static void named(
      List<Arguments> all, String name, String table, String yaml, Consumer<YamlNode> reader) {
    add(
        all,
        name,
        table.getBytes(UTF_8),
        file -> {
          write("in", file);
          reader.accept(YamlFile.parse(yaml, folder.resolve("study.yaml")));
        });
  }

  private static void add(List<Arguments> all, String name, byte[] sound, Consumer<byte[]> reader) {
    all.add(Arguments.of(Named.of(name, sound), Named.of("its reader", reader)));
  }

  private static void write(String name, byte[] content) {
    try {
      Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
