package io.spanwatch.dashboards.reports.assessment;

import static io.spanwatch.text.Numbers.compact;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.BridgeFingerprints;
import io.spanwatch.bridge.Costs;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.dashboards.html.Facts;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.structure.Effect;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Units;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.SiteCorrections;
import io.spanwatch.traffic.Vehicle;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The part of a report from which a checker can repeat it: the inputs and the assumptions. */
record BridgeInputs(Bridge bridge, List<FieldEntry> log) {
  void addTo(Page page) {
    page.heading("Inputs").facts(structure()).table(lanes()).table(details());
    List<String> corrections = corrections();
    if (!corrections.isEmpty()) {
      page.subheading("Corrections to the records").list(corrections);
    }
    page.subheading("Fatigue and costs").facts(settings()).subheading("Repairs and inspections");
    if (log.isEmpty()) {
      page.paragraph("None is recorded, so every section counts as untouched since the opening.");
    } else {
      page.table(entries());
    }
    page.heading("Assumptions").list(assumptions());
  }

  private Facts structure() {
    String spans =
        Arrays.stream(bridge.beam().spansM())
            .mapToObj(spanM -> compact(bridge.units().of(spanM, Measure.LENGTH)))
            .collect(Collectors.joining(" + "));
    return new Facts()
        .add("Bridge", bridge.id())
        .add("Opened", bridge.opened().toString())
        .add("Lifetime", bridge.lifetimeYears() + " years")
        .add("Spans", spans + " " + Measure.LENGTH.symbol(bridge.units()))
        .add(
            "Design traffic",
            bridge.designTraffic().name()
                + "; "
                + Numbers.whole(bridge.designTraffic().vehiclesPerYear())
                + " vehicles a year")
        .add("Fingerprint of the inputs", BridgeFingerprints.ofFile(bridge));
  }

  private Table lanes() {
    Table table = new Table().text("Site", "Lane", "Direction", "Heading").number("Girder share");
    for (Lane lane : bridge.lanes()) {
      table.row(
          lane.site(),
          String.valueOf(lane.lane()),
          lane.direction() == Vehicle.NO_DIRECTION ? "any" : String.valueOf(lane.direction()),
          lane.heading().toString(),
          compact(lane.girderShare()));
    }
    return table;
  }

  /** Sections that differ only in their place share a row. */
  private Table details() {
    Map<List<String>, List<String>> idsByKind = new LinkedHashMap<>();
    for (Section section : bridge.sections()) {
      Units units = bridge.units();
      Measure effect = section.effect() == Effect.MOMENT ? Measure.MOMENT : Measure.FORCE;
      double cutOffMpa = section.detail().cutOffMpa();
      List<String> kind =
          List.of(
              section.detail().name(),
              units.show(
                      section.mpaPerUnitEffect() / units.of(1, effect),
                      Measure.STRESS,
                      Numbers::compact)
                  + " per "
                  + effect.symbol(units)
                  + " of "
                  + Words.of(section.effect())
                  + (section.laneLines().isEmpty() ? "" : ", on tabulated influence lines"),
              cutOffMpa > 0
                  ? units.show(cutOffMpa, Measure.STRESS, cutOff -> Numbers.significant(cutOff, 3))
                  : "none");
      idsByKind.computeIfAbsent(kind, unused -> new ArrayList<>()).add(section.id());
    }
    Table table = new Table().text("Sections", "Detail", "Stress", "Cut-off");
    idsByKind.forEach(
        (kind, ids) ->
            table.row(
                idsByKind.size() == 1 && ids.size() > 1
                    ? "All " + ids.size()
                    : String.join(", ", ids),
                kind.get(0),
                kind.get(1),
                kind.get(2)));
    return table;
  }

  private List<String> corrections() {
    List<String> lines = new ArrayList<>();
    for (SiteRules site : bridge.sites()) {
      for (SiteCorrections.Calibration one : site.corrections().calibrations()) {
        lines.add(
            "Site %s: loads times %s%s%s%s%s."
                .formatted(
                    site.id(),
                    compact(one.factor()),
                    one.lane() == null ? "" : ", lane " + one.lane(),
                    one.direction() == null ? "" : ", direction " + one.direction(),
                    bound("from", one.from()),
                    bound("until", one.until())));
      }
      for (SiteCorrections.Exclusion one : site.corrections().exclusions()) {
        lines.add(
            "Site %s: excluded%s%s. %s"
                .formatted(
                    site.id(), bound("from", one.from()), bound("until", one.until()), one.note()));
      }
      for (Confirmation one : site.confirmations()) {
        lines.add(
            "Site %s: %s is confirmed as real%s%s%s. %s"
                .formatted(
                    site.id(),
                    one.kind(),
                    one.lane() == null ? "" : ", lane " + one.lane(),
                    bound("from", one.from()),
                    bound("until", one.until()),
                    one.note()));
      }
      for (Withdrawal one : site.withdrawals()) {
        String what =
            one.delivery() != null
                ? " delivery " + one.delivery()
                : one.vehicle() != null
                    ? " vehicle " + one.vehicle()
                    : one.lane() == null ? "" : " lane " + one.lane();
        lines.add(
            "Site %s: withdrawn%s%s%s. %s"
                .formatted(
                    site.id(),
                    what,
                    bound("from", one.from()),
                    bound("until", one.until()),
                    one.note()));
      }
    }
    return lines;
  }

