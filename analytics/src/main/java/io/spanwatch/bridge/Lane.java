package io.spanwatch.bridge;

import io.spanwatch.structure.Heading;
import io.spanwatch.traffic.Vehicle;

/**
 * A lane of the bridge, and the records that belong to it.
 *
 * @param direction the recorder's code, or {@link Vehicle#NO_DIRECTION} to take any
 * @param girderShare the part of a vehicle's effect that the girder carries
 */
public record Lane(String site, int lane, int direction, Heading heading, double girderShare) {
  public boolean takes(String vehicleSite, int vehicleLane, int vehicleDirection) {
    return lane == vehicleLane
        && (direction == Vehicle.NO_DIRECTION || direction == vehicleDirection)
        && site.equals(vehicleSite);
  }
}
