package io.spanwatch.app.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.service.DataFolder;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.traffic.Vehicle;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;

/**
 * 200 gauges at 200 Hz, each posted as a JSON block every second, beside 10 trucks a second. It
 * prints the share of a core that service, broker and sender use together, and how far behind the
 * assessment is. The argument is the number of seconds.
 */
public final class LiveGaugesBenchmark {
  private static final int GAUGES = 200;
  private static final int RATE_HZ = 200;

  private LiveGaugesBenchmark() {}

  public static void main(String[] args) throws Exception {
    int seconds = args.length == 0 ? 120 : Integer.parseInt(args[0]);
    Path folder = Files.createTempDirectory("spanwatch-gauges-");
    StringBuilder yaml =
        new StringBuilder(Files.readString(Cli.ROOT.resolve("config/bridges/viaduct.yaml")))
            .append("sensors:\n");
    for (int i = 0; i < GAUGES; i++) {
      yaml.append(
          "  - {id: G%s, section: S%s, unit: microstrain, elastic_modulus_gpa: 200}\n"
              .formatted(i, i % 57 + 1));
    }
    RunningService.configure(folder, "bridges/viaduct.yaml", yaml.toString());
    OperatingSystemMXBean system =
        (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    TrafficSimulator traffic =
        new TrafficSimulator(1, List.of(new TrafficSimulator.Lane(1, -1)), 864_000, 1);
    Random random = new Random(1);
    try (RunningService service = new RunningService(folder)) {
      Api api = service.api();
      Instant start = Instant.now();
      List<Vehicle> trucks = traffic.between(start, start.plusSeconds(seconds)).toList();
      long cpuNanos = system.getProcessCpuTime();
      for (int second = 0; second < seconds; second++) {
        Instant from = start.plusSeconds(second);
        Thread.sleep(Math.max(0, Duration.between(Instant.now(), from).toMillis()));
        api.postOk("/api/v1/samples", blocks(from, second, random));
        service
            .service()
            .reception()
            .simulated(
                "north",
                trucks.subList(
                    second * trucks.size() / seconds, (second + 1) * trucks.size() / seconds));
        if (second % 20 == 19) {
          long counted =
              Api.items(api.assessment("viaduct").get("sensors")).stream()
                  .mapToLong(gauge -> gauge.get("samples").asLong())
                  .min()
                  .orElseThrow();
          long used = system.getProcessCpuTime();
          System.out.printf(
              "%3d s: %.2f cores; the last gauge is %.0f s behind%n",
              second + 1,
              (used - cpuNanos) / 20e9,
              Duration.between(start, Instant.now()).toMillis() / 1e3 - (double) counted / RATE_HZ);
          cpuNanos = used;
        }
      }
    } finally {
      DataFolder.delete(folder);
    }
  }

  private static String blocks(Instant from, int second, Random random) {
    StringBuilder json = new StringBuilder();
    for (int gauge = 0; gauge < GAUGES; gauge++) {
      json.append(
          "{\"sensor\":\"G%s\",\"start\":\"%s\",\"rate_hz\":%s,\"values\":["
              .formatted(gauge, from, RATE_HZ));
      for (int i = 0; i < RATE_HZ; i++) {
        double timeS = second + (double) i / RATE_HZ;
        double microstrain =
            100 * Math.sin(timeS / 7 + gauge) * Math.sin(5 * timeS) + random.nextGaussian();
        json.append(i == 0 ? "" : ",").append(Math.rint(100 * microstrain) / 100);
      }
      json.append("]}\n");
    }
    return json.toString();
  }
}
