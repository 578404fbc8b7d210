package io.spanwatch.app.cli;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.InputException;
import io.spanwatch.simulation.RecorderFault;
import io.spanwatch.simulation.TrafficSimulator;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which {@code simulate} spoils its traffic. */
final class FaultOptions {
  @Option(
      names = "--fault",
      paramLabel = "KIND",
      description =
          "Spoil the records as a recorder does: lane-outage, lane-unheard, low-count, daily-gap,"
              + " near-repeats, stuck-clock, many-rejects, implausible-weights or calibration-drift.")
  private @Nullable String kind;

  @Option(
      names = "--fault-lane",
      paramLabel = "N",
      description = "The lane that it strikes (default: the first).")
  private @Nullable Integer lane;

  @Option(names = "--fault-all-lanes", description = "It strikes every lane.")
  private boolean allLanes;

  @Option(
      names = "--fault-after-days",
      paramLabel = "N",
      description = "When it starts (default: halfway).")
  private @Nullable Double afterDays;

  @Option(
      names = "--fault-days",
      paramLabel = "N",
      description = "How long it lasts (default: to the end).")
  private @Nullable Double days;

  /** Whether the service is meant to reject some of the rows. */
  boolean spoilsRows() {
    return FindingKind.MANY_REJECTS.toString().equals(kind);
  }

  Stream<Vehicle> spoil(TrafficSimulator simulator, Instant start, Duration length) {
    Stream<Vehicle> trucks = simulator.between(start, start.plus(length));
    if (kind == null) {
      if (lane != null || allLanes || afterDays != null || days != null) {
        throw new InputException("the --fault-... options need --fault KIND");
      }
      return trucks;
    }
    FindingKind known =
        Stream.of(FindingKind.values())
            .filter(one -> one.toString().equals(kind))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "--fault: unknown kind '"
                            + kind
                            + "'; 'spanwatch simulate --help' lists them"));
    int struck = Objects.requireNonNullElse(lane, simulator.lanes().get(0).lane());
    if (simulator.lanes().stream().noneMatch(one -> one.lane() == struck)) {
      throw new InputException("--fault-lane: the traffic has no lane " + struck);
    }
    RecorderFault fault =
        InputException.checking(
            "--fault",
            () -> {
              Instant from =
                  start.plus(
                      afterDays == null
                          ? length.dividedBy(2)
                          : duration("--fault-after-days", afterDays));
              return new RecorderFault(
                  known,
                  allLanes ? null : struck,
                  from,
                  from.plus(days == null ? length : duration("--fault-days", days)));
            });
    return trucks.flatMap(fault::recordsOf);
  }

  private static Duration duration(String option, double inDays) {
    return Duration.ofSeconds(Math.round(86_400 * Require.between(option, inDays, 0, 25_000)));
  }
}
