package io.spanwatch.strength;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The moment at which the vehicles on the bridge had their largest effect on a section.
 *
 * @param effect static, on the girder, and in the sense of the limit state
 * @param vehicles those that add most to it, the first most of all
 */
public record LoadEvent(Instant time, double effect, List<Member> vehicles) {

  /**
   * A vehicle on the bridge, with its loads calibrated.
   *
   * @param id by which its record can be withdrawn
   * @param timestamp as recorded
   * @param placedAtRandom whether its clock is too coarse to say where it was
   * @param effect its part of the event's
   * @param axlePositionsM along the bridge, front axle first
   */
  public record Member(
      String id,
      String site,
      int lane,
      @Nullable Integer direction,
      Instant timestamp,
      boolean placedAtRandom,
      double grossKn,
      double effect,
      List<Double> axleLoadsKn,
      List<Double> axlePositionsM) {

    private boolean overlaps(Member other) {
      return !id.equals(other.id)
          && site.equals(other.site)
          && lane == other.lane
          && Objects.equals(direction, other.direction)
          && Collections.min(axlePositionsM) < Collections.max(other.axlePositionsM)
          && Collections.max(axlePositionsM) > Collections.min(other.axlePositionsM);
    }

    private Member times(double factor) {
      return new Member(
          id,
          site,
          lane,
          direction,
          timestamp,
          placedAtRandom,
          grossKn,
          factor * effect,
          axleLoadsKn,
          axlePositionsM);
    }
  }

  /** Whether the records put two vehicles on the same stretch of one lane. */
  public boolean isImpossible() {
    return vehicles.stream().anyMatch(one -> vehicles.stream().anyMatch(one::overlaps));
  }

  /** With the effects multiplied, as by a gauge's ratio. */
  public LoadEvent times(double factor) {
    return new LoadEvent(
        time, factor * effect, vehicles.stream().map(one -> one.times(factor)).toList());
  }
}
