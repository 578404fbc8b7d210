package io.spanwatch.dashboards.html;

import io.spanwatch.checks.Require;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One named run of data in a chart. Its number picks its colour, its dashes and its marker. */
final class Series {
  enum Shape {
    LINE,
    STEPS,
    POINTS,
    BARS,
    BAND
  }

  private static final String[] COLOURS = {
    "#0b5fa5", "#d55e00", "#00875f", "#a4508b", "#a87900", "#3b9ccf", "#3d4652"
  };
  private static final String[] DASHES = {"none", "8 4", "2 3", "10 3 2 3", "4 3", "14 5"};
  private static final String[] MARKERS = {
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "m-4-4h8v8h-8z",
    "m0-5.5l5 9h-10z",
    "m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z",
    "m0 5.5l5-9h-10z"
  };

  final String name;
  final Shape shape;
  private final int number;
  private final double[] xs;
  private final double[] ys;

  Series(String name, Shape shape, int number, double[] xs, double[] ys) {
    Require.that(
        xs.length == ys.length, name + " has " + xs.length + " x and " + ys.length + " y values");
    this.name = name;
    this.shape = shape;
    this.number = number;
    this.xs = xs.clone();
    this.ys = ys.clone();
  }

  /** What the horizontal axis must hold. Bars need half their spacing on each side. */
  DoubleStream xs() {
    double half = shape == Shape.BARS ? spacing() / 2 : 0;
    return Arrays.stream(xs).flatMap(x -> DoubleStream.of(x - half, x + half));
  }

  /** What the vertical axis must hold. Bars stand on 0. */
  DoubleStream ys() {
    return shape == Shape.BARS
        ? DoubleStream.concat(Arrays.stream(ys), DoubleStream.of(0))
        : Arrays.stream(ys);
  }

  /** Bars that share a place stand side by side: this is number {@code slot} of {@code slots}. */
  Element draw(Frame frame, int slot, int slots) {
    return styled(
        switch (shape) {
          case LINE, STEPS -> line(frame);
          case BAND -> line(frame) + "z";
          case POINTS -> points(frame);
          case BARS -> bars(frame, slot, slots);
        });
  }

  Element key() {
    String path =
        switch (shape) {
          case LINE, STEPS -> "M0 7h32";
          case POINTS -> "M16 7" + MARKERS[number % MARKERS.length];
          case BARS, BAND -> "M8 2h16v10h-16z";
        };
    return new Element("svg").set("width", 32).set("height", 14).add(styled(path));
  }

  private String line(Frame frame) {
    StringBuilder path = new StringBuilder();
    String last = "";
    for (int i = 0; i < xs.length; i++) {
      double x = frame.x(xs[i]);
      double y = frame.y(ys[i]);
      if (!Double.isFinite(x)) {
        last = "";
        continue;
      }
      if (shape == Shape.STEPS && !last.isEmpty()) {
        path.append('H').append(Element.pixels(x));
      }
      String point = Double.isFinite(y) ? point(x, y) : "";
      if (!point.isEmpty() && !point.equals(last)) {
        path.append(last.isEmpty() ? 'M' : 'L').append(point);
      }
      last = point;
    }
    return path.toString();
  }

  private String points(Frame frame) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      if (frame.across.shows(xs[i]) && frame.up.shows(ys[i])) {
        path.append('M').append(point(frame.x(xs[i]), frame.y(ys[i])));
        path.append(MARKERS[number % MARKERS.length]);
      }
    }
    return path.toString();
  }

  private String bars(Frame frame, int slot, int slots) {
    double width = 0.8 * spacing() / slots;
    double base = Double.isFinite(frame.y(0)) ? frame.y(0) : Frame.BOTTOM;
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      double start = xs[i] + (slot - slots / 2.0) * width;
      double left = frame.x(start);
      double right = frame.x(start + width);
      double top = frame.y(ys[i]);
      if (Double.isFinite(left + right + top)) {
        path.append('M').append(point(left, base)).append('V').append(Element.pixels(top));
        path.append('H').append(Element.pixels(right)).append('V').append(Element.pixels(base));
        path.append('z');
      }
    }
    return path.toString();
  }

  private double spacing() {
    double[] sorted = Arrays.stream(xs).filter(Double::isFinite).distinct().sorted().toArray();
    double least = sorted.length > 1 ? Double.POSITIVE_INFINITY : 1;
    for (int i = 1; i < sorted.length; i++) {
      least = Math.min(least, sorted[i] - sorted[i - 1]);
    }
    return least;
  }

  private Element styled(String path) {
    String colour = COLOURS[number % COLOURS.length];
    Element element =
        new Element("path").set("d", path).set("stroke", shape == Shape.BAND ? "none" : colour);
    return switch (shape) {
      case LINE, STEPS ->
          element
              .set("fill", "none")
              .set("stroke-width", 2)
              .set("stroke-linejoin", "round")
              .set("stroke-dasharray", DASHES[number % DASHES.length]);
      case BAND -> element.set("fill", COLOURS[0]).set("fill-opacity", 0.15);
      case POINTS -> element.set("fill", colour).set("fill-opacity", 0.8);
      case BARS -> element.set("fill", colour).set("fill-opacity", 0.9 - 0.4 * (number % 3));
    };
  }

  private static String point(double x, double y) {
    return Element.pixels(x) + " " + Element.pixels(y);
  }
}
