package io.spanwatch.ingest.vehicles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.vehicles.writers.JsonLinesWriter;
import io.spanwatch.ingest.vehicles.writers.NativeTableWriter;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

public class EveryFormatTest {
  @Property(seed = "1", tries = 150)
  void theSameVehiclesReadAlikeToTheFormatsPrecision(
      @ForAll Written format, @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int count)
      throws IOException {
    List<Vehicle> trucks = Written.trucks(seed, count);
    Collected read = Collected.from(format.of(trucks));

    assertThat(read.rejects).isEmpty();
    assertThat(read.vehicles).hasSameSizeAs(trucks);
    for (int i = 0; i < count; i++) {
      Vehicle truck = trucks.get(i);
      Vehicle got = read.vehicles.get(i);
      assertThat(got.epochMs()).isEqualTo(truck.epochMs() / format.stepMs * format.stepMs);
      assertThat(got.lane()).isEqualTo(truck.lane());
      assertThat(got.direction())
          .isEqualTo(format == Written.SIWIM ? Vehicle.NO_DIRECTION : truck.direction());
      assertThat(got.axles().loadsKn())
          .containsExactly(truck.axles().loadsKn(), within(format.stepKn / 2 + 6e-6));
      assertThat(got.axles().spacingsM())
          .containsExactly(truck.axles().spacingsM(), within(format.stepM / 2 + 6e-6));
      if (format != Written.XLSX) {
        assertThat(got.timeResolutionMs()).isEqualTo(format.stepMs);
      }
      if (format != Written.XLSX && format.stepMs < 1000) {
        assertThat(got.speedKmh()).isCloseTo(truck.speedKmh(), within(0.2));
      }
    }
  }

  @Property(seed = "2", tries = 2_000)
  void damagedInputGivesRowsOrOneMessage(@ForAll Written format, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    byte[] content = format.of(Written.trucks(seed, 1 + random.nextInt(6)));
    for (int i = random.nextInt(4); i >= 0 && content.length > 0; i--) {
      content = damaged(content, random);
    }
    try {
      Collected read = Collected.from(content);
      assertThat(read.rejects).allMatch(reject -> reject.line() > 0 && !reject.message().isBlank());
      assertThat(read.vehicles)
          .allMatch(
              vehicle -> vehicle.axles().count() >= 2 && vehicle.axles().heaviestAxleKn() <= 500);
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).startsWith("in").doesNotContain("Exception", "\n");
    }
  }

  @Property(seed = "3", tries = 300)
  void aDamagedLineSpoilsNoOther(@ForAll Written format, @ForAll long seed) throws IOException {
    if (EnumSet.range(Written.JSON_ARRAY, Written.UTF_16).contains(format)) {
      return;
    }
    Random random = new Random(seed);
    byte[] clean = format.of(Written.trucks(seed, 110));
    List<String> lines =
        new ArrayList<>(new String(clean, StandardCharsets.ISO_8859_1).lines().toList());
    int line = 1 + random.nextInt(100);
    byte[] broken = damaged(lines.get(line).getBytes(StandardCharsets.ISO_8859_1), random);
    lines.set(line, new String(broken, StandardCharsets.ISO_8859_1));
    List<Vehicle> others = new ArrayList<>(Collected.from(clean).vehicles);
    others.remove(format == Written.CSV ? line - 1 : line);

    byte[] content = String.join("\n", lines).getBytes(StandardCharsets.ISO_8859_1);
    assertThat(new HashSet<>(Collected.from(content).vehicles)).containsAll(others);
  }

  @Property(seed = "4", tries = 20)
  void anExportReadsBackIdentically(@ForAll long seed) {
    List<Vehicle> vehicles = new ArrayList<>(Written.trucks(seed, 5));
    Axles axles = Axles.of(new double[] {1.234, 0.00001}, new double[] {1.001});
    vehicles.add(new Vehicle(3_600_000, 0, Vehicle.NO_DIRECTION, Double.NaN, 3_600_000, 7, axles));
    vehicles.add(new Vehicle(3_600_000, 0, 0, 222 * 0.36, 10, 0, axles));
    StringWriter csv = new StringWriter();
    StringWriter json = new StringWriter();
    NativeTableWriter table = new NativeTableWriter(csv, 9);
    JsonLinesWriter lines = new JsonLinesWriter(json);
    table.write("road", 2, HourNote.MISSING);
    lines.write("road", 2, HourNote.MISSING);
    vehicles.forEach(vehicle -> table.write("road", vehicle));
    vehicles.forEach(vehicle -> lines.write("road", vehicle));

    for (StringWriter text : List.of(csv, json)) {
      Collected read = Collected.from(text.toString());
      assertThat(read.vehicles).isEqualTo(vehicles);
      assertThat(read.notes).containsExactly("1970-01-01T02:00:00Z MISSING");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CSV", "UTF_16", "JSON_LINES", "MON"})
  void aFileOfManyBuffersLosesNoLine(Written format) throws IOException {
    List<Vehicle> trucks = Written.trucks(5, 15_000);
    assertThat(Collected.from(format.of(trucks)).vehicles.stream().map(Vehicle::epochMs).toList())
        .isEqualTo(trucks.stream().map(Vehicle::epochMs).toList());
  }

  public static byte[] damaged(byte[] content, Random random) {
    int at = random.nextInt(content.length);
    int until = Math.min(content.length, at + 1 + random.nextInt(12));
    String[] pieces = {
      "\"",
      ",",
      ";",
      "\n",
      "\r",
      "\t",
      "|",
      "{",
      "}",
      "[",
      "]",
      "-",
      "*",
      " ",
      "0",
      "9",
      "e999",
      "99999999999",
      ":",
      "\0",
      "é",
      "."
    };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(content, 0, at);
    int kind = random.nextInt(6);
    switch (kind) {
      case 0 -> until = content.length;
      case 1 -> until = at + 1;
      case 2 -> out.write(content, at, until - at);
      default -> until = kind == 3 ? until : at + kind - 4;
    }
    if (kind == 1) {
      out.write(random.nextInt(256));
    } else if (kind == 2) {
      out.write(content, at, until - at);
    } else if (kind > 3) {
      out.writeBytes(pieces[random.nextInt(pieces.length)].getBytes(StandardCharsets.UTF_8));
    }
    out.write(content, until, content.length - until);
    return out.toByteArray();
  }
}
