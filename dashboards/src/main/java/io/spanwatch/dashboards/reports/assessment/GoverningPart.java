package io.spanwatch.dashboards.reports.assessment;

import static io.spanwatch.dashboards.reports.assessment.ElevationFigure.box;
import static io.spanwatch.dashboards.reports.assessment.ElevationFigure.text;

import io.spanwatch.assessment.Reliability;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.dashboards.html.Axis;
import io.spanwatch.dashboards.html.Chart;
import io.spanwatch.dashboards.html.Element;
import io.spanwatch.dashboards.html.Page;
import io.spanwatch.dashboards.html.Table;
import io.spanwatch.dashboards.reports.StudyReport;
import io.spanwatch.strength.LoadEvent;
import io.spanwatch.strength.ProbabilityPaper;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** What one limit state's measured load rests on: its fit, and its worst events. */
record GoverningPart(Bridge bridge, Reliability.Index index, Reliability.Governing governing) {
  private static final int WIDTH = 800;
  private static final int MARGIN = 40;
  private static final int LANE = 62;

  void addTo(Page page) {
    ProbabilityPaper paper = governing.probabilityPaper();
    if (paper != null) {
      page.chart(chart(paper));
    }
    LoadEvent worst = governing.events().get(0);
    page.figure(
            "Governing event: "
                + bridge.units().show(worst.effect(), effect(), Numbers::whole)
                + " at "
                + worst.time().truncatedTo(ChronoUnit.SECONDS),
            figure(worst))
        .paragraph(
            Words.format(
                "Beta is %s, and would be %s without the hour of this event.%s",
                StudyReport.beta(index.beta()),
                StudyReport.beta(governing.betaWithoutWorst()),
                worst.vehicles().stream().anyMatch(LoadEvent.Member::placedAtRandom)
                    ? " The clock is coarse, so the vehicles were placed at random within its step."
                    : ""))
        .table(vehicles());
  }

  private Table vehicles() {
    Table table =
        new Table()
            .text("Event", "Vehicle", "Time", "Lane")
            .number(
                bridge.units().heading("Gross", Measure.FORCE),
                bridge.units().heading("Effect", effect()));
    for (int rank = 0; rank < governing.events().size(); rank++) {
      for (LoadEvent.Member one : governing.events().get(rank).vehicles()) {
        table
            .row(
                String.valueOf(rank + 1),
                one.id(),
                one.timestamp().truncatedTo(ChronoUnit.SECONDS).toString(),
                lane(one),
                Numbers.whole(bridge.units().of(one.grossKn(), Measure.FORCE)),
                Numbers.whole(bridge.units().of(one.effect(), effect())))
            .markIf(rank == 0);
      }
    }
    return table;
  }

  private Chart chart(ProbabilityPaper paper) {
    return new Chart(
            "Daily maxima on probability paper",
            Axis.linear(bridge.units().heading("Static effect", effect())),
            Axis.linear("Gumbel variate of a day"))
        .points(
            "Days seen",
            StudyReport.column(paper.seen(), this::shownEffect),
            StudyReport.column(paper.seen(), ProbabilityPaper.Point::reducedVariate))
        .line(
            "Fit",
            StudyReport.column(paper.fitted(), this::shownEffect),
            StudyReport.column(paper.fitted(), ProbabilityPaper.Point::reducedVariate))
        .threshold("Once in 100 years", paper.oneYear() + Math.log(100))
        .threshold("Once a year", paper.oneYear());
  }

  /** Each vehicle is drawn from the side on a line of its own, over the girder. */
  private Element figure(LoadEvent event) {
    DoubleSummaryStatistics placesM =
        DoubleStream.concat(
                Arrays.stream(bridge.beam().supportsM()),
                event.vehicles().stream()
                    .flatMap(one -> one.axlePositionsM().stream())
                    .mapToDouble(atM -> atM))
            .summaryStatistics();
    DoubleUnaryOperator x =
        atM ->
            MARGIN
                + (WIDTH - 2 * MARGIN)
                    * (atM - placesM.getMin())
                    / (placesM.getMax() - placesM.getMin());
    int girder = LANE * event.vehicles().size() + 10;
    Element svg =
        new Element("svg")
            .set("viewBox", "0 0 " + WIDTH + " " + (girder + 54))
            .set("role", "img")
            .set("aria-label", "The vehicles on the bridge at the worst moment");
    double lengthM = bridge.beam().lengthM();
    double sectionX =
        x.applyAsDouble(bridge.sections().get(bridge.indexOfSection(index.section())).xM());
    svg.add(
            box(
                x.applyAsDouble(0),
                girder,
                x.applyAsDouble(lengthM) - x.applyAsDouble(0),
                8,
                "#2c3e50"))
        .add(box(sectionX - 0.5, 20, 1, girder - 2, "#b3261e"))
        .add(text(sectionX, girder + 48, "middle", index.section()))
        .add(
            text(
                x.applyAsDouble(0),
                girder + 32,
                "middle",
                bridge.units().show(0, Measure.LENGTH, Numbers::compact)))
        .add(
            text(
                x.applyAsDouble(lengthM),
                girder + 32,
                "middle",
                bridge.units().show(lengthM, Measure.LENGTH, Numbers::compact)));
    for (double supportM : bridge.beam().supportsM()) {
      svg.add(box(x.applyAsDouble(supportM) - 4, girder + 8, 8, 10, "#c5ccd5"));
    }
    int road = -12;
    for (LoadEvent.Member one : event.vehicles()) {
      road += LANE;
      svg.add(box(0, road, WIDTH, 1, "#9aa5b1")).add(text(WIDTH, road + 14, "end", lane(one)));
      drawTruck(one, x, road, svg);
    }
    return svg;
  }

  private void drawTruck(LoadEvent.Member truck, DoubleUnaryOperator x, int road, Element svg) {
    double[] xs = StudyReport.column(truck.axlePositionsM(), x::applyAsDouble);
    double left = Math.min(xs[0], xs[xs.length - 1]) - 5;
    double length = Math.abs(xs[0] - xs[xs.length - 1]) + 10;
    svg.add(box(left, road - 30, length, 23, "#e4eaf0"))
        .add(box(xs[0] - 5, road - 30, 10, 23, "#aab7c5"))
        .add(
            text(
                left + length / 2,
                road - 34,
                "middle",
                bridge.units().show(truck.grossKn(), Measure.FORCE, Numbers::whole)));
    for (double at : xs) {
      svg.add(
          new Element("circle")
              .set("cx", at)
              .set("cy", road - 4)
              .set("r", 4)
              .set("fill", "#2c3e50"));
    }
  }

  private Measure effect() {
    return ReliabilityPart.measure(index);
  }

  private double shownEffect(ProbabilityPaper.Point point) {
    return bridge.units().of(point.effect(), effect());
  }

  private static String lane(LoadEvent.Member one) {
    return one.site()
        + ", lane "
        + one.lane()
        + (one.direction() == null ? "" : ", direction " + one.direction());
  }
}
