package io.spanwatch.streams.alerts;

import io.spanwatch.sensors.SensorNews;
import io.spanwatch.sensors.SensorResult;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * When a sensor's samples and faults last arrived, by the wall clock.
 *
 * @param samplesUntil the time of its newest sample, which arrived at {@code at}
 */
public record SensorHeard(
    Instant at, Instant samplesUntil, Map<SensorResult.FaultKind, Instant> faultsAt) {
  /** Empty until a sample has come. */
  public static Optional<SensorHeard> after(
      Optional<SensorHeard> held, SensorNews news, Instant now) {
    Instant last = news.lastSample();
    if (last == null) {
      return held;
    }
    Map<SensorResult.FaultKind, Instant> faults =
        new TreeMap<>(held.map(SensorHeard::faultsAt).orElse(Map.of()));
    news.faults().forEach(kind -> faults.put(kind, now));
    SensorHeard newest =
        held.filter(old -> old.samplesUntil.isAfter(last))
            .orElse(new SensorHeard(now, last, faults));
    return Optional.of(new SensorHeard(newest.at, newest.samplesUntil, faults));
  }
}
