package io.spanwatch.dashboards.reports.study;

import static io.spanwatch.text.Numbers.whole;

import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.study.network.EstimatedDemand;
import io.spanwatch.study.network.EstimatedDemand.CountedLink;
import io.spanwatch.study.network.Trips;
import io.spanwatch.text.Numbers;
import java.util.Comparator;

/** The part of a network's report on a demand that was estimated from counts. */
final class EstimatedDemandPart {
  private static final int LINKS_IN_A_SUMMARY = 25;
  private static final int PAIRS_ON_A_PAGE = 200;
  private static final int PAIRS_IN_A_SUMMARY = 10;

  private EstimatedDemandPart() {}

  static void addTo(StudyReport report, EstimatedDemand demand) {
    Table links =
        new Table()
            .text("Link")
            .number("Cars counted", "Assigned", "Off by", "Trucks counted", "Assigned", "Off by");
    demand.links().stream()
        .sorted(Comparator.comparingDouble(CountedLink::miss).reversed())
        .forEach(
            link ->
                links.row(
                    link.id(),
                    whole(link.carsCounted()),
                    whole(link.carsAssigned()),
                    Numbers.percent(link.carsAssigned() / link.carsCounted() - 1, 1),
                    whole(link.trucksCounted()),
                    whole(link.trucksAssigned()),
                    Numbers.percent(link.trucksAssigned() / link.trucksCounted() - 1, 1)));
    report.table("Each link against its count, the farthest first", links, LINKS_IN_A_SUMMARY);
    Table pairs = new Table().text("From", "To").number("Cars a day", "Trucks a day");
    demand.trips().stream()
        .sorted(Comparator.comparingDouble(Trips::vehicles).reversed())
        .limit(PAIRS_ON_A_PAGE)
        .forEach(
            one ->
                pairs.row(
                    one.origin(),
                    one.destination(),
                    whole(one.carsPerDay()),
                    whole(one.trucksPerDay())));
    report.table(
        "The busiest pairs of the estimated demand (Van Zuylen and Willumsen 1980)",
        pairs,
        PAIRS_IN_A_SUMMARY);
  }
}
