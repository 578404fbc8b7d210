package io.spanwatch.study.network;

import io.spanwatch.checks.Require;
import org.jspecify.annotations.Nullable;

/**
 * What an hour and a kilometre cost a vehicle's users, with its occupants and cargo counted in.
 *
 * @param strandedTrip the price of a trip that cannot be made, if the owner has set one
 */
public record UserCosts(
    double carPerH,
    double truckPerH,
    double carPerKm,
    double truckPerKm,
    @Nullable Double strandedTrip) {
  /** In USD, as Frangopol and Han (2022) give them under Eq. 8. */
  public static final UserCosts FRANGOPOL_HAN =
      new UserCosts(22.82 * 1.5, 22.97 * 1.05 + 4, 0.08, 0.375, null);

  public UserCosts {
    Require.nonNegative("car_per_h", carPerH);
    Require.nonNegative("truck_per_h", truckPerH);
    Require.nonNegative("car_per_km", carPerKm);
    Require.nonNegative("truck_per_km", truckPerKm);
    if (strandedTrip != null) {
      Require.positive("stranded_trip", strandedTrip);
    }
  }
}
