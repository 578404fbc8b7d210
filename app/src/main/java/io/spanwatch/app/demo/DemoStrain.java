package io.spanwatch.app.demo;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.Reception;
import io.spanwatch.ledger.counting.VehicleGroups;
import io.spanwatch.simulation.StrainSimulator;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * Sends the demonstration's sensors a day and a half of history, and then each sample as it comes.
 */
final class DemoStrain {
  private static final Duration HISTORY = Duration.ofHours(36);
  private static final int GAUGE_HZ = 10;
  private static final double TRUE_FACTOR = 0.9;

  private final Catalog catalog;
  private final VehicleGroups.Vehicles trucks;
  private final Reception reception;
  private Instant sentUntil;

  DemoStrain(Catalog catalog, VehicleGroups.Vehicles trucks, Reception reception, Instant now) {
    this.catalog = catalog;
    this.trucks = trucks;
    this.reception = reception;
    this.sentUntil = now.minus(HISTORY).truncatedTo(ChronoUnit.HOURS);
  }

  void sendUntil(Instant now) {
    while (!sentUntil.plusSeconds(1).isAfter(now)) {
      int seconds = (int) Math.min(3_600, Duration.between(sentUntil, now).toSeconds());
      for (BridgeRevision revision : catalog.revisions()) {
        for (Sensor sensor : revision.bridge().sensors()) {
          int rateHz = sensor.gauge() == null ? 1 : GAUGE_HZ;
          StrainSimulator simulator =
              new StrainSimulator(
                  revision.bridge(),
                  1,
                  rateHz,
                  TRUE_FACTOR,
                  StrainSimulator.USUAL_NOISE_MPA,
                  StrainSimulator.USUAL_DRIFT_MPA);
          reception.simulated(
              revision.id(), simulator.samples(sensor, sentUntil, seconds * rateHz, trucks));
        }
      }
      sentUntil = sentUntil.plusSeconds(seconds);
    }
  }
}
