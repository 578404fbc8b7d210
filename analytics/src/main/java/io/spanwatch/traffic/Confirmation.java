package io.spanwatch.traffic;

import io.spanwatch.checks.Require;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The engineer's word that what looks like a fault is real, so that the records stand.
 *
 * @param lane null for every lane
 * @param direction null for every direction
 * @param until the first moment after the period; null for no end
 */
public record Confirmation(
    FindingKind kind,
    @Nullable Integer lane,
    @Nullable Integer direction,
    Instant from,
    @Nullable Instant until,
    String note) {

  public Confirmation {
    Require.that(until == null || until.isAfter(from), "'until' must be after 'from'");
  }

  /** Whether it touches a period. A null lane asks about the site as a whole. */
  public boolean covers(
      FindingKind found, @Nullable Integer inLane, int inDirection, Instant start, Instant end) {
    return kind == found
        && (lane == null || lane.equals(inLane))
        && (direction == null || direction == inDirection || inDirection == Vehicle.NO_DIRECTION)
        && from.isBefore(end)
        && (until == null || until.isAfter(start));
  }

  /** It is part of a bridge's fingerprint, so it stays as it is. */
  @Override
  public String toString() {
    return kind + " lane " + lane + " direction " + direction + " from " + from + " until " + until;
  }
}
