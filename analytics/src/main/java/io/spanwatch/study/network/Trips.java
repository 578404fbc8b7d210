package io.spanwatch.study.network;

import io.spanwatch.checks.Require;

/** The daily demand from one place to another. */
public record Trips(String origin, String destination, double carsPerDay, double trucksPerDay) {
  public Trips {
    Require.nonNegative("cars_per_day", carsPerDay);
    Require.nonNegative("trucks_per_day", trucksPerDay);
  }

  public double vehicles() {
    return carsPerDay + trucksPerDay;
  }

  Trips plus(Trips more) {
    return new Trips(
        origin, destination, carsPerDay + more.carsPerDay, trucksPerDay + more.trucksPerDay);
  }
}
