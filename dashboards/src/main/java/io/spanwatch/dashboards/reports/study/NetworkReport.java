package io.spanwatch.dashboards.reports.study;

import static io.spanwatch.text.Numbers.fixed;
import static io.spanwatch.text.Numbers.whole;

import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.optimisation.Front;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.Work;
import io.spanwatch.study.network.Link;
import io.spanwatch.study.network.NetworkResult;
import io.spanwatch.study.network.NetworkResult.BridgeResult;
import io.spanwatch.study.network.NetworkResult.Programmes;
import io.spanwatch.study.network.NetworkResult.Risk;
import io.spanwatch.study.network.TrafficResult.Assignment;
import io.spanwatch.study.network.TrafficResult.LinkFlow;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network study, for a terminal and as a page. */
public record NetworkReport(String name, List<Link> links, NetworkResult result) {
  private static final int LINKS_IN_A_SUMMARY = 10;
  private static final int LINKS_ON_A_PAGE = 200;
  private static final int PROFILES_IN_A_CHART = 5;
  private static final int MOST_PROFILES = 30;

  public StudyReport report(String version) {
    StudyReport report =
        new StudyReport(name, "Bridges in a road network (Frangopol and Han 2022)", version);
    Page page = report.page();
    report.paragraph(assignment() + ". " + traffic() + ".");
    if (result.risk() != null) {
      report.paragraph(
          "The life-cycle risk with no replacement is " + money(result.risk().lifeCycle()) + ".");
    }
    result.warnings().forEach(report::warning);
    page.heading("The network");
    if (links.stream().flatMap(link -> Stream.of(link.from(), link.to())).distinct().count()
        <= NetworkMap.MOST_NODES) {
      page.figure("Daily flow on the intact network", new NetworkMap(links, result).svg());
      page.paragraph(
          "A schematic, not a map. Each link lies on the right of its road and is as wide as its"
              + " flow. Dark red links are over capacity, and squares are bridges.");
    } else {
      page.note("A network of more than " + whole(NetworkMap.MOST_NODES) + " nodes is not drawn.");
    }
    if (!result.bridges().isEmpty()) {
      report.table("Closures, in " + result.currency(), bridgeTable());
      page.paragraph(
          "The consequence of a failure is the rebuilding and the users' costs while it lasts.");
    }
    if (result.estimatedDemand() != null) {
      EstimatedDemandPart.addTo(report, result.estimatedDemand());
    }
    addProfiles(page);
    if (result.programmes() != null) {
      addProgrammes(report, result.programmes());
    }
    if (result.bridges().isEmpty()) {
      report.table("The busiest links", linkTable(LINKS_ON_A_PAGE), linkTable(LINKS_IN_A_SUMMARY));
    } else {
      page.heading(
              links.size() > LINKS_ON_A_PAGE
                  ? "The " + LINKS_ON_A_PAGE + " busiest links"
                  : "Links")
          .table(linkTable(LINKS_ON_A_PAGE));
    }
    return report;
  }

  private void addProfiles(Page page) {
    List<BridgeResult> ageing =
        result.bridges().stream()
            .filter(one -> !one.annualBeta().isEmpty())
            .limit(MOST_PROFILES)
            .toList();
    if (ageing.isEmpty()) {
      return;
    }
    page.heading("Reliability and risk with no replacement");
    double[] years =
        IntStream.rangeClosed(1, ageing.get(0).annualBeta().size()).asDoubleStream().toArray();
    Axis time = Axis.years("Years from the start").from(0).to(years.length);
    for (int from = 0; from < ageing.size(); from += PROFILES_IN_A_CHART) {
      List<BridgeResult> some =
          ageing.subList(from, Math.min(ageing.size(), from + PROFILES_IN_A_CHART));
      String ids = some.stream().map(BridgeResult::id).collect(Collectors.joining(", "));
      Chart chart =
          new Chart("Reliability of " + ids, time, Axis.linear("Annual reliability index β"));
      some.forEach(bridge -> chart.line(bridge.id(), years, values(bridge.annualBeta())));
      page.chart(chart);
    }
    if (result.risk() != null) {
      page.chart(
          new Chart(
                  "The network's annual risk",
                  time,
                  Axis.linear("Risk, " + result.currency()).from(0))
              .line("", years, values(result.risk().annual())));
    }
  }

  private void addProgrammes(StudyReport report, Programmes programmes) {
    Page page = report.page();
    page.heading("Replacement programmes");
    page.paragraph(
        "No programme that the search found beats any of these %s on both cost and risk. Both are present values, and the cost includes repainting.%s"
            .formatted(
                whole(programmes.found()),
                programmes.yearlyBudget() == null
                    ? ""
                    : " The yearly budget is " + money(programmes.yearlyBudget()) + "."));
    Chart chart =
        new Chart(
            "The front of cost against risk",
            Axis.linear("Maintenance cost, " + result.currency()),
            Axis.log("Life-cycle risk, " + result.currency()));
    plot(chart, "Either steel", programmes.front());
    if (!programmes.likeForLikeFront().isEmpty()) {
      plot(chart, "Without A709-50CR", programmes.likeForLikeFront());
    }
    if (programmes.targetRisk() != null) {
      chart.threshold("Target", programmes.targetRisk());
    }
    page.chart(chart);
    report.table(
        "From the front of " + Words.count(programmes.found(), "programme"),
        frontTable(programmes, 20),
        frontTable(programmes, 8));
    if (programmes.chosen() != null) {
      report.table("The programme for the target", workTable(programmes.chosen()));
      report.paragraph(chosen(programmes.chosen(), programmes.targetRisk()));
    }
  }

