package io.spanwatch.quality;

import io.spanwatch.bridge.AlertLimits;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.LaneCounter;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.ledger.counting.SteeringDrift;
import io.spanwatch.quality.Fault.Treatment;
import io.spanwatch.traffic.FindingKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns the stored faults of a bridge's sites into findings, up to the date of an assessment. */
public final class QualitySurvey {
  private static final int SOUND_DAYS_NEEDED = 7;

  private final Bridge bridge;
  private final TallyStore store;
  private final int endHour;
  private final List<Finding> findings = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private boolean latestDaysInDoubt;

  private QualitySurvey(Bridge bridge, TallyStore store, int endHour) {
    this.bridge = bridge;
    this.store = store;
    this.endHour = endHour;
  }

  /**
   * The quality of a bridge's records.
   *
   * @param rejectedBySite all rows that each site has had rejected
   * @param ofSensors the findings on its sensors
   */
  public static DataQuality of(
      Bridge bridge,
      TallyStore store,
      int endHour,
      Map<String, Long> rejectedBySite,
      List<Finding> ofSensors) {
    QualitySurvey survey = new QualitySurvey(bridge, store, endHour);
    bridge.sites().forEach(site -> survey.site(site, rejectedBySite.getOrDefault(site.id(), 0L)));
    survey.unheardLanes();
    survey.findings.addAll(ofSensors);
    return DataQuality.of(survey.findings, survey.latestDaysInDoubt, survey.remarks);
  }

  /**
   * The quality of records where there is no bridge, as in a file that is not stored yet.
   *
   * @param unnamed the id that stands for a site whose name is not known
   */
  public static DataQuality ofRecords(
      List<SiteRules> sites, List<Lane> lanes, TallyStore store, String unnamed) {
    List<Finding> findings = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    for (SiteRules site : sites) {
      SiteDays days = new SiteDays(site, lanes, SiteLedger.in(store, site.id()));
      SiteFaults found = SiteFaults.find(days, AlertLimits.USUAL_DRIFT_SHARE, true);
      for (Fault fault : found.faults) {
        long soundDays =
            IntStream.range(0, days.size())
                .filter(i -> days.hours[i] != 0 && !found.leavesOut(fault.lane(), days.day[i]))
                .count();
        tell(
            site.id().equals(unnamed) ? "" : site.id(),
            lanes,
            fault,
            soundDays,
            true,
            findings,
            remarks);
      }
    }
    return DataQuality.of(findings, false, remarks);
  }

  private void site(SiteRules rules, long rejected) {
    SiteLedger ledger = SiteLedger.in(store, rules.id());
    int endDay = Hours.dayFrom(endHour);
    int lastDay = Hours.day(ledger.monitored().lastHourBefore(endHour).orElse(Ledger.FIRST_HOUR));
    List<Fault> faults = new ArrayList<>();
    SiteFaults.of(ledger).faults.stream()
        .filter(fault -> fault.fromDay() < endDay)
        .forEach(
            fault ->
                faults.add(
                    fault.part(
                        fault.fromDay(), Math.min(fault.untilDay(), endDay), fault.treatment())));
    faults.removeIf(
        fault -> fault.treatment() == Treatment.REMARKED && fault.untilDay() < lastDay - 365);
    for (int lane : Lane.indexesAt(rules.id(), bridge.lanes())) {
      latestDrift(rules, ledger, lane, lastDay, faults);
    }
    undatedRejects(rules, ledger, rejected, lastDay, faults);
    Map<Integer, Integer> soundDays = new HashMap<>();
    for (Fault fault : faults) {
      latestDaysInDoubt |= fault.treatment() == Treatment.TOO_EARLY;
      int sound =
          !fault.leavesOut()
              ? 0
              : soundDays.computeIfAbsent(
                  fault.lane(),
                  lane ->
                      new SoundDays(ledger, lane)
                          .scatter(Ledger.FIRST_HOUR, endHour, false)
                          .days());
      tell(
          rules.id(),
          bridge.lanes(),
          fault,
          sound,
          bridge.fatigue().correctsRecords(),
          findings,
          remarks);
    }
  }

  private static void tell(
      String site,
      List<Lane> lanes,
      Fault fault,
      long soundDays,
      boolean corrects,
      List<Finding> findings,
      List<String> remarks) {
    Lane lane = fault.lane() == Fault.WHOLE_SITE ? null : lanes.get(fault.lane());
    boolean corrected =
        fault.treatment() == Treatment.PUT_RIGHT
            || (fault.treatment() == Treatment.LEFT_OUT && soundDays >= SOUND_DAYS_NEEDED);
    FindingText text = new FindingText(site, lane, fault, corrected, corrects);
    if (fault.isFinding()) {
      findings.add(text.finding());
    } else if (fault.treatment() == Treatment.REMARKED) {
      remarks.add(text.remark());
    }
  }

