package io.spanwatch.text;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The units in which people are shown a bridge. What is calculated, stored and served is metric.
 */
public enum Units {
  METRIC,
  US;

  private static final Map<String, Measure> BY_SYMBOL =
      Arrays.stream(Measure.values())
          .collect(Collectors.toMap(one -> one.symbol(METRIC), one -> one));
  private static final Pattern QUANTITY =
      Pattern.compile(
          "(?<![\\w.,])(\\d[\\d,]*(?:\\.\\d+)?) ("
              + String.join("|", BY_SYMBOL.keySet())
              + ")(?![\\w/])");

  /** A metric value in these units. */
  public double of(double metric, Measure measure) {
    return this == US ? metric / measure.metricPerUs() : metric;
  }

  /** A metric value in these units, with its symbol: 98.4252 ft. */
  public String show(double metric, Measure measure, DoubleFunction<String> format) {
    return format.apply(of(metric, measure)) + " " + measure.symbol(this);
  }

  /** The heading of a column or an axis: Position (ft). */
  public String heading(String name, Measure measure) {
    return name + " (" + measure.symbol(this) + ")";
  }

  /** A stored message, which is metric, with each quantity followed by its US value in brackets. */
  public String glossed(String message) {
    if (this == METRIC) {
      return message;
    }
    return QUANTITY
        .matcher(message)
        .replaceAll(
            found -> {
              double metric = Double.parseDouble(found.group(1).replace(",", ""));
              Measure measure = Objects.requireNonNull(BY_SYMBOL.get(found.group(2)));
              return "$0 (" + show(metric, measure, Numbers::brief) + ")";
            });
  }
}
