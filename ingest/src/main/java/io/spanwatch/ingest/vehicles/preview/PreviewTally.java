package io.spanwatch.ingest.vehicles.preview;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.VehicleSink;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sums up a source's rows for a {@link FilePreview}. */
final class PreviewTally implements VehicleSink {
  private static final int SHOWN_VEHICLES = 5;
  private static final int SHOWN_REJECTS = 10;
  private static final int MOST_LANES = 200;

  private record LaneKey(String site, int direction, int lane) {}

  private final Map<LaneKey, DoubleSummaryStatistics> lanes = new HashMap<>();
  private final Map<String, Long> reasons = new TreeMap<>();
  private final Set<Integer> missingHours = new HashSet<>();
  private final Set<Integer> noTruckHours = new HashSet<>();
  private final List<Rejection> rejects = new ArrayList<>();
  private final List<FilePreview.Sample> samples = new ArrayList<>();
  private long[] bins = new long[0];
  private long firstMs = Long.MAX_VALUE;
  private long lastMs = Long.MIN_VALUE;
  private final PreviewFindings findings;

  PreviewTally(PreviewFindings findings) {
    this.findings = findings;
  }

  @Override
  public void vehicle(String site, Vehicle vehicle) {
    findings.vehicle(site, vehicle);
    double grossKn = vehicle.axles().grossKn();
    LaneKey key = new LaneKey(site, vehicle.direction(), vehicle.lane());
    if (lanes.size() < MOST_LANES || lanes.containsKey(key)) {
      lanes.computeIfAbsent(key, added -> new DoubleSummaryStatistics()).accept(grossKn);
    }
    int bin = (int) (grossKn / FilePreview.BIN_KN);
    bins = bin < bins.length ? bins : Arrays.copyOf(bins, bin + 1);
    bins[bin]++;
    firstMs = Math.min(firstMs, vehicle.epochMs());
    lastMs = Math.max(lastMs, vehicle.epochMs());
    if (samples.size() < SHOWN_VEHICLES) {
      samples.add(
          new FilePreview.Sample(
              Instant.ofEpochMilli(vehicle.epochMs()),
              vehicle.lane(),
              orNull(vehicle.direction()),
              Double.isNaN(vehicle.speedKmh()) ? null : vehicle.speedKmh(),
              grossKn,
              Arrays.stream(vehicle.axles().loadsKn()).boxed().toList(),
              Arrays.stream(vehicle.axles().spacingsM()).boxed().toList()));
    }
  }

  @Override
  public void hourNote(String site, int epochHour, HourNote note) {
    findings.hourNote(site, epochHour, note);
    (note == HourNote.MISSING ? missingHours : noTruckHours).add(epochHour);
  }

  @Override
  public void rejected(String site, Rejection rejection) {
    reasons.merge(rejection.reason(), 1L, Long::sum);
    if (rejects.size() < SHOWN_REJECTS) {
      rejects.add(rejection);
    }
  }

  @Override
  public void rejectedIn(String site, int epochHour, VehicleBatch.RejectedRows rows) {
    findings.rejectedIn(site, epochHour, rows);
  }

  FilePreview preview(Recognition recognised, ReadOptions options) {
    List<FilePreview.Lane> byLane =
        lanes.entrySet().stream()
            .sorted(
                Map.Entry.comparingByKey(
                    Comparator.comparing(LaneKey::site)
                        .thenComparingInt(LaneKey::direction)
                        .thenComparingInt(LaneKey::lane)))
            .map(entry -> lane(entry.getKey(), entry.getValue()))
            .toList();
    List<FilePreview.WeightBin> weights =
        IntStream.range(0, bins.length)
            .mapToObj(
                bin ->
                    new FilePreview.WeightBin(
                        bin * FilePreview.BIN_KN, (bin + 1) * FilePreview.BIN_KN, bins[bin]))
            .toList();
    return new FilePreview(
        recognised,
        samples.isEmpty() ? null : Instant.ofEpochMilli(firstMs),
        samples.isEmpty() ? null : Instant.ofEpochMilli(lastMs),
        byLane,
        weights,
        missingHours.size(),
        noTruckHours.size(),
        reasons,
        rejects,
        samples,
        findings.quality(byLane, options));
  }

  private static FilePreview.Lane lane(LaneKey key, DoubleSummaryStatistics grossKn) {
    return new FilePreview.Lane(
        key.site().isEmpty() ? null : key.site(),
        orNull(key.direction()),
        key.lane(),
        grossKn.getCount(),
        grossKn.getAverage(),
        grossKn.getMax());
  }

  private static @Nullable Integer orNull(int direction) {
    return direction == Vehicle.NO_DIRECTION ? null : direction;
  }
}
