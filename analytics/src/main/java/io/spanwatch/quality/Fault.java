package io.spanwatch.quality;

import io.spanwatch.traffic.FindingKind;

/**
 * A run of UTC days on which a lane's records look wrong.
 *
 * @param lane its place in the bridge file, or {@link #WHOLE_SITE}
 * @param untilDay the first day after it
 * @param seen what the records show; its meaning goes with the kind
 * @param expected what sound records would show
 */
record Fault(
    FindingKind kind,
    int lane,
    int fromDay,
    int untilDay,
    Treatment treatment,
    double seen,
    double expected) {
  static final int WHOLE_SITE = -1;

  /** What is done about it. The order is stored, so add to the end. */
  enum Treatment {
    /** The days are unmonitored for the lane. */
    LEFT_OUT,
    /** The same, but the days that remain may not be sound either. */
    LEFT_OUT_IN_DOUBT,
    /** The records count as they are, and the result is doubtful. */
    IN_DOUBT,
    /** Counting has put it right. */
    PUT_RIGHT,
    /** The site's file says that it is real. */
    CONFIRMED,
    /** It is probably real, and gets a note. */
    REMARKED,
    /** The latest days look wrong, and it is too early to tell. */
    TOO_EARLY
  }

  boolean isFinding() {
    return treatment.compareTo(Treatment.PUT_RIGHT) <= 0;
  }

  boolean leavesOut() {
    return treatment.compareTo(Treatment.LEFT_OUT_IN_DOUBT) <= 0;
  }

  /** Whether its days may show less traffic, or other weights, than there were. */
  boolean isUnsound() {
    return treatment.compareTo(Treatment.IN_DOUBT) <= 0;
  }

  boolean covers(int inLane, int day) {
    return (lane == inLane || lane == WHOLE_SITE) && covers(day);
  }

  boolean covers(int day) {
    return day >= fromDay && day < untilDay;
  }

  boolean overlaps(Fault other) {
    return fromDay < other.untilDay && other.fromDay < untilDay;
  }

  Fault part(int from, int until, Treatment other) {
    return new Fault(kind, lane, from, until, other, seen, expected);
  }
}
