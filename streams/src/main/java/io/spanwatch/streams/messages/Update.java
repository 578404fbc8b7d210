package io.spanwatch.streams.messages;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.monitoring.DeliverySummary;
import io.spanwatch.sensors.SensorNews;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A record for the bridge processor, keyed by bridge. */
public sealed interface Update {
  /**
   * Vehicles of one hour, counted.
   *
   * @param countingFingerprint of the bridge file under which they were counted
   * @param whole whether this is all of the hour, from a rebuild, rather than what has just arrived
   */
  record Counted(
      String countingFingerprint, boolean whole, HourCount count, List<Passage> highlights)
      implements Update {}

  /**
   * How far one partition of the vehicles topic has got with counting its stored hours under a
   * fingerprint. It is sent before any count with that fingerprint.
   *
   * @param countingFingerprint empty where the partition's instance does not know the bridge
   * @param done 1 only when all are counted
   */
  record Progress(int partition, String countingFingerprint, double done) implements Update {}

  /**
   * That a bridge's vehicles could not be counted under a fingerprint, so its tallies are
   * incomplete.
   */
  record Failed(String countingFingerprint, String message) implements Update {}

  /**
   * One partition's part of a delivery so far. It is for the views topic, and its key is that
   * view's.
   */
  record Delivered(DeliverySummary part) implements Update {}

  /** All that one site has had rejected so far. */
  record Rejected(String site, Rejects rejects) implements Update {}

  /**
   * That an hour's traffic has changed, for a bridge with gauges, strength checks or simultaneous
   * vehicles. It follows the hour's count.
   *
   * @param grouped whether vehicles are added up, for fatigue or for strength; only then does the
   *     batch hold any
   */
  record Watched(
      String countingFingerprint,
      boolean whole,
      boolean grouped,
      boolean hasVehicles,
      int maxGapHours,
      VehicleBatch batch)
      implements Update {
    public static boolean needsVehicles(Bridge bridge) {
      return bridge.simultaneous() != null || bridge.keepsExtremes();
    }

    /** Empty for a bridge that has no use for it. */
    public static Optional<Update> of(BridgeRevision revision, boolean whole, VehicleBatch batch) {
      boolean grouped = needsVehicles(revision.bridge());
      if (!grouped && revision.bridge().sensors().isEmpty()) {
        return Optional.empty();
      }
      return Optional.of(
          new Watched(
              revision.countingFingerprint(),
              whole,
              grouped,
              !batch.vehicles().isEmpty(),
              revision.bridge().site(batch.site()).maxGapHours(),
              new VehicleBatch(
                  batch.site(),
                  batch.hour(),
                  grouped ? batch.vehicles() : List.of(),
                  Set.of(),
                  0)));
    }
  }

  /**
   * A sensor's counts. It comes from a processor in the same task, so it has no stored form.
   *
   * @param hours each in place of whatever it held
   * @param withdrawals the ids of those in force; null where they stay as they are
   */
  record Sensed(
      String sensor, Map<Integer, Tally> hours, @Nullable List<String> withdrawals, SensorNews news)
      implements Update {}

  /** What a person reported. It comes from the events topic. */
  record Reported(FieldEvent event) implements Update {}
}
