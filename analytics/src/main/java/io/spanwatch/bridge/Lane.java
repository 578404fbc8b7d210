package io.spanwatch.bridge;

import io.spanwatch.structure.Heading;
import io.spanwatch.traffic.Vehicle;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lane of the bridge, and the records that belong to it.
 *
 * @param direction the recorder's code, or {@link Vehicle#NO_DIRECTION} to take any
 * @param girderShare the part of a vehicle's effect that the girder carries
 */
public record Lane(String site, int lane, int direction, Heading heading, double girderShare) {
  /** The places in a list of the lanes that one site records. */
  public static int[] indexesAt(String site, List<Lane> lanes) {
    return IntStream.range(0, lanes.size()).filter(i -> lanes.get(i).site.equals(site)).toArray();
  }

  /** The recorder's direction code, or null where the lane takes any. */
  public @Nullable Integer statedDirection() {
    return direction == Vehicle.NO_DIRECTION ? null : direction;
  }

  /** For example, {@code lane 1, direction 2}. */
  public static String name(int lane, @Nullable Integer direction) {
    return "lane " + lane + (direction == null ? "" : ", direction " + direction);
  }

  public boolean takes(String vehicleSite, int vehicleLane, int vehicleDirection) {
    return lane == vehicleLane
        && (direction == Vehicle.NO_DIRECTION || direction == vehicleDirection)
        && site.equals(vehicleSite);
  }
}
