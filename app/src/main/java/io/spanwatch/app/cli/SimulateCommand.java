package io.spanwatch.app.cli;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.ingest.bridges.BridgeFile;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.vehicles.writers.NativeTableWriter;
import io.spanwatch.simulation.StrainSimulator;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.traffic.Vehicle;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = "Write seeded, simulated traffic as the native table, or send it with --url.",
    showDefaultValues = true)
final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_AXLES = 5;
  private static final int VEHICLES_IN_A_POST = 20_000;

  @Parameters(
      arity = "0..1",
      paramLabel = "BRIDGE.yaml",
      description = "Takes the site and the lanes from this bridge. Without it, lanes 1 and 2.")
  private @Nullable Path bridgeFile;

  @Option(
      names = "--site",
      paramLabel = "ID",
      description = "The site (default: the bridge's first).")
  private @Nullable String site;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The start, in UTC (default: so that the traffic ends as today begins).")
  private @Nullable String from;

  @Option(names = "--days", paramLabel = "N", description = "How long the traffic lasts.")
  private double days = 14;

  @Option(names = "--trucks-per-day", paramLabel = "N", description = "In all lanes together.")
  private double trucksPerDay = 1_400;

  @Option(names = "--load-factor", paramLabel = "X", description = "Multiplies every axle load.")
  private double loadFactor = 1;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same trucks.")
  private long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write (default: standard output).")
  private @Nullable Path out;

  @Mixin private FaultOptions fault;
  @Mixin private StrainOptions strain;
  @Mixin private ServiceClient service;
  @Mixin private Output output;
  @Spec private CommandSpec command;

  private record Simulated(boolean simulated, long vehicles, Instant from, Instant until) {}

  @Override
  public Integer call() throws IOException {
    Bridge bridge = bridgeFile == null ? null : BridgeFile.read(bridgeFile, Map.of());
    String siteId = site == null && bridge != null ? bridge.siteIds().get(0) : site;
    TrafficSimulator simulator =
        InputException.checking(
            "simulate",
            () -> new TrafficSimulator(seed, lanes(bridge, siteId), trucksPerDay, loadFactor));
    Duration length =
        Duration.ofSeconds(
            Math.round(
                86_400
                    * InputException.checking(
                        "simulate", () -> Require.between("--days", days, 1e-4, 25_000))));
    Instant start = start(length);
    StrainSimulator gauges = strain.simulator(bridge, seed, service);
    Iterator<Vehicle> trucks = fault.spoil(simulator, start, length).iterator();
    long count;
    try (Progress progress = new Progress("Trucks", Math.round(days * trucksPerDay))) {
      if (service.hasUrl()) {
        count = send(trucks, siteId, progress);
      } else if (out != null) {
        try (Writer file = Files.newBufferedWriter(out)) {
          count = write(trucks, Long.MAX_VALUE, file, progress, 0);
        } catch (IOException e) {
          throw new InputException(out + ": cannot be written", e);
        }
      } else {
        count = write(trucks, Long.MAX_VALUE, command.commandLine().getOut(), progress, 0);
      }
    }
    if (gauges != null) {
      Instant end = start.plus(length);
      strain.make(
          gauges,
          (name, hour) ->
              !name.equals(siteId)
                  ? List.of()
                  : simulator.hour(hour).stream()
                      .filter(
                          truck ->
                              truck.epochMs() >= start.toEpochMilli()
                                  && truck.epochMs() < end.toEpochMilli())
                      .toList(),
          start,
          length,
          service);
    }
    if (!service.hasUrl() && out == null) {
      return 0;
    }
    Simulated done = new Simulated(true, count, start, start.plus(length));
    output.result(
        done,
        () ->
            String.format(
                Locale.ROOT,
                "%,d simulated trucks, from %s to %s.",
                done.vehicles,
                done.from,
                done.until));
    return 0;
  }

  private static List<TrafficSimulator.Lane> lanes(
      @Nullable Bridge bridge, @Nullable String siteId) {
    if (bridge == null) {
      return List.of(
          new TrafficSimulator.Lane(1, Vehicle.NO_DIRECTION),
          new TrafficSimulator.Lane(2, Vehicle.NO_DIRECTION));
    }
    return TrafficSimulator.lanesOf(bridge, Objects.requireNonNull(siteId));
  }

  private Instant start(Duration length) {
    String typed = from;
    return typed == null
        ? Instant.now().truncatedTo(ChronoUnit.DAYS).minus(length)
        : InputException.checking("--from", () -> IsoTimes.parse(typed, ZoneOffset.UTC));
  }

  private long send(Iterator<Vehicle> trucks, @Nullable String siteId, Progress progress)
      throws IOException {
    long count = 0;
    while (trucks.hasNext()) {
      StringWriter table = new StringWriter();
      count += write(trucks, VEHICLES_IN_A_POST, table, progress, count);
      Source source =
          Source.of("simulated traffic", table.toString().getBytes(StandardCharsets.UTF_8));
      List<String> reasons = IngestCommand.post(service, source, siteId, null).reasons();
      if (!reasons.isEmpty() && !fault.spoilsRows()) {
        throw new InputException(reasons.get(0));
      }
    }
    return count;
  }

  /** The rows name no site, so the table fits any. */
  private static long write(
      Iterator<Vehicle> trucks, long most, Writer target, Progress progress, long before)
      throws IOException {
    NativeTableWriter table = new NativeTableWriter(target, MOST_AXLES);
    long count = 0;
    for (; count < most && trucks.hasNext(); count++) {
      table.write("", trucks.next());
      progress.reached(before + count);
    }
    target.flush();
    return count;
  }
}
