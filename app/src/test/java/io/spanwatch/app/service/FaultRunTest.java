package io.spanwatch.app.service;

import static io.spanwatch.app.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.Daemon;
import io.spanwatch.app.Influxd;
import io.spanwatch.app.JsonDifferences;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sends data to a real process while faults strike, sends again whatever was not acknowledged, and
 * compares the end state with {@code assess}. {@code -Dfaults=100 -Dseed=7} makes a long run.
 */
@Tag("slow")
class FaultRunTest {
  private enum Fault {
    KILL_AT_WORK,
    KILL_WHILE_STARTING,
    KILL_INFLUXDB,
    WITHDRAW_A_WRONG_FILE,
    DELETE_OFFSETS,
    CHANGE_THE_BRIDGE_FILE
  }

  private static final String BRIDGE =
      Samples.SPAN.replace(
              "AASHTO C}",
              "AASHTO C, strength: {yield_mpa: {distribution: lognormal, mean: 600, cov: 0.07}, dead_kn_per_m: 20}}")
          + "sensors: [{id: G1, section: mid, unit: MPa}]\n";
  private static final String SITE = "/api/v1/sites/road/";
  private static final Instant START = Instant.parse("2021-01-01T00:00:00Z");

  /** The service's log and data are left behind if the run fails. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private final long seed = Long.getLong("seed", 1);
  private final AtomicBoolean faultsOver = new AtomicBoolean();
  private final AtomicInteger acknowledged = new AtomicInteger();
  private final AtomicInteger sentAgain = new AtomicInteger();

  @Test
  void everythingAcknowledgedCountsExactlyOnce() {
    Path bridge = RunningService.configure(folder, "bridges/span.yaml", BRIDGE);
    Random random = new Random(seed);
    List<Fault> faults = new ArrayList<>();
    for (int i = 1; i < Integer.getInteger("faults", 7); i++) {
      faults.add(Fault.values()[(i - 1) % Fault.values().length]);
    }
    Collections.shuffle(faults, random);
    faults.add(0, Fault.KILL_WHILE_STARTING);
    try (Influxd influxd = new Influxd(folder);
        Instance service = Instance.start(folder, influxd.environment())) {
      CompletableFuture<Void> sender =
          CompletableFuture.runAsync(() -> sendUntilTheFaultsAreOver(service.api()));
      Map<Fault, Integer> struck = new TreeMap<>();
      try {
        for (Fault fault : faults) {
          strike(fault, service, influxd, random);
          struck.merge(fault, 1, Integer::sum);
        }
        awaitMoreAcknowledged(service.api());
      } finally {
        faultsOver.set(true);
      }
      sender.join();

      JsonNode offline = Cli.run("assess", bridge, folder.resolve("sent"), "--json").json();
      eventually()
          .untilAsserted(
              () ->
                  assertThat(
                          JsonDifferences.between(
                              Samples.withoutDeliveries(offline),
                              Samples.withoutDeliveries(service.api().assessment("span"))))
                      .isEmpty());
      eventually()
          .untilAsserted(
              () ->
                  assertThat(influxd.value("SELECT last(measured_damage) FROM section").asDouble())
                      .isCloseTo(
                          offline.at("/sections/0/measured_damage").asDouble(),
                          withinPercentage(1e-7)));
      System.out.printf(
          "Faults %s; posts acknowledged %s, tries that failed %s; vehicles %s, samples %s, repeats dropped %s%n",
          struck,
          acknowledged,
          sentAgain,
          offline.at("/traffic/vehicles"),
          offline.at("/sensors/0/samples"),
          service.api().assessment("span").at("/traffic/duplicates"));
    }
  }

  private void strike(Fault fault, Instance service, Influxd influxd, Random random) {
    if (fault == Fault.WITHDRAW_A_WRONG_FILE) {
      withdrawAWrongFile(service.api(), random);
      return;
    } else if (fault == Fault.CHANGE_THE_BRIDGE_FILE) {
      RunningService.configure(
          folder,
          "bridges/span.yaml",
          BRIDGE.replace("girder_share: 1", "girder_share: 0." + (50 + random.nextInt(50))));
      return;
    } else if (fault == Fault.KILL_AT_WORK || fault == Fault.DELETE_OFFSETS) {
      awaitMoreAcknowledged(service.api());
    }
    pause(random.nextInt(fault == Fault.KILL_WHILE_STARTING ? 9_000 : 1_500));
    Daemon victim = fault == Fault.KILL_INFLUXDB ? influxd.daemon() : service.daemon();
    assertThat(service.daemon().process().isAlive()).as(service.daemon()::output).isTrue();
    victim.kill();
    pause(fault == Fault.KILL_INFLUXDB ? random.nextInt(2_000) : 0);
    if (fault == Fault.DELETE_OFFSETS) {
      OffsetLoss.strike(folder.resolve("data"));
    }
    victim.start();
  }

  /**
   * Half of the wrong files hold the road's own trucks, some of which other deliveries bring too.
   */
  private void withdrawAWrongFile(Api api, Random random) {
    api.awaitHealthy();
    String trucks =
        Cli.run(
                "simulate",
                "--from",
                START.plusSeconds(60L * random.nextInt(480_000)),
                "--days",
                3,
                "--trucks-per-day",
                4_000,
                "--seed",
                seed + random.nextInt(2))
            .out();
    String choice =
        "{\"delivery\": " + api.postOk(SITE + "vehicles", trucks).path("delivery") + "}";
    String first = api.postOk(SITE + "withdrawals", choice).path("id").asText();
    if (random.nextBoolean()) {
      pause(random.nextInt(1_500));
      api.postOk(SITE + "withdrawals/" + first + "/revocation", "");
      api.postOk(SITE + "withdrawals", choice);
    }
  }

