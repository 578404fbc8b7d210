package io.spanwatch.ingest.vehicles.preview;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.vehicles.VehicleReader;
import io.spanwatch.ingest.vehicles.intake.Intake;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.Recognition;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import io.spanwatch.quality.DataQuality;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a source holds, for a look before it is stored.
 *
 * @param from the earliest vehicle's time; null where there is none
 * @param to the latest vehicle's time
 * @param grossWeights the vehicles by gross weight, from 0 to the heaviest
 * @param rejectedByReason the number of rejected rows under each reason's code
 * @param dataQuality what the source shows by itself, in the lanes that it holds
 */
public record FilePreview(
    Recognition recognised,
    @Nullable Instant from,
    @Nullable Instant to,
    List<Lane> lanes,
    List<WeightBin> grossWeights,
    long missingHours,
    long noTruckHours,
    Map<String, Long> rejectedByReason,
    List<Rejection> firstRejects,
    List<Sample> firstVehicles,
    DataQuality dataQuality) {
  /** The width of a {@link WeightBin}. */
  public static final int BIN_KN = 50;

  /** One lane's traffic. The site and the direction are null where the rows name none. */
  public record Lane(
      @Nullable String site,
      @Nullable Integer direction,
      int lane,
      long vehicles,
      double meanGrossKn,
      double heaviestGrossKn) {}

  /** The vehicles from one gross weight up to, but not at, the next. */
  public record WeightBin(int fromKn, int toKn, long vehicles) {}

  /** One vehicle as it was read. */
  public record Sample(
      Instant timestamp,
      int lane,
      @Nullable Integer direction,
      @Nullable Double speedKmh,
      double grossKn,
      List<Double> axleLoadsKn,
      List<Double> axleSpacingsM) {}

  /** Reads the source through, and stores nothing. */
  public static FilePreview of(Source source, ReadOptions options) {
    try (PreviewFindings findings = new PreviewFindings()) {
      PreviewTally tally = new PreviewTally(findings);
      return tally.preview(VehicleReader.read(source, options, tally), options);
    }
  }

  /** Options that take every row under these settings, whichever site it names, if any. */
  public static ReadOptions forAnySite(
      SiteContext context, @Nullable VehicleFormat format, Instant now) {
    return new ReadOptions(Intake.NO_SITE, id -> Optional.of(context), format, now);
  }
}