  private String bound(String word, @Nullable Instant instant) {
    return instant == null ? "" : ", " + word + " " + AssessmentReport.time(bridge, instant);
  }

  private Facts settings() {
    FatigueSettings fatigue = bridge.fatigue();
    Costs costs = bridge.costs();
    Facts facts =
        new Facts()
            .add("Dynamic factor", compact(fatigue.dynamicFactor()))
            .add("Damage, coefficient of variation", compact(fatigue.damageCov()))
            .add("Critical damage, coefficient of variation", compact(fatigue.criticalDamageCov()))
            .add("Repair threshold", compact(fatigue.repairProbability()))
            .add(
                "Weight bins",
                bridge.units().show(fatigue.gvwBinKn(), Measure.FORCE, Numbers::compact))
            .add("Traffic growth", compact(100 * fatigue.trafficGrowthPerYear()) + " % a year")
            .add("Past traffic growth", compact(100 * fatigue.pastGrowthPerYear()) + " % a year")
            .add("Traffic estimate", Words.of(fatigue.trafficEstimate()))
            .add("Discount rate", compact(100 * costs.discountRate().perYear()) + " % a year")
            .add("Initial cost", money(costs.initial()))
            .add("Maintenance", money(costs.maintenancePerYear()) + " a year")
            .add("Inspection", money(costs.inspectionPerYear()) + " a year")
            .add("Repair of a section", money(costs.repair()))
            .add("Failure of a section", money(costs.failure()));
    costs
        .inspectionPerSection()
        .forEach((method, price) -> facts.add("Inspection of a section, " + method, money(price)));
    return facts;
  }

  private Table entries() {
    Table table =
        new Table()
            .text("Date", "Kind", "Section")
            .number("Cost")
            .text("Result", "Note or finding");
    for (FieldEntry entry : log.stream().sorted(Comparator.comparing(FieldEntry::date)).toList()) {
      table.row(
          entry.date().toString(),
          entry.kind().toString(),
          entry.sectionIds().isEmpty() ? Numbers.NONE : Words.some(entry.sectionIds()),
          money(entry.paid(bridge.costs())),
          bridge.units().glossed(entry.findingInWords()),
          entry.note());
    }
    return table;
  }

  private List<String> assumptions() {
    FatigueSettings fatigue = bridge.fatigue();
    return List.of(
        "The girder is linear elastic on pinned supports. A vehicle's stress history comes from the"
            + " influence lines, its lane's girder share and the dynamic factor.",
        (bridge.simultaneous() == null
                ? "Each vehicle crosses alone."
                : "Vehicles that are on the bridge together are added up.")
            + " Stress ranges are counted by rainflow, and damage is their Palmgren-Miner sum.",
        fatigue.correctsRecords()
            ? "Rates are worked out lane by lane over the days on which its records are sound, and each weekday weighs a seventh."
            : "Rates are those of all records as they came, whatever their faults.",
        "Time that was not monitored, back to the opening or the last repair, is filled in at the"
            + " mean measured rate. The future runs at the rate of the latest year of data, with"
            + " the growth above. Design traffic runs in the first lane.",
        "The probability is that a normal damage exceeds a lognormal critical damage of mean 1"
            + " (Sacconi et al. 2021, Eq. 4). The figure by weight bin takes each bin's damage"
            + " alone, as that paper prints it, and falls as the bins narrow.",
        "An inspection with a result updates that probability by Bayes' rule until the section's"
            + " next repair. The crack grows with the damage by Paris' law, with no threshold. An"
            + " inspection that is advised is not in the cost.",
        "A section is repaired at the end of the year in which its probability "
            + (fatigue.costProbability() == FatigueSettings.CostProbability.BINNED
                ? "by weight bin "
                : "")
            + "reaches the threshold, and its damage then starts again from 0.",
        "Each other year ahead is charged the cost of failure times "
            + (fatigue.failureCharge() == FatigueSettings.FailureCharge.CUMULATIVE
                ? "the probability reached by its end, as in that paper, which overstates the risk."
                : "the probability gained during it."),
        "The remaining cost is that of the years still to end, discounted to the date of the"
            + " assessment.");
  }

  private String money(double amount) {
    return Numbers.money(amount, bridge.costs().currency());
  }
}
