package io.spanwatch.dashboards.reports.assessment;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.dashboards.html.Element;
import io.spanwatch.text.Measure;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/** The girder from the side. A section's marker tells its probability by shape and by colour. */
record ElevationFigure(Bridge bridge, Assessment assessment) {
  private static final int WIDTH = 800;
  private static final int MARGIN = 24;
  private static final int DECK = 46;
  private static final int GROUND = 88;
  private static final int LEGEND = 132;
  private static final int LEAST_LABEL_SPACING = 44;
  private static final Band CRACKED =
      new Band(
          0, "Crack found", "#d0342a", "m-6-4l2-2l4 4l4-4l2 2l-4 4l4 4l-2 2l-4-4l-4 4l-2-2l4-4z");

  private record Band(double from, String name, String colour, String shape) {
    Element marker(double x, double y) {
      return new Element("path")
          .set("d", "M" + Math.round(x) + " " + Math.round(y) + shape)
          .set("fill", colour)
          .set("stroke", "#3d4652");
    }

    String label() {
      return from > 0 ? name + Numbers.compact(from) : name;
    }
  }

  Element element() {
    Element svg =
        new Element("svg")
            .set("viewBox", "0 0 " + WIDTH + " " + (LEGEND + 12))
            .set("role", "img")
            .set("aria-label", "Elevation of the bridge");
    drawStructure(svg);
    List<Band> bands = bands();
    for (SectionResult section : assessment.sections()) {
      Band band =
          section.hasCrack()
              ? CRACKED
              : bands.stream()
                  .filter(one -> section.probability() >= one.from)
                  .findFirst()
                  .orElseThrow();
      svg.add(band.marker(x(section.xM()), DECK - 9));
    }
    SectionResult worst = assessment.worstSection();
    svg.add(text(x(worst.xM()), DECK - 22, "middle", worst.id()));
    List<Band> keys = new ArrayList<>(bands);
    if (!assessment.verdict().crackedSections().isEmpty()) {
      keys.add(CRACKED);
    }
    for (int i = 0; i < keys.size(); i++) {
      double x = MARGIN + (keys.size() > bands.size() ? 168.0 : 210.0) * i;
      svg.add(keys.get(i).marker(x, LEGEND - 4))
          .add(text(x + 12, LEGEND, "start", keys.get(i).label()));
    }
    return svg;
  }

  private List<Band> bands() {
    double warning = bridge.alerts().warningProbability();
    String circle = "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0";
    return List.of(
        new Band(
            bridge.fatigue().repairProbability(),
            "Repair threshold, ",
            "#d0342a",
            "m0-6l6 6l-6 6l-6-6z"),
        new Band(warning, "Warning, from ", "#f5b22e", "m0-6l5.5 10h-11z"),
        new Band(warning / 1000, "From ", "#3d8fd6", circle),
        new Band(0, "Lower", "#fff", circle));
  }

  private void drawStructure(Element svg) {
    double lengthM = bridge.beam().lengthM();
    double lastLabel = Double.NEGATIVE_INFINITY;
    for (double supportM : bridge.beam().supportsM()) {
      double x = x(supportM);
      svg.add(box(x - 4, DECK + 8, 8, GROUND - DECK - 8, "#c5ccd5"));
      if (x - lastLabel >= LEAST_LABEL_SPACING) {
        svg.add(
            text(
                x,
                GROUND + 16,
                "middle",
                bridge.units().show(supportM, Measure.LENGTH, Numbers::compact)));
        lastLabel = x;
      }
    }
    svg.add(box(x(0) - 4, DECK, x(lengthM) - x(0) + 8, 8, "#2c3e50"))
        .add(box(8, GROUND, WIDTH - 16, 1, "#9aa5b1"));
  }

  private double x(double positionM) {
    return MARGIN + (WIDTH - 2 * MARGIN) * positionM / bridge.beam().lengthM();
  }

  static Element box(double x, double y, double width, double height, String colour) {
    return new Element("rect")
        .set("x", x)
        .set("y", y)
        .set("width", width)
        .set("height", height)
        .set("fill", colour);
  }

  static Element text(double x, double y, String anchor, String text) {
    return new Element("text").set("x", x).set("y", y).set("text-anchor", anchor).text(text);
  }
}