  /** The drift of the latest trucks shows within hours, before a whole stretch of days can. */
  private void latestDrift(
      SiteRules rules, SiteLedger ledger, int lane, int lastDay, List<Fault> faults) {
    SteeringDrift drift = SteeringDrift.of(ledger.traffic(), lane, endHour);
    boolean known =
        faults.stream()
            .anyMatch(
                fault ->
                    fault.lane() == lane
                        && fault.treatment() != Treatment.TOO_EARLY
                        && (fault.kind() == FindingKind.CALIBRATION_DRIFT
                            || fault.kind() == FindingKind.IMPLAUSIBLE_WEIGHTS));
    int lastHour = lastDay * Hours.PER_DAY;
    if (!known
        && drift != null
        && drift.reaches(bridge.alerts().driftShare())
        && !rules.confirms(
            FindingKind.CALIBRATION_DRIFT,
            bridge.lanes().get(lane),
            lastHour,
            lastHour + Hours.PER_DAY)) {
      int fromDay = Hours.day(SteeringDrift.recentFrom(ledger.traffic(), lane, endHour));
      faults.add(
          new Fault(
              FindingKind.CALIBRATION_DRIFT,
              lane,
              fromDay,
              lastDay + 1,
              Treatment.IN_DOUBT,
              drift.recentKn(),
              drift.baselineKn()));
    }
  }

  /** The first release did not record the hours of rejected rows, so they are judged as a whole. */
  private void undatedRejects(
      SiteRules rules, SiteLedger ledger, long rejected, int lastDay, List<Fault> faults) {
    Tally all = ledger.traffic().before(Ledger.END_HOUR);
    double undated =
        rejected
            - all.get(Cell.REJECTED_ROWS, 0, LaneCounter.REJECTED_WITH_AN_HOUR)
            - all.get(Cell.REJECTED_ROWS, 0, LaneCounter.REJECTED_AND_WITHDRAWN);
    double rows =
        undated
            + all.sum(Cell.LANE_VEHICLES)
            + all.sum(Cell.OTHER_LANE_VEHICLES)
            + all.sum(Cell.DUPLICATES);
    int firstDay = Hours.day(ledger.monitored().firstHour().orElse(Ledger.END_HOUR));
    if (undated >= 20
        && undated > RecordFaults.REJECTED_SHARE * rows
        && lastDay - firstDay >= 2
        && !rules.confirms(
            FindingKind.MANY_REJECTS,
            null,
            firstDay * Hours.PER_DAY,
            (lastDay + 1) * Hours.PER_DAY)) {
      faults.add(
          new Fault(
              FindingKind.MANY_REJECTS,
              Fault.WHOLE_SITE,
              firstDay,
              lastDay + 1,
              Treatment.IN_DOUBT,
              undated,
              rows));
    }
  }

  /** A lane that has never had a vehicle, after a week of records at any of the bridge's sites. */
  private void unheardLanes() {
    int firstHour = Ledger.END_HOUR;
    int lastHour = Ledger.FIRST_HOUR;
    int days = 0;
    for (String site : bridge.siteIds()) {
      SiteLedger ledger = SiteLedger.in(store, site);
      firstHour = Math.min(firstHour, ledger.monitored().firstHour().orElse(firstHour));
      lastHour = Math.max(lastHour, ledger.monitored().lastHourBefore(endHour).orElse(lastHour));
      days = Math.max(days, DailyScatter.ofSite(ledger, Ledger.FIRST_HOUR, endHour, false).days());
    }
    for (int i = 0; i < bridge.lanes().size() && days >= DataQuality.DAYS_TO_BE_HEARD; i++) {
      Lane lane = bridge.lanes().get(i);
      if (SiteLedger.in(store, lane.site()).traffic().before(endHour).sum(Cell.LANE_VEHICLES, i)
              == 0
          && !bridge
              .site(lane.site())
              .confirms(FindingKind.LANE_UNHEARD, lane, lastHour, lastHour + 1)) {
        Fault fault =
            new Fault(
                FindingKind.LANE_UNHEARD,
                i,
                Hours.day(firstHour),
                Hours.day(lastHour) + 1,
                Treatment.IN_DOUBT,
                0,
                0);
        findings.add(new FindingText(lane.site(), lane, fault, false, true).finding());
      }
    }
  }
}
