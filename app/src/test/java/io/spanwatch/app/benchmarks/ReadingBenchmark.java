package io.spanwatch.app.benchmarks;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.vehicles.VehicleReader;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import io.spanwatch.ingest.vehicles.intake.VehicleSink;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Vehicles read and checked per second on one thread: simulated five-axle trucks, from memory. */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx512m", "-XX:+UseSerialGC"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class ReadingBenchmark {
  private static final int TRUCKS = 100_000;

  @Param({"native", "spreadsheet", "json-lines", "mon", "tmg"})
  public String format;

  private Source source;
  private ReadOptions options;

  @Setup
  public void write() {
    Random random = new Random(1);
    String header =
        "timestamp,lane,speed_kmh,axle1_kn,axle2_kn,axle3_kn,axle4_kn,axle5_kn,spacing1_m,spacing2_m,spacing3_m,spacing4_m\n";
    StringBuilder text =
        new StringBuilder(
            switch (format) {
              case "native" -> header;
              case "spreadsheet" -> header.replace(',', ';');
              default -> "";
            });
    for (int i = 0; i < TRUCKS; i++) {
      text.append(
              line(
                  LocalDateTime.of(2024, 1, 1, 0, 0).plusNanos(i * 10_007_000_000L),
                  random.doubles(5, 40, 120).toArray(),
                  random.doubles(4, 1.2, 6).toArray()))
          .append('\n');
    }
    source = Source.of(format, text.toString().getBytes(StandardCharsets.UTF_8));
    SiteContext site = new SiteContext(SiteSettings.defaults("road"), ZoneId.of("Europe/Rome"));
    options = new ReadOptions("road", id -> Optional.of(site), null, Instant.now());
  }

  @Benchmark
  @OperationsPerInvocation(TRUCKS)
  public Recognition read(Blackhole hole) {
    return VehicleReader.read(
        source,
        options,
        new VehicleSink() {
          @Override
          public void vehicle(String site, Vehicle vehicle) {
            hole.consume(vehicle);
          }

          @Override
          public void hourNote(String site, int epochHour, HourNote note) {
            throw new AssertionError(note);
          }

          @Override
          public void rejected(String site, Rejection rejection) {
            throw new AssertionError(rejection.describe());
          }
        });
  }

  private String line(LocalDateTime time, double[] kn, double[] m) {
    String loads = joined(kn);
    String spacings = joined(m);
    double grossKn = Arrays.stream(kn).sum();
    return switch (format) {
      case "native" -> text("%tFT%<tT.%<tLZ,1,80,%s,%s", time, loads, spacings);
      case "spreadsheet" ->
          text(
              "%td.%<tm.%<tY %<tT;1;80;%s",
              time, (loads + "," + spacings).replace(',', ';').replace('.', ','));
      case "json-lines" ->
          text(
              "{\"timestamp\":\"%tFT%<tT.%<tLZ\",\"lane\":1,\"speed_kmh\":80,\"axle_loads_kn\":[%s],\"axle_spacings_m\":[%s]}",
              time, loads, spacings);
      case "mon" ->
          text("     1001%td%<tm%<tY%<tH%<tM%<tS%<tL 5 3%6.0f 8012000101800", time, grossKn * 102)
              + axles(kn, 102, m, 1000, "%5.0f");
      default ->
          text("W1701811531%tY%<tm%<td%<tH09   %6.0f 5", time, grossKn * 225)
              + axles(kn, 225, m, 32.8, "%4.0f");
    };
  }

  private static String axles(double[] kn, double perKn, double[] m, double perM, String spacing) {
    return IntStream.range(0, 5)
        .mapToObj(i -> text("%5.0f", kn[i] * perKn) + (i < 4 ? text(spacing, m[i] * perM) : ""))
        .collect(Collectors.joining());
  }

  private static String joined(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> String.valueOf(Math.round(value * 100) / 100.0))
        .collect(Collectors.joining(","));
  }

  private static String text(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
