package io.spanwatch.ingest.offline;

import io.spanwatch.assessment.AssessmentDate;
import io.spanwatch.assessment.Basis;
import io.spanwatch.assessment.Evidence;
import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.samples.SampleReader;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.VehicleSpool;
import io.spanwatch.ingest.vehicles.VehicleReader;
import io.spanwatch.ingest.vehicles.intake.HourBatches;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.OfflineCount;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.quality.SiteReview;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Reads files into the evidence on one bridge. */
public final class OfflineAssessment extends HourBatches implements AutoCloseable {
  private static final int MOST_HELD = 1_000;
  private static final long TALLY_BYTES_IN_MEMORY = 32 << 20;

  /** Follows the reading. */
  public interface Listener {
    /** For a reading that nobody follows. */
    Listener NONE =
        new Listener() {
          @Override
          public void rowsRead(long rows) {}

          @Override
          public void rejected(Rejection rejection, long count) {}
        };

    void rowsRead(long rows);

    /** The count includes this one. A file with no usable row is told of once. */
    void rejected(Rejection rejection, long count);
  }

  /** All that a result or a report is made from. */
  public record Result(Basis basis, TrafficDetail traffic) {}

  private final Bridge bridge;
  private final List<String> siteIds;
  private final Catalog catalog;
  private final List<FieldEntry> log;
  private final AssessmentDate date;
  private final Listener listener;
  private final Executor executor;
  private final VehicleSpool vehicles = new VehicleSpool();
  private final TallySpool tallies = new TallySpool(TALLY_BYTES_IN_MEMORY);
  private final Map<String, Long> rejectedBySite = new HashMap<>();
  private int sources;
  private final OfflineSamples samples;
  private Rejects rejects = Rejects.NONE;

  /** The first rejects of a file that has had no usable row yet. */
  private final List<Rejection> held = new ArrayList<>();

  /** One reject for each file that had none at all. */
  private final List<Rejection> unusable = new ArrayList<>();

  private long usedBefore;
  private long usedRows;
  private long rejectedRows;
  private long reported;
  private @Nullable Rejection firstRejection;

  public OfflineAssessment(
      Bridge bridge,
      Map<String, SiteSettings> sites,
      List<FieldEntry> log,
      AssessmentDate date,
      Executor executor,
      Listener listener) {
    this.bridge = bridge;
    this.siteIds = bridge.siteIds();
    this.catalog = new Catalog(List.of(bridge), sites);
    this.log = log;
    this.date = date;
    this.listener = listener;
    this.executor = executor;
    this.samples = new OfflineSamples(bridge, this::report);
  }

  /** Reads a file of samples: those of one sensor, or with null those of any that it holds. */
  public void readSamples(
      Source source, @Nullable String sensor, @Nullable Instant start, Instant now) {
    samples.read(source, sensor, start, now);
  }

  /** Whether the content shows that a file holds samples and not vehicles. */
  public boolean holdsSamples(Source source) {
    return SampleReader.recognises(source, bridge.sensors());
  }

  /** The site may be null where the bridge has one, or where each row names its own. */
  public void read(
      Source source, @Nullable String site, @Nullable VehicleFormat format, Instant now) {
    if (site != null && !siteIds.contains(site)) {
      throw new InputException(
          "unknown site '"
              + site
              + "'; "
              + bridge.id()
              + " is fed by "
              + String.join(", ", siteIds));
    }
    String chosen = site == null && siteIds.size() == 1 ? siteIds.get(0) : site;
    sources++;
    long rowsBefore = usedRows + rejectedRows;
    long rejectedBefore = rejectedRows;
    usedBefore = usedRows;
    held.clear();
    try {
      VehicleReader.read(
          source,
          new ReadOptions(
              chosen, id -> catalog.site(id).filter(known -> siteIds.contains(id)), format, now),
          this);
      flush();
      if (!held.isEmpty()) {
        Rejection first = held.get(0);
        long others = rejectedRows - rejectedBefore - 1;
        unusable.add(
            others == 0
                ? first
                : new Rejection(
                    first.source(),
                    first.line(),
                    first.reason(),
                    first.message()
                        + "; none of the file's "
                        + Words.count(others + 1, "row")
                        + " could be used",
                    first.row()));
      }
    } catch (InputException e) {
      if (usedRows + rejectedRows > rowsBefore) {
        throw e;
      }
      throw SampleReader.likeliestFault(source, bridge.sensors(), e);
    }
  }

  /** Takes a batch that a service has stored. One from a site of another bridge is passed over. */
  public void addStored(VehicleBatch batch) {
    if (siteIds.contains(batch.site())) {
      vehicles.add(batch);
    }
  }

  public Result finish() {
    if (usedRows == 0 && firstRejection != null) {
      String hint =
          siteIds.size() > 1 && firstRejection.reason().equals("site")
              ? " (--site takes " + String.join(" or ", siteIds) + ")"
              : "";
      throw new InputException(
          "no row could be used; the first of "
              + rejectedRows
              + " is "
              + firstRejection.describe()
              + hint);
    }
    unusable.forEach(this::report);
    List<Integer> splitHours = new ArrayList<>(List.of(Hours.of(bridge.startOf(bridge.opened()))));
    log.forEach(entry -> splitHours.add(Hours.of(bridge.startOf(entry.date()))));
    OfflineCount count =
        new OfflineCount(bridge, vehicles, splitHours, date.endHour(), tallies, executor);
    SiteReview.all(bridge, tallies);
    samples.countInto(tallies, date.fixed() ? Hours.start(Hours.of(date.instant())) : null);
    Evidence evidence = new Evidence(bridge, tallies, log, rejectedBySite);
    return new Result(
        evidence.basis(date), TrafficDetail.of(evidence, count.highlights(), rejects));
  }

  @Override
  public void close() {
    vehicles.close();
    tallies.close();
    samples.close();
  }

  @Override
  public void vehicle(String site, Vehicle vehicle) {
    super.vehicle(site, vehicle);
    reportHeld();
    if (++usedRows % 10_000 == 0) {
      listener.rowsRead(usedRows);
    }
  }

  @Override
  public void hourNote(String site, int epochHour, HourNote note) {
    super.hourNote(site, epochHour, note);
    reportHeld();
    usedRows++;
  }

  @Override
  public void rejected(String site, Rejection rejection) {
    rejectedBySite.merge(site, 1L, Long::sum);
    firstRejection = firstRejection == null ? rejection : firstRejection;
    rejects = rejects.plus(Rejects.of(rejection.reason(), rejection.describe()));
    rejectedRows++;
    if (usedRows > usedBefore) {
      report(rejection);
    } else if (held.size() < MOST_HELD) {
      held.add(rejection);
    }
  }

  private void reportHeld() {
    if (!held.isEmpty()) {
      held.forEach(this::report);
      held.clear();
    }
  }

  private void report(Rejection rejection) {
    listener.rejected(rejection, ++reported);
  }

  /** Each file is a delivery. */
  @Override
  protected Delivery deliveryAt(String site) {
    return new Delivery(String.valueOf(sources), "", "", Instant.EPOCH);
  }

  @Override
  protected void emit(VehicleBatch batch) {
    vehicles.add(batch);
  }
}
