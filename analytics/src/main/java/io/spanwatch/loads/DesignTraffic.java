package io.spanwatch.loads;

import io.spanwatch.checks.Require;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fatigue load model: standard lorries, and how many of them cross in a year.
 *
 * @param name as engineers know it
 * @param lorries with shares that add up to 1
 * @param vehiclesPerYear of all kinds together
 */
public record DesignTraffic(String name, List<Lorry> lorries, double vehiclesPerYear) {
  /**
   * One kind of vehicle.
   *
   * @param axles its loads and spacings
   * @param share its part of the traffic
   */
  public record Lorry(Axles axles, double share) {}

  /** The kinds of traffic in EN 1991-2, Table 4.7. */
  public enum Mix {
    /** Hundreds of kilometres. */
    LONG_DISTANCE,
    /** From 50 to 100 km. */
    MEDIUM_DISTANCE,
    /** Under 50 km. */
    LOCAL
  }

  private static final List<Axles> FLM4_LORRIES =
      List.of(
          Axles.of(new double[] {70, 130}, new double[] {4.5}),
          Axles.of(new double[] {70, 120, 120}, new double[] {4.2, 1.3}),
          Axles.of(new double[] {70, 150, 90, 90, 90}, new double[] {3.2, 5.2, 1.3, 1.3}),
          Axles.of(new double[] {70, 140, 90, 90}, new double[] {3.4, 6.0, 1.8}),
          Axles.of(new double[] {70, 130, 90, 80, 80}, new double[] {4.8, 3.6, 4.4, 1.3}));

  /** Checks the yearly number. */
  public DesignTraffic {
    lorries = List.copyOf(lorries);
    Require.nonNegative("vehicles_per_year", vehiclesPerYear);
  }

  /** Fatigue Load Model 4 of EN 1991-2, 4.6.5. */
  public static DesignTraffic flm4(Mix mix, double vehiclesPerYear) {
    return switch (mix) {
      case LONG_DISTANCE -> flm4("long-distance", vehiclesPerYear, 20, 5, 50, 15, 10);
      case MEDIUM_DISTANCE -> flm4("medium-distance", vehiclesPerYear, 40, 10, 30, 15, 5);
      case LOCAL -> flm4("local", vehiclesPerYear, 80, 5, 5, 5, 5);
    };
  }

  private static DesignTraffic flm4(String mix, double vehiclesPerYear, int... percent) {
    List<Lorry> lorries =
        IntStream.range(0, percent.length)
            .mapToObj(i -> new Lorry(FLM4_LORRIES.get(i), percent[i] / 100.0))
            .toList();
    return new DesignTraffic("FLM4, " + mix, lorries, vehiclesPerYear);
  }

  /** Fatigue Load Model 3 of EN 1991-2, 4.6.4, as one vehicle. */
  public static DesignTraffic flm3(double vehiclesPerYear) {
    Axles axles = Axles.of(new double[] {120, 120, 120, 120}, new double[] {1.2, 6.0, 1.2});
    return new DesignTraffic("FLM3", List.of(new Lorry(axles, 1)), vehiclesPerYear);
  }

  /** The fatigue truck of AASHTO LRFD, 3.6.1.4, with no load factor. */
  public static DesignTraffic aashto(double vehiclesPerYear) {
    Axles axles = Axles.of(new double[] {35, 145, 145}, new double[] {4.3, 9.0});
    return new DesignTraffic("AASHTO fatigue truck", List.of(new Lorry(axles, 1)), vehiclesPerYear);
  }
}