  private static void plot(Chart chart, String name, List<Programme> front) {
    chart.points(
        name,
        StudyReport.column(front, Programme::cost),
        StudyReport.column(front, Programme::risk));
  }

  private String assignment() {
    Assignment assignment = result.assignment();
    String equilibrium = "Deterministic user equilibrium";
    if (assignment.thetaPerMin() != null && assignment.paths() != null) {
      equilibrium =
          "Logit equilibrium (theta %s per min) on %s"
              .formatted(
                  Numbers.compact(assignment.thetaPerMin()),
                  assignment.pathsPerPair() == null
                      ? "all " + whole(assignment.paths().doubleValue()) + " loop-free paths"
                      : "the " + assignment.pathsPerPair() + " shortest paths of each pair");
    }
    return "%s, relative gap %s after %s iterations"
        .formatted(
            equilibrium, Numbers.significant(assignment.relativeGap(), 2), assignment.iterations());
  }

  private String traffic() {
    return "%s trips, %s vehicle hours and %s vehicle km a day on %s links"
        .formatted(
            whole(result.tripsPerDay()),
            whole(result.hoursPerDay()),
            whole(result.kmPerDay()),
            whole(links.size()));
  }

  private String chosen(Programme programme, @Nullable Double target) {
    boolean meets = target == null || programme.risk() <= target;
    return "The %s costs %s and leaves a risk of %s."
        .formatted(
            meets ? "cheapest programme that meets the target" : "nearest programme",
            money(programme.cost()),
            money(programme.risk()));
  }

  private Table bridgeTable() {
    Table table =
        new Table()
            .text("Bridge")
            .number("Time a day", "Distance a day", "Stranded trips a day", "Days closed")
            .number("Consequence", "Life-cycle risk");
    for (BridgeResult bridge : result.bridges()) {
      Risk risk = bridge.risk();
      table.row(
          bridge.id(),
          known(bridge.timeCostPerDay()),
          known(bridge.distanceCostPerDay()),
          whole(bridge.strandedTripsPerDay()),
          whole(bridge.downtimeDays()),
          known(bridge.consequence()),
          risk == null ? Numbers.NONE : whole(risk.lifeCycle()));
    }
    return table;
  }

  private Table linkTable(int most) {
    Table table =
        new Table()
            .text("Link", "From", "To")
            .number("Vehicles", "Trucks", "Of capacity", "Time, min", "Vehicle hours");
    result.links().stream()
        .sorted(
            Comparator.comparingDouble((LinkFlow link) -> links.size() > most ? -link.flow() : 0))
        .limit(most)
        .forEach(
            link ->
                table.row(
                    link.id(),
                    link.from(),
                    link.to(),
                    whole(link.flow()),
                    whole(link.trucksPerDay()),
                    Numbers.percent(link.shareOfCapacity(), 0),
                    fixed(link.timeMin(), 2),
                    fixed(link.hoursPerDay(), 1)));
    return table;
  }

  private Table frontTable(Programmes programmes, int most) {
    Table table =
        new Table()
            .number("Cost, " + result.currency(), "Risk, " + result.currency())
            .text("Replacements (year from the start)");
    for (Programme one :
        Front.thinned(programmes.front(), most, Programme::cost, Programme::risk)) {
      String replacements =
          one.works().stream()
              .filter(work -> !work.action().equals("repaint"))
              .map(
                  work ->
                      work.bridge()
                          + " ("
                          + work.year()
                          + work.action().replace("replace", "")
                          + ")")
              .collect(Collectors.joining(", "));
      table.row(
          whole(one.cost()), whole(one.risk()), replacements.isEmpty() ? "none" : replacements);
    }
    return table;
  }

  private static Table workTable(Programme programme) {
    Table table =
        new Table()
            .number("Year")
            .text("Bridge", "Action")
            .number("Cost", "Present cost", "Risk removed");
    for (Work work : programme.works()) {
      table.row(
          whole(work.year()),
          work.bridge(),
          work.action(),
          whole(work.cost()),
          whole(work.presentCost()),
          work.riskRemoved() == 0 ? Numbers.NONE : whole(work.riskRemoved()));
    }
    return table;
  }

  private String money(double amount) {
    return Numbers.money(amount, result.currency());
  }

  private static String known(@Nullable Double amount) {
    return amount == null ? "unknown" : whole(amount);
  }

  private static double[] values(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
