package io.spanwatch.traffic;

import io.spanwatch.checks.Require;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the record that takes wrong data out of all results, and erases nothing. It acts on
 * what had been received when it was made, so corrected data that are sent afterwards count. It
 * names a delivery, a vehicle or a period.
 *
 * @param subject the site, or for a sensor {@code BRIDGE.SENSOR}
 * @param from the first moment of a period
 * @param until the first moment after it
 * @param lane narrows a site's period to one lane
 * @param revoked null while the withdrawal is in force
 */
public record Withdrawal(
    String id,
    String subject,
    Instant at,
    @Nullable String delivery,
    @Nullable String vehicle,
    @Nullable Instant from,
    @Nullable Instant until,
    @Nullable Integer lane,
    String note,
    @Nullable Revocation revoked) {

  /** When and why a withdrawal was undone. */
  public record Revocation(Instant at, String note) {}

  public Withdrawal {
    Require.that(
        Stream.of(delivery, vehicle, from).filter(Objects::nonNull).count() == 1
            && (from == null) == (until == null),
        "give one of delivery, vehicle, or from and until");
    Require.that(from == null || until == null || until.isAfter(from), "until must be after from");
    Require.that(lane == null || from != null, "lane goes with from and until");
  }

  /** Whether it can touch records of a UTC hour, counted from 1970. */
  public boolean mayTouch(int hour) {
    if (vehicle != null) {
      return vehicle.startsWith(hour + "-");
    }
    return from == null
        || until == null
        || (from.getEpochSecond() < 3_600L * (hour + 1)
            && until.isAfter(Instant.ofEpochSecond(3_600L * hour)));
  }

  /** The same, made at another moment. */
  public Withdrawal madeAt(Instant moment) {
    return new Withdrawal(id, subject, moment, delivery, vehicle, from, until, lane, note, revoked);
  }

  public boolean inForce() {
    return revoked == null;
  }

  /**
   * Whether it takes out what a delivery brought for some part of a time. A withdrawal of one
   * vehicle never does: that is decided when repeats have been matched.
   *
   * @param inLane null to ask about any lane
   */
  public boolean takes(Delivery brought, @Nullable Integer inLane, long fromMs, long untilMs) {
    if (!brought.receivedAt().isBefore(at)) {
      return false;
    }
    return (from == null || until == null)
        ? brought.id().equals(delivery)
        : from.toEpochMilli() < untilMs
            && until.toEpochMilli() > fromMs
            && (lane == null || inLane == null || lane.equals(inLane));
  }

  public Withdrawal revoke(Revocation revocation) {
    return new Withdrawal(id, subject, at, delivery, vehicle, from, until, lane, note, revocation);
  }
}