  private void awaitMoreAcknowledged(Api api) {
    api.awaitHealthy();
    int before = acknowledged.get();
    eventually().until(() -> acknowledged.get() > before + 2);
  }

  /** Each post holds two hours of trucks from anywhere in a year, so hours come late and twice. */
  private void sendUntilTheFaultsAreOver(Api api) {
    Random random = new Random(seed + 1);
    for (int number = 0; !faultsOver.get(); number++) {
      Instant from = START.plusSeconds(60L * random.nextInt(500_000));
      String trucks =
          Cli.run(
                  "simulate",
                  "--from",
                  from,
                  "--days",
                  1 / 12.0,
                  "--trucks-per-day",
                  4_000,
                  "--seed",
                  seed)
              .out();
      deliver(api, "/api/v1/sites/road/vehicles", "trucks-" + number, trucks);
      deliver(api, "/api/v1/sensors/G1/samples", "strain-" + number, strain(number, random));
      pause(random.nextInt(400));
    }
  }

  /** The next 40 s of an unbroken random signal at 25 Hz. */
  private static String strain(int number, Random random) {
    String values =
        random
            .ints(1_000, -200, 200)
            .mapToObj(tenths -> String.valueOf(tenths / 10.0))
            .collect(Collectors.joining(","));
    return "{\"sensor\": \"G1\", \"start\": \"%s\", \"rate_hz\": 25, \"values\": [%s]}"
        .formatted(START.plusSeconds(40L * number), values);
  }

  private void deliver(Api api, String path, String name, String body) {
    RunningService.write(folder.resolve("sent").resolve(name), body);
    eventually()
        .atMost(Duration.ofMinutes(10))
        .pollDelay(Duration.ZERO)
        .until(() -> isAcknowledged(api, path, body));
    acknowledged.incrementAndGet();
  }

  private boolean isAcknowledged(Api api, String path, String body) {
    try {
      HttpResponse<String> answer = api.post(path, body);
      if (answer.statusCode() == 200) {
        return true;
      }
    } catch (UncheckedIOException killed) {
      pause(200);
    }
    sentAgain.incrementAndGet();
    return false;
  }

  private static void pause(int milliseconds) {
    LockSupport.parkNanos(milliseconds * 1_000_000L);
  }
}
