package io.spanwatch.streams.alerts;

import io.spanwatch.assessment.Standing;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.sensors.Comparison;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.text.Numbers;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Reads every value of a bridge's sensors that can raise an alert. */
public final class SensorRules {
  /** A fault deep inside a file still fires for this long after the file has come. */
  private static final Duration HELD = Duration.ofMinutes(10);

  private static final Duration TIME_TO_RECONNECT = Duration.ofMinutes(10);

  private final Instant now;
  private final List<Reading> readings = new ArrayList<>();
  private Instant nextCheck = Instant.MAX;

  public SensorRules(
      Bridge bridge,
      Standing assessment,
      Function<String, Optional<SensorHeard>> heard,
      Instant startedAt,
      Instant now) {
    this.now = now;
    for (int i = 0; i < bridge.sensors().size(); i++) {
      Sensor sensor = bridge.sensors().get(i);
      SensorResult result = assessment.sensors().get(i);
      Optional<SensorHeard> last = heard.apply(sensor.id());
      last.ifPresent(known -> silence(sensor, result, known, startedAt));
      result
          .faults()
          .forEach(
              fault ->
                  fault(
                      sensor,
                      result,
                      fault,
                      last.map(known -> known.faultsAt().get(fault.kind())).orElse(Instant.EPOCH)));
      ratio(sensor, result);
    }
  }

  public List<Reading> readings() {
    return readings;
  }

  /** When the passing of time alone will change a reading. */
  public Instant nextCheck() {
    return nextCheck;
  }

  /** Samples that were old when they came are an archive, which says nothing of a live feed. */
  private void silence(Sensor sensor, SensorResult result, SensorHeard heard, Instant startedAt) {
    double allowedS = sensor.limits().silentAfterS();
    Duration allowed = Duration.ofMillis((long) (1_000 * allowedS));
    Duration waited = Duration.ofSeconds(10 + (long) sensor.limits().reorderS());
    if (heard.samplesUntil().plus(allowed).plus(waited).isBefore(heard.at())) {
      return;
    }
    Instant ready = startedAt.plus(Collections.min(List.of(allowed, TIME_TO_RECONNECT)));
    boolean silent = hasCome(Collections.max(List.of(heard.at().plus(allowed), ready)));
    double seconds = Duration.between(heard.at(), now).toMillis() / 1e3;
    readings.add(
        new Reading(
            "silent-sensor",
            sensor.id(),
            result.section(),
            "",
            seconds,
            List.of(Reading.Limit.rising(Alert.Severity.WARNING, allowedS)),
            silent,
            threshold ->
                "Sensor %s last sent a sample at %s: %s s of silence, against a threshold of %s s."
                    .formatted(
                        sensor.id(),
                        heard.at().truncatedTo(ChronoUnit.SECONDS),
                        Numbers.brief(seconds),
                        Numbers.brief(threshold))));
  }

  private void fault(
      Sensor sensor, SensorResult result, SensorResult.Fault fault, Instant arrivedAt) {
    boolean active = !hasCome(arrivedAt.plus(HELD)) || fault.current();
    String message =
        "Sensor %s %s. Samples so far: %s, the latest at %s."
            .formatted(
                sensor.id(),
                active ? describe(sensor, fault.kind()) : "is in order again",
                fault.samples(),
                fault.latest().truncatedTo(ChronoUnit.SECONDS));
    readings.add(
        new Reading(
            fault.kind() == SensorResult.FaultKind.THRESHOLD
                ? "sensor-threshold"
                : fault.kind() + "-sensor",
            sensor.id(),
            result.section(),
            "",
            active ? (double) fault.samples() : 0,
            List.of(Reading.Limit.rising(Alert.Severity.WARNING, 1)),
            threshold -> message));
  }

  private static String describe(Sensor sensor, SensorResult.FaultKind kind) {
    Sensor.Limits limits = sensor.limits();
    return switch (kind) {
      case STUCK ->
          "is stuck: its reading has not changed for "
              + Numbers.plain(limits.stuckAfterS())
              + " s or more";
      case SATURATED -> "is saturated: it reads " + outside(limits.least(), limits.most(), sensor);
      case SPIKING ->
          "is spiking: lone samples jump by "
              + Numbers.plain(Objects.requireNonNull(sensor.gauge()).spikeMpa())
              + " MPa or more";
      case THRESHOLD ->
          "has passed its threshold: it reads "
              + outside(limits.alertBelow(), limits.alertAbove(), sensor);
    };
  }

  private static String outside(double least, double most, Sensor sensor) {
    List<String> sides = new ArrayList<>();
    if (Double.isFinite(least)) {
      sides.add("down to or below " + Numbers.brief(least));
    }
    if (Double.isFinite(most)) {
      sides.add("up to or above " + Numbers.brief(most));
    }
    return sides.isEmpty()
        ? "beyond a limit that has been removed"
        : String.join(", or ", sides) + " " + sensor.unit();
  }

  private void ratio(Sensor sensor, SensorResult result) {
    Gauge gauge = sensor.gauge();
    Comparison comparison = result.comparison();
    Comparison.Change change = comparison == null ? null : comparison.change();
    if (gauge == null || change == null) {
      return;
    }
    double share = gauge.use().changeShare();
    readings.add(
        new Reading(
            "gauge-ratio",
            sensor.id(),
            gauge.section(),
            String.valueOf(gauge.use().compareFrom()),
            Math.abs(change.shift()),
            List.of(Reading.Limit.rising(Alert.Severity.WARNING, share)),
            change.reaches(share),
            threshold ->
                ("Gauge %s shows %s times the model's stresses in its latest %s hours, and showed %s in its first %s: a change of %s %%,"
                        + " against a threshold of %s %%.%s")
                    .formatted(
                        sensor.id(),
                        Numbers.brief(change.recentRatio()),
                        change.recentHours(),
                        Numbers.brief(change.baselineRatio()),
                        change.baselineHours(),
                        Numbers.brief(100 * change.shift()),
                        Numbers.brief(100 * threshold),
                        Math.abs(change.shift()) < threshold / 2
                            ? ""
                            : " Either the structure or the scale has changed.")));
  }

  private boolean hasCome(Instant moment) {
    if (!now.isAfter(moment) && moment.isBefore(nextCheck)) {
      nextCheck = moment.plusMillis(1);
    }
    return now.isAfter(moment);
  }
}
