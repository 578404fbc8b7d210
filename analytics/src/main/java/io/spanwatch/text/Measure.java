package io.spanwatch.text;

/** A kind of quantity, with its metric unit, in which it is calculated, and its US unit. */
public enum Measure {
  LENGTH("m", "ft", 0.3048),
  DEPTH("mm", "in", 25.4),
  FORCE("kN", "kip", 4.4482216152605),
  MOMENT("kNm", "kip-ft", 4.4482216152605 * 0.3048),
  STRESS("MPa", "ksi", 4.4482216152605 / (25.4 * 25.4) * 1_000),
  SPEED("km/h", "mph", 1.609344);

  private final String metric;
  private final String us;
  private final double metricPerUs;

  Measure(String metric, String us, double metricPerUs) {
    this.metric = metric;
    this.us = us;
    this.metricPerUs = metricPerUs;
  }

  public String symbol(Units units) {
    return units == Units.US ? us : metric;
  }

  /** The US unit in the metric one, by the international foot and pound of 1959. */
  public double metricPerUs() {
    return metricPerUs;
  }
}
