package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.GroupTotals;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.quality.QualitySurvey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * All that is recorded about a bridge.
 *
 * @param tallies what its sites' vehicles have done to it, reviewed by {@link SiteReview}
 * @param log its repairs and inspections, withdrawn ones included
 * @param rejectedBySite how many rows each of its sites has had rejected, withdrawn ones included
 */
public record Evidence(
    Bridge bridge, TallyStore tallies, List<FieldEntry> log, Map<String, Long> rejectedBySite) {
  /** Sums the tallies up to a date. */
  public Basis basis(AssessmentDate date) {
    return read(date).get();
  }

  /**
   * Reads all that a basis needs from the tallies. The supplier does the rest, which is the fit of
   * the strength checks' loads, and may be called later on another thread.
   */
  public Supplier<Basis> read(AssessmentDate date) {
    List<FieldEntry> entries =
        log.stream()
            .filter(entry -> entry.withdrawn() == null)
            .filter(entry -> !date.fixed() || !bridge.startOf(entry.date()).isAfter(date.instant()))
            .toList();
    Repairs repairs = new Repairs(bridge, entries);
    List<SiteLedger> watching =
        bridge.siteIds().stream()
            .map(site -> SiteLedger.in(tallies, site))
            .filter(site -> site.monitored().lastHourBefore(date.endHour()).isPresent())
            .toList();
    GaugeEvidence gauges = new GaugeEvidence(bridge, tallies, date.endHour());
    Instant asOf = asOf(date, watching, repairs, gauges);

    MeasuredDemand rates =
        new MeasuredDemand(bridge, watching, gauges, repairs, Hours.of(asOf), date.endHour());
    FatigueDemand measured = watching.isEmpty() ? null : rates.demand();
    GaugeResults gauged = gauges.results(repairs, Hours.of(asOf));
    Basis unfitted =
        new Basis(
            asOf,
            new TrafficSurvey(this, date.endHour(), rates).summary(measured),
            QualitySurvey.of(bridge, tallies, date.endHour(), rejectedBySite, gauged.findings()),
            measured,
            entries,
            gauged,
            GroupTotals.of(bridge, tallies, date.endHour()));
    if (measured == null || !bridge.keepsExtremes()) {
      return () -> unfitted;
    }
    LoadSurvey survey = new LoadSurvey(bridge, tallies, date.endHour());
    return () -> {
      // A strengthening lowers the stresses too, which must not be counted a second time.
      Map<Integer, Double> factors = new HashMap<>(gauges.loadFactors());
      factors
          .entrySet()
          .removeIf(one -> one.getValue() < 1 && !repairs.strengtheningsOf(one.getKey()).isEmpty());
      MeasuredLoads fitted =
          survey.fit(
              factors,
              loads -> new RiskForecast(bridge, loads, repairs, repairs.ageAt(asOf))::spare);
      return unfitted.with(
          new FatigueDemand(measured.vehiclesPerYearByBin(), measured.sections(), fitted));
    };
  }

  private Instant asOf(
      AssessmentDate date, List<SiteLedger> watching, Repairs repairs, GaugeEvidence gauges) {
    List<Instant> candidates =
        new ArrayList<>(
            List.of(
                repairs.latestRestart(), repairs.latestFinding(), repairs.latestStrengthening()));
    candidates.addAll(gauges.ends());
    if (date.fixed() || watching.isEmpty()) {
      candidates.add(date.instant());
    } else {
      for (SiteLedger site : watching) {
        candidates.add(
            Hours.start(site.monitored().lastHourBefore(date.endHour()).orElseThrow() + 1));
      }
    }
    return Collections.max(candidates);
  }
}
