package io.spanwatch.dashboards.html;

import io.spanwatch.dashboards.html.Axis.Kind;
import io.spanwatch.text.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis fitted to its data: its ends, its ticks, and where a value falls between the ends. */
final class Scale {
  private static final int MOST_DECADES = 16;
  private static final int MOST_TICKS = 8;
  private static final int LABEL_CHARACTERS_ACROSS = 95;
  private static final int LONGEST_NAME = 18;
  private static final double SLACK = 1e-9;

  /** A labelled place, as a share of the axis from 0 to 1. */
  record Tick(double share, String label) {}

  private final Axis axis;
  private final double low;
  private final double high;
  private final double step;

  Scale(Axis axis, DoubleStream values) {
    this.axis = axis;
    DoubleSummaryStatistics seen =
        values.map(this::position).filter(Double::isFinite).summaryStatistics();
    boolean lowFree = !Double.isFinite(position(axis.least()));
    boolean highFree = !Double.isFinite(position(axis.most()));
    double from = lowFree ? (seen.getCount() == 0 ? 0 : seen.getMin()) : position(axis.least());
    double to = highFree ? (seen.getCount() == 0 ? 1 : seen.getMax()) : position(axis.most());
    if (lowFree && axis.kind() == Kind.LOG) {
      from = Math.max(from, Math.ceil(to) - MOST_DECADES);
    }
    if (to - from <= SLACK * Math.abs(to)) {
      double middle = lowFree ? to : from;
      double margin = axis.kind() == Kind.LINEAR && middle != 0 ? Math.abs(middle) / 10 : 1;
      from = lowFree ? middle - margin : middle;
      to = highFree || !lowFree ? middle + margin : middle;
    }
    step = step(to - from);
    double grain = axis.kind() == Kind.LOG ? 1 : step;
    low = lowFree ? Math.floor(from / grain + SLACK) * grain : from;
    high = highFree ? Math.ceil(to / grain - SLACK) * grain : to;
  }

  /** From 0 at the lower end to 1 at the upper; not finite where the axis has no such place. */
  double share(double value) {
    return (position(value) - low) / (high - low);
  }

  boolean shows(double value) {
    double share = share(value);
    return share >= -SLACK && share <= 1 + SLACK;
  }

  List<Tick> ticks() {
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(low / step - SLACK); k <= high / step + SLACK; k++) {
      ticks.add(new Tick((k * step - low) / (high - low), label(k * step)));
    }
    if (axis.kind() == Kind.LOG && high - low <= 2) {
      for (int decade = (int) Math.floor(low); decade < high; decade++) {
        for (int digit : new int[] {2, 5}) {
          double value = digit * Math.pow(10, decade);
          if (shows(value)) {
            ticks.add(new Tick(share(value), Numbers.compact(value)));
          }
        }
      }
    }
    return ticks;
  }

  private double position(double value) {
    return axis.kind() == Kind.LOG ? Math.log10(value) : value;
  }

  private double step(double span) {
    if (axis.kind() == Kind.CATEGORIES) {
      int longest = axis.names().stream().mapToInt(String::length).max().orElse(1);
      return Math.ceil(span * (Math.min(longest, LONGEST_NAME) + 2) / LABEL_CHARACTERS_ACROSS);
    }
    double rough = span / MOST_TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double round =
        power * DoubleStream.of(1, 2, 5).filter(m -> m * power >= rough).findFirst().orElse(10);
    return axis.kind() == Kind.LINEAR ? round : Math.max(1, round);
  }

  private String label(double position) {
    int whole = (int) Math.round(position);
    return switch (axis.kind()) {
      case YEARS -> Integer.toString(whole);
      case CATEGORIES -> whole >= 0 && whole < axis.names().size() ? name(whole) : "";
      case LOG -> low >= -3 && high <= 6 ? Numbers.compact(Math.pow(10, whole)) : powerOfTen(whole);
      case LINEAR ->
          step < 1e-4 || step >= 1e11
              ? Numbers.compact(position)
              : Numbers.fixed(position, (int) Math.max(0, -Math.floor(Math.log10(step) + SLACK)));
    };
  }

  private String name(int index) {
    String name = axis.names().get(index);
    return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 1) + "…" : name;
  }

  private static String powerOfTen(int exponent) {
    return exponent == 0 ? "1" : "1e" + exponent;
  }
}
