package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.GroupTotals;
import io.spanwatch.ledger.counting.SiteLedger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that is recorded about a bridge.
 *
 * @param tallies what its sites' vehicles have done to it
 * @param log its repairs and inspections, withdrawn ones included
 * @param rejected how many rows its sites have had rejected
 */
public record Evidence(Bridge bridge, TallyStore tallies, List<FieldEntry> log, long rejected) {
  /** Sums the tallies up to a date. */
  public Basis basis(AssessmentDate date) {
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
    Peaks peaks = Peaks.survey(bridge, tallies, date.endHour());
    FatigueDemand measured =
        watching.isEmpty() ? null : measured(watching, repairs, Hours.of(asOf), peaks, gauges);
    return new Basis(
        asOf,
        new TrafficSurvey(this, date.endHour()).summary(measured),
        measured,
        entries,
        gauges.results(repairs, Hours.of(asOf)),
        GroupTotals.of(bridge, tallies, date.endHour()));
  }

  private Instant asOf(
      AssessmentDate date, List<SiteLedger> watching, Repairs repairs, GaugeEvidence gauges) {
    List<Instant> candidates = new ArrayList<>(List.of(repairs.latestRestart()));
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

  /** Each site's rates come from its own monitored hours, and the bridge's are their sum. */
  private FatigueDemand measured(
      List<SiteLedger> watching, Repairs repairs, int asOfHour, Peaks peaks, GaugeEvidence gauges) {
    int count = bridge.sections().size();
    double[] measured = new double[count];
    double[] meanAnnual = new double[count];
    double[] today = new double[count];
    Tally yearly = Tally.EMPTY;
    for (SiteLedger site : watching) {
      Period all = Period.of(site, Integer.MIN_VALUE, asOfHour, gauges);
      Period latestYear =
          Period.of(site, site.monitored().startOfLatestYear(asOfHour), asOfHour, gauges);
      yearly = yearly.plus(latestYear.tally.times((double) Hours.PER_YEAR / latestYear.hours));
      Map<Integer, Period> sinceRestart = new HashMap<>();
      for (int i = 0; i < count; i++) {
        int restartHour = Hours.of(repairs.restartOf(i));
        Period since =
            sinceRestart.computeIfAbsent(
                restartHour, from -> Period.of(site, from, asOfHour, gauges));
        double seen = all.tally.sum(Cell.DAMAGE, i);
        measured[i] += seen;
        meanAnnual[i] += seen * Hours.PER_YEAR / all.hours;
        int unmonitoredHours = asOfHour - restartHour - since.hours;
        today[i] += since.tally.sum(Cell.DAMAGE, i) + unmonitoredHours * seen / all.hours;
      }
    }
    List<FatigueDemand.OnSection> sections = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      sections.add(FatigueDemand.OnSection.of(yearly, i, measured[i], meanAnnual[i], today[i]));
    }
    return FatigueDemand.of(yearly, sections, peaks);
  }

  private record Period(Tally tally, int hours) {
    static Period of(SiteLedger site, int fromHour, int toHour, GaugeEvidence gauges) {
      return new Period(
          gauges.corrected(site.damageBetween(fromHour, toHour)),
          site.monitored().between(fromHour, toHour));
    }
  }
}
