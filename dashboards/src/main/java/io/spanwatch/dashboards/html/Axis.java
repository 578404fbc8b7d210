package io.spanwatch.dashboards.html;

import java.util.List;

/**
 * One axis of a {@link Chart}. Put the unit in its label. Each end fits the data unless it is
 * fixed, and what lies past a fixed end is cut off.
 *
 * @param least the fixed lower end, or NaN
 * @param most the fixed upper end, or NaN
 */
public record Axis(String label, Kind kind, double least, double most, List<String> names) {
  /** How values are placed and labelled. */
  public enum Kind {
    LINEAR,
    YEARS,
    LOG,
    CATEGORIES
  }

  public static Axis linear(String label) {
    return of(label, Kind.LINEAR);
  }

  /** Linear, with whole-numbered ticks and no thousands separator: 2025. */
  public static Axis years(String label) {
    return of(label, Kind.YEARS);
  }

  /**
   * Leaves out values of 0 and less. Unless its lower end is fixed, it spans 16 decades at most.
   */
  public static Axis log(String label) {
    return of(label, Kind.LOG);
  }

  /** A horizontal axis on which the values 0, 1, 2 and so on stand for these names. */
  public static Axis categories(String label, List<String> names) {
    return new Axis(label, Kind.CATEGORIES, -0.5, names.size() - 0.5, List.copyOf(names));
  }

  public Axis from(double value) {
    return new Axis(label, kind, value, most, names);
  }

  public Axis to(double value) {
    return new Axis(label, kind, least, value, names);
  }

  private static Axis of(String label, Kind kind) {
    return new Axis(label, kind, Double.NaN, Double.NaN, List.of());
  }
}
