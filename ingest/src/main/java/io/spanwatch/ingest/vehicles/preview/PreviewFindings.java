package io.spanwatch.ingest.vehicles.preview;

import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.checks.Ids;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.topics.VehicleSpool;
import io.spanwatch.ingest.vehicles.intake.HourBatches;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.ingest.vehicles.intake.SiteContext;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.GapRule;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.HourRecords;
import io.spanwatch.ledger.counting.LaneCounter;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.quality.DataQuality;
import io.spanwatch.quality.QualitySurvey;
import io.spanwatch.structure.Heading;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Looks for the faults of recorders in one source, as an assessment would once it was stored. */
final class PreviewFindings extends HourBatches implements AutoCloseable {
  /** Stands for the site of rows that name none. */
  private static final String UNNAMED = "unnamed";

  private final VehicleSpool spool = new VehicleSpool();

  /** The findings of each site in turn. The lanes are those that the source holds. */
  DataQuality quality(List<FilePreview.Lane> held, ReadOptions options) {
    flush();
    List<Lane> lanes =
        held.stream()
            .map(
                lane ->
                    new Lane(
                        Objects.requireNonNullElse(lane.site(), UNNAMED),
                        lane.lane(),
                        Objects.requireNonNullElse(lane.direction(), Vehicle.NO_DIRECTION),
                        Heading.FORWARD,
                        1))
            .toList();
    List<SiteRules> sites = new ArrayList<>();
    TallyStore store = TallyStore.inMemory();
    for (String site : lanes.stream().map(Lane::site).distinct().toList()) {
      SiteRules own =
          options
              .sites()
              .apply(site)
              .map(SiteContext::settings)
              .orElse(SiteSettings.defaults(site))
              .rules();
      SiteRules rules =
          new SiteRules(
              site,
              own.corrections(),
              own.limits(),
              own.maxGapHours(),
              own.confirmations(),
              List.of());
      sites.add(rules);
      LaneCounter counter = new LaneCounter(lanes, true);
      TallyBuilder traffic = new TallyBuilder();
      for (int hour : spool.hours()) {
        counter.count(
            rules,
            new HourRecords(site, hour, spool.in(site, hour), List.of()).whole(),
            traffic,
            (lane, calibrated, raw) -> {});
        SiteLedger.in(store, site)
            .add(new HourCount(site, hour, Map.of(), traffic.take(), GapRule.around(hour, rules)));
      }
    }
    return QualitySurvey.ofRecords(sites, lanes, store, UNNAMED);
  }

  @Override
  public void vehicle(String site, Vehicle vehicle) {
    super.vehicle(named(site), vehicle);
  }

  @Override
  public void hourNote(String site, int epochHour, HourNote note) {
    super.hourNote(named(site), epochHour, note);
  }

  @Override
  public void rejectedIn(String site, int epochHour, VehicleBatch.RejectedRows rows) {
    super.rejectedIn(named(site), epochHour, rows);
  }

  @Override
  public void rejected(String site, Rejection rejection) {
    // Only their hours matter here.
  }

  @Override
  protected Delivery deliveryAt(String site) {
    return Delivery.UNRECORDED;
  }

  @Override
  protected void emit(VehicleBatch batch) {
    spool.add(batch);
  }

  @Override
  public void close() {
    spool.close();
  }

  private static String named(String site) {
    return Ids.isValid(site) ? site : UNNAMED;
  }
}
