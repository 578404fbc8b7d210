package io.spanwatch.study.network;

import io.spanwatch.checks.Require;

/** The vehicles a day that were counted on one link. */
public record LinkCount(String link, double carsPerDay, double trucksPerDay) {
  /** Below this many vehicles, a miss is judged as if the count were this large. */
  static final double SMALL_COUNT = 100;

  public LinkCount {
    Require.between("cars_per_day", Require.nonNegative("cars_per_day", carsPerDay), 0, 1e7);
    Require.between("trucks_per_day", Require.nonNegative("trucks_per_day", trucksPerDay), 0, 1e7);
  }

  /** How far a flow is from its count, as a share of it. */
  static double miss(double flow, double count) {
    return Math.abs(flow - count) / Math.max(count, SMALL_COUNT);
  }
}
