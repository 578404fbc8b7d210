package io.spanwatch.dashboards.html;

import io.spanwatch.dashboards.html.Series.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An inline SVG chart. Series differ in dashes, marker or shade as well as in colour, so that a
 * grey print can be read. Two or more named series get a legend. A value that is NaN leaves a gap.
 */
public final class Chart {
  private static final String ALARM = "#b3261e";
  private static final int LABEL_ROWS = 4;

  private record Mark(String label, double value) {}

  private final String title;
  private final Axis across;
  private final Axis up;
  private final List<Series> series = new ArrayList<>();
  private final List<Mark> thresholds = new ArrayList<>();
  private final List<Mark> events = new ArrayList<>();

  public Chart(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  public Chart line(String name, double[] xs, double[] ys) {
    return add(name, Shape.LINE, xs, ys);
  }

  /** Each value holds from its x to the next. */
  public Chart steps(String name, double[] xs, double[] ys) {
    return add(name, Shape.STEPS, xs, ys);
  }

  public Chart points(String name, double[] xs, double[] ys) {
    return add(name, Shape.POINTS, xs, ys);
  }

  /** A shaded area between two lines, in the colour of the first series. */
  public Chart band(String name, double[] xs, double[] lows, double[] highs) {
    int count = xs.length;
    return add(
        name,
        Shape.BAND,
        IntStream.range(0, 2 * count)
            .mapToDouble(i -> xs[i < count ? i : 2 * count - 1 - i])
            .toArray(),
        IntStream.range(0, 2 * count)
            .mapToDouble(
                i -> Math.max(Double.MIN_NORMAL, i < count ? lows[i] : highs[2 * count - 1 - i]))
            .toArray());
  }

  /** Bars centred on each x. Several series of bars stand side by side. */
  public Chart bars(String name, double[] xs, double[] ys) {
    return add(name, Shape.BARS, xs, ys);
  }

  /** One bar for each name of an {@link Axis#categories} axis. */
  public Chart bars(String name, double[] ys) {
    double[] xs = new double[ys.length];
    Arrays.setAll(xs, i -> i);
    return bars(name, xs, ys);
  }

  /** A labelled horizontal line, such as a target. */
  public Chart threshold(String label, double y) {
    thresholds.add(new Mark(label, y));
    return this;
  }

  /** A labelled vertical line, such as a repair or today. The label may be empty. */
  public Chart event(String label, double x) {
    events.add(new Mark(label, x));
    return this;
  }

  Element element() {
    Frame frame =
        new Frame(
            new Scale(across, with(events, series.stream().flatMapToDouble(Series::xs))),
            new Scale(up, with(thresholds, series.stream().flatMapToDouble(Series::ys))));
    Element svg =
        new Element("svg")
            .set("viewBox", "0 0 " + Frame.WIDTH + " " + Frame.HEIGHT)
            .set("role", "img")
            .set("aria-label", title)
            .add(frame.axes(across.label(), up.label()));
    drawSeries(frame, svg);
    drawThresholds(frame, svg);
    drawEvents(frame, svg);
    return new Element("figure").add(new Element("figcaption").text(title)).add(svg).add(legend());
  }

  private Chart add(String name, Shape shape, double[] xs, double[] ys) {
    series.add(new Series(name, shape, series.size(), xs, ys));
    return this;
  }

  private void drawSeries(Frame frame, Element svg) {
    List<Series> bars = series.stream().filter(one -> one.shape == Shape.BARS).toList();
    Element area = frame.clipped();
    Element markers = new Element("g");
    for (Series one : series) {
      Element layer = one.shape == Shape.POINTS ? markers : area;
      layer.add(one.draw(frame, bars.indexOf(one), bars.size()));
    }
    svg.add(area).add(markers);
    if (series.stream().flatMapToDouble(Series::ys).noneMatch(frame.up::shows)) {
      double middle = (Frame.TOP + Frame.BOTTOM) / 2.0;
      svg.add(label((frame.left + Frame.RIGHT) / 2, middle, "middle", "No values in this range"));
    }
  }

  private void drawThresholds(Frame frame, Element svg) {
    boolean right = false;
    for (Mark mark : thresholds) {
      if (frame.up.shows(mark.value())) {
        double y = frame.y(mark.value());
        double x = right ? Frame.RIGHT - 4 : frame.left + 4;
        svg.add(Frame.rule(frame.left, y, Frame.RIGHT, y, ALARM).set("stroke-dasharray", "6 3"));
        svg.add(label(x, y - 4, right ? "end" : "start", mark.label()));
        right = !right;
      }
    }
  }

  /** Each label takes the first row in which it is clear of the others. */
  private void drawEvents(Frame frame, Element svg) {
    double[] rowEnds = new double[LABEL_ROWS];
    for (Mark mark : events.stream().sorted(Comparator.comparingDouble(Mark::value)).toList()) {
      if (!frame.across.shows(mark.value())) {
        continue;
      }
      double x = frame.x(mark.value());
      svg.add(Frame.rule(x, Frame.TOP, x, Frame.BOTTOM, "#55606e").set("stroke-dasharray", "2 3"));
      double width = mark.label().length() * Frame.CHARACTER_WIDTH;
      boolean fits = x + 4 + width <= Frame.WIDTH;
      double start = fits ? x + 4 : x - 4 - width;
      for (int row = 0; row < LABEL_ROWS && width > 0; row++) {
        if (start >= rowEnds[row]) {
          rowEnds[row] = start + width;
          double y = Frame.TOP + 13 + 14 * row;
          svg.add(label(fits ? x + 4 : x - 4, y, fits ? "start" : "end", mark.label()));
          break;
        }
      }
    }
  }

  private Element legend() {
    Element legend = new Element("div").set("class", "legend");
    List<Series> named = series.stream().filter(one -> !one.name.isEmpty()).toList();
    if (named.size() > 1) {
      named.forEach(one -> legend.add(new Element("span").add(one.key()).text(one.name)));
    }
    return legend;
  }

  private static Element label(double x, double y, String anchor, String text) {
    return Frame.text(x, y, anchor, text).set("class", "halo");
  }

  private static DoubleStream with(List<Mark> marks, DoubleStream values) {
    return DoubleStream.concat(values, marks.stream().mapToDouble(Mark::value));
  }
}
