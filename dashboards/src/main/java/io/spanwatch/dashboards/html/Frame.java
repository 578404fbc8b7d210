package io.spanwatch.dashboards.html;

import io.spanwatch.dashboards.html.Scale.Tick;

/** A chart's plotting area: turns values into pixels, and draws the grid and the axes. */
final class Frame {
  static final int WIDTH = 800;
  static final int HEIGHT = 340;
  static final int TOP = 14;
  static final int RIGHT = WIDTH - 34;
  static final int BOTTOM = HEIGHT - 48;
  static final double CHARACTER_WIDTH = 7.2;

  final Scale across;
  final Scale up;
  final double left;

  Frame(Scale across, Scale up) {
    this.across = across;
    this.up = up;
    int widest = up.ticks().stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    left = 34 + CHARACTER_WIDTH * Math.max(3, widest);
  }

  double x(double value) {
    return xAt(across.share(value));
  }

  double y(double value) {
    return yAt(up.share(value));
  }

  Element axes(String acrossLabel, String upLabel) {
    Element axes = new Element("g");
    for (Tick tick : up.ticks()) {
      double y = yAt(tick.share());
      axes.add(rule(left, y, RIGHT, y, "#e3e7ec")).add(text(left - 6, y + 4, "end", tick.label()));
    }
    for (Tick tick : across.ticks()) {
      double x = xAt(tick.share());
      axes.add(rule(x, TOP, x, BOTTOM + 4, "#e3e7ec"));
      axes.add(text(x, BOTTOM + 18, "middle", tick.label()));
    }
    return axes.add(rule(left, TOP, left, BOTTOM, "#55606e"))
        .add(rule(left, BOTTOM, RIGHT, BOTTOM, "#55606e"))
        .add(text((left + RIGHT) / 2, HEIGHT - 9, "middle", acrossLabel))
        .add(text(-(TOP + BOTTOM) / 2.0, 14, "middle", upLabel).set("transform", "rotate(-90)"));
  }

  /** An inner viewport in the same coordinates, which cuts off whatever leaves the area. */
  Element clipped() {
    double x = left - 1;
    double y = TOP - 1;
    double width = RIGHT - left + 2;
    double height = BOTTOM - TOP + 2;
    return new Element("svg")
        .set("x", x)
        .set("y", y)
        .set("width", width)
        .set("height", height)
        .set(
            "viewBox",
            String.join(
                " ",
                Element.pixels(x),
                Element.pixels(y),
                Element.pixels(width),
                Element.pixels(height)));
  }

  static Element rule(double x1, double y1, double x2, double y2, String colour) {
    return new Element("line")
        .set("x1", x1)
        .set("y1", y1)
        .set("x2", x2)
        .set("y2", y2)
        .set("stroke", colour);
  }

  static Element text(double x, double y, String anchor, String text) {
    return new Element("text").set("x", x).set("y", y).set("text-anchor", anchor).text(text);
  }

  private double xAt(double share) {
    return left + share * (RIGHT - left);
  }

  private static double yAt(double share) {
    return BOTTOM - share * (BOTTOM - TOP);
  }
}
