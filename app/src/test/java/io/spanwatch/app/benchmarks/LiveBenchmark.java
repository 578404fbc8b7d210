package io.spanwatch.app.benchmarks;

import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.Daemon;
import io.spanwatch.app.Installed;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import io.spanwatch.app.service.DataFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures {@code ./spanwatch serve} with its embedded broker, on the viaduct and simulated trucks.
 * Each argument is {@code one} for one busy bridge, or the size of a fleet. It needs Linux.
 */
public final class LiveBenchmark implements AutoCloseable {
  private static final String POST = "/api/v1/sites/site-%d/vehicles";

  private final Path folder = Files.createTempDirectory("spanwatch-benchmark-");
  private final int port = Installed.freePort();
  private final Api api = Api.at(port);
  private final Daemon service;

  private LiveBenchmark(int bridges) throws IOException {
    String viaduct = Files.readString(Cli.ROOT.resolve("config/bridges/viaduct.yaml"));
    for (int i = 0; i < bridges; i++) {
      RunningService.configure(
          folder,
          "bridges/" + i + ".yaml",
          viaduct.replace("id: viaduct", "id: bridge-" + i).replace("north", "site-" + i));
    }
    List<Object> serve =
        List.of(
            Cli.ROOT.resolve("spanwatch"),
            "serve",
            "--config",
            folder.resolve("config"),
            "--data",
            folder.resolve("data"),
            "--port",
            port);
    service = new Daemon(folder.resolve("serve.log"), Map.of(), serve);
    report(
        "%d bridges: healthy %.1f s after the first start", bridges, secondsUntil(this::isHealthy));
  }

  public static void main(String[] args) throws IOException {
    for (String run : args) {
      if (run.equals("one")) {
        List<String> posts = Samples.pieces(trucks("2020-01-01", 720), 10_000).subList(0, 100);
        try (LiveBenchmark live = new LiveBenchmark(1)) {
          live.throughput(posts.subList(0, 10), 100_000);
          live.throughput(posts.subList(10, 100), 1_000_000);
          live.latency(1_000_000);
          live.recovery();
        }
      } else {
        try (LiveBenchmark live = new LiveBenchmark(Integer.parseInt(run))) {
          live.fleet(Integer.parseInt(run));
        }
      }
    }
  }

  @Override
  public void close() {
    service.close();
    DataFolder.delete(folder);
  }

  private void throughput(List<String> posts, long total) {
    double cpu = cpuSeconds();
    long start = System.nanoTime();
    posts.forEach(post -> api.postOk(POST.formatted(0), post));
    secondsUntil(() -> vehicles() == total);
    double trucks = 10_000.0 * posts.size();
    report(
        "Up to %,d trucks: %,.0f a second, %.0f us of CPU each",
        total, trucks / ((System.nanoTime() - start) / 1e9), 1e6 * (cpuSeconds() - cpu) / trucks);
  }

  /** A hundred trucks every tenth of a second, for twenty seconds. */
  private void latency(long before) {
    List<String> posts = Samples.pieces(trucks("2022-06-01", 16), 100).subList(0, 200);
    List<Long> acceptedAt = new CopyOnWriteArrayList<>();
    long start = System.nanoTime();
    CompletableFuture<Void> sender =
        CompletableFuture.runAsync(
            () -> {
              for (String post : posts) {
                LockSupport.parkNanos(start + acceptedAt.size() * 100_000_000L - System.nanoTime());
                api.postOk(POST.formatted(0), post);
                acceptedAt.add(System.nanoTime());
              }
            });
    List<Double> delays = new ArrayList<>();
    secondsUntil(
        () -> {
          long visible = Math.min((vehicles() - before) / 100, acceptedAt.size());
          while (delays.size() < visible) {
            delays.add((System.nanoTime() - acceptedAt.get(delays.size())) / 1e9);
          }
          return delays.size() == posts.size();
        });
    sender.join();
    Collections.sort(delays);
    report(
        "From accepted to visible at 1,000 trucks a second: median %.2f s, 99 %% within %.2f s",
        delays.get(100), delays.get(197));
  }

  private void recovery() throws IOException {
    long stored = vehicles();
    report(
        "Bytes a truck: record %d, vehicles' changelog %d, bridges' changelog %d, state stores %d",
        bytes("kafka/spanwatch-vehicles-") / stored,
        bytes("kafka/spanwatch-sites-") / stored,
        bytes("kafka/spanwatch-bridges-") / stored,
        bytes("state/") / stored);
    report("Resident at most %d MB", peakResidentMb());
    service.kill();
    service.start();
    report(
        "Healthy %.1f s after kill -9 with %,d trucks stored",
        secondsUntil(() -> isHealthy() && vehicles() == stored), stored);
  }

  /** Each bridge has a site of its own, which sends 200 trucks twice. */
  private void fleet(int bridges) throws IOException {
    List<String> posts = Samples.pieces(trucks("2024-03-04", 1), 200);
    for (int round = 1; round <= 2; round++) {
      double cpu = cpuSeconds();
      long start = System.nanoTime();
      String post = posts.get(round);
      int expected = 200 * round;
      IntStream.range(0, bridges)
          .parallel()
          .forEach(site -> api.postOk(POST.formatted(site), post));
      secondsUntil(
          () -> {
            LockSupport.parkNanos(bridges * 1_000_000L);
            return Api.items(api.getJson("/api/v1/bridges")).stream()
                .allMatch(bridge -> bridge.path("vehicles").asInt() == expected);
          });
      report(
          "%d bridges, round %d: all assessed in %.1f s, %.1f ms of CPU each",
          bridges, round, (System.nanoTime() - start) / 1e9, 1e3 * (cpuSeconds() - cpu) / bridges);
    }
    report(
        "%d bridges: listed in %.2f s, resident at most %d MB",
        bridges,
        secondsUntil(() -> api.get("/api/v1/bridges").statusCode() == 200),
        peakResidentMb());
  }

  private static String trucks(String from, int days) {
    return Cli.run("simulate", "--from", from, "--days", days).out();
  }

  private long vehicles() {
    return api.getJson("/api/v1/bridges").at("/0/vehicles").asLong();
  }

  private boolean isHealthy() {
    try {
      return api.get("/health").statusCode() == 200;
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }

  private double cpuSeconds() {
    return service.process().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private long peakResidentMb() throws IOException {
    String status = Files.readString(Path.of("/proc/" + service.process().pid() + "/status"));
    return Long.parseLong(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) >> 10;
  }

  /** Kafka's index files are sparse, and are left out. */
  private long bytes(String under) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
      return files
          .filter(
              file ->
                  file.toString().contains("/data/" + under)
                      && file.toString().matches(".*\\.(log|sst)"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  private double secondsUntil(BooleanSupplier done) {
    long start = System.nanoTime();
    while (!done.getAsBoolean()) {
      if (!service.process().isAlive() || System.nanoTime() - start > 600e9) {
        throw new IllegalStateException(service.output());
      }
      LockSupport.parkNanos(50_000_000);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void report(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
