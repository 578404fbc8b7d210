package io.spanwatch.dashboards.reports.assessment;

import io.spanwatch.assessment.TrafficDetail;
import io.spanwatch.assessment.TrafficSummary;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.dashboards.html.Facts;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.ledger.counting.MonitoredTime.Outage;
import io.spanwatch.ledger.counting.Rejects;
import io.spanwatch.ledger.counting.SteeringDrift;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The part of a report that says how much data there is, and how healthy it is. */
record DataCoverage(
    Bridge bridge, TrafficSummary summary, TrafficDetail detail, List<String> sources) {
  /** The folders of a file that is named first, after any SITE=. They are nothing to a client. */
  private static final Pattern FOLDERS =
      Pattern.compile("^([\\w.-]+=)?+(?:(?! line \\d|: ).)*[/\\\\](?=[^/\\\\])");

  void addTo(Page page) {
    page.heading("Data coverage");
    if (summary.source() == TrafficSummary.Source.DESIGN) {
      page.paragraph("No traffic has been measured.");
    } else {
      page.facts(
              new Facts()
                  .add("Records", String.join(", ", withoutFolders(sources)))
                  .add("Vehicles counted", Numbers.whole((double) summary.vehicles()))
                  .add("Monitored hours", Numbers.whole(summary.monitoredHours()))
                  .add("Repeats left out", Numbers.whole((double) summary.duplicates()))
                  .add("In other lanes", Numbers.whole((double) summary.otherLaneVehicles()))
                  .add("In excluded periods", Numbers.whole((double) summary.excludedVehicles())))
          .table(sites())
          .subheading("Lanes and calibration drift")
          .table(lanes());
      addOutages(page);
    }
    addRejects(page);
  }

  private Table sites() {
    Table table =
        new Table()
            .text("Site", "From", "Until")
            .number("Hours", "Coverage")
            .text("Flagged, and counted");
    for (TrafficSummary.Site site : summary.sites()) {
      String flags =
          site.flags().entrySet().stream()
              .filter(flag -> flag.getValue() > 0)
              .map(flag -> flag.getKey() + ": " + Numbers.whole(flag.getValue().doubleValue()))
              .collect(Collectors.joining("; "));
      table.row(
          site.id(),
          AssessmentReport.time(bridge, site.monitoredFrom()),
          AssessmentReport.time(bridge, site.monitoredUntil()),
          Numbers.whole(site.monitoredHours()),
          Numbers.percent(site.coverage(), 1),
          flags.isEmpty() ? "none" : flags);
    }
    return table;
  }

  private Table lanes() {
    Table table =
        new Table().text("Site", "Lane").number("Vehicles", "A year").text("Steering-axle drift");
    for (TrafficSummary.Site site : summary.sites()) {
      for (TrafficSummary.LaneTraffic lane : site.lanes()) {
        SteeringDrift drift = lane.drift();
        table.row(
            site.id(),
            Lane.name(lane.lane(), lane.direction()),
            Numbers.whole((double) lane.vehicles()),
            Numbers.whole(lane.vehiclesPerYear()),
            describe(drift));
      }
    }
    return table;
  }

  private String describe(@Nullable SteeringDrift drift) {
    if (drift == null) {
      return "too few articulated trucks to tell";
    }
    return "%s: %s lately, %s at first"
        .formatted(
            Numbers.percent(drift.shift(), 1),
            bridge.units().show(drift.recentKn(), Measure.FORCE, load -> Numbers.fixed(load, 1)),
            bridge.units().show(drift.baselineKn(), Measure.FORCE, load -> Numbers.fixed(load, 1)));
  }

  private void addOutages(Page page) {
    page.subheading("Latest outages");
    if (detail.outages().isEmpty()) {
      page.paragraph("There has been none.");
      return;
    }
    Table table = new Table().text("Site", "From", "Until").number("Hours");
    for (Outage outage : detail.outages()) {
      table.row(
          outage.site(),
          AssessmentReport.time(bridge, outage.from()),
          AssessmentReport.time(bridge, outage.until()),
          Numbers.whole(outage.hours()));
    }
    page.table(table);
  }

  private void addRejects(Page page) {
    Rejects rejects = detail.rejects();
    page.subheading("Rejected rows");
    if (rejects.count() == 0) {
      page.paragraph("No row was rejected.");
      return;
    }
    Table table = new Table().text("Reason").number("Rows");
    rejects.byReason().forEach((why, rows) -> table.row(why, Numbers.whole(rows.doubleValue())));
    page.table(table).paragraph("The latest:").list(withoutFolders(rejects.latest()));
  }

  private static List<String> withoutFolders(List<String> texts) {
    return texts.stream().map(text -> FOLDERS.matcher(text).replaceFirst("$1")).toList();
  }
}
