package io.spanwatch.streams.alerts;

import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.loads.Axles;
import io.spanwatch.monitoring.Alert;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the alert rules need to know of vehicles as they arrive: when each site last sent any, and
 * the heaviest. Counting stored vehicles again does not change it.
 *
 * @param heard by site, the delivery of its newest records
 * @param heaviest since the alert on gross weight was last acknowledged
 * @param heaviestAxle since the alert on axles was last acknowledged
 */
public record Sightings(
    Map<String, Heard> heard, @Nullable Load heaviest, @Nullable Load heaviestAxle) {
  public static final Sightings NONE = new Sightings(Map.of(), null, null);

  static final String GROSS = "gross-weight";
  static final String AXLE = "axle";

  /**
   * Records of the hour that ends at {@code recordsUntil} arrived at {@code at}, by the wall clock.
   */
  public record Heard(Instant at, Instant recordsUntil) {}

  /** A vehicle's gross weight or heaviest axle. */
  public record Load(double kn, String site, int lane, Instant timestamp) {}

  public Sightings after(HourCount count, List<Passage> passages, Instant now) {
    Map<String, Heard> sites = new TreeMap<>(heard);
    Instant hourEnd = Hours.start(count.hour() + 1);
    boolean onlyRepeats = count.traffic().size() == 1 && count.traffic().sum(Cell.DUPLICATES) > 0;
    if (!onlyRepeats) {
      sites.merge(
          count.site(),
          new Heard(now, hourEnd),
          (old, fresh) -> hourEnd.isBefore(old.recordsUntil) ? old : fresh);
    }
    Load gross = heaviest;
    Load axle = heaviestAxle;
    for (Passage passage : passages) {
      Axles axles = passage.vehicle().axles();
      gross = heavier(gross, axles.grossKn(), passage);
      axle = heavier(axle, axles.heaviestAxleKn(), passage);
    }
    return new Sightings(sites, gross, axle);
  }

  public Sightings afterAcknowledging(Alert alert) {
    if (!alert.kind().equals(AlertRules.OVERWEIGHT)) {
      return this;
    }
    return alert.subject().equals(GROSS)
        ? new Sightings(heard, null, heaviestAxle)
        : new Sightings(heard, heaviest, null);
  }

  private static Load heavier(@Nullable Load held, double kn, Passage passage) {
    return held != null && held.kn >= kn
        ? held
        : new Load(
            kn,
            passage.site(),
            passage.vehicle().lane(),
            Instant.ofEpochMilli(passage.vehicle().epochMs()));
  }
}
