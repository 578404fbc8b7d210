package io.spanwatch.ingest.text;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/**
 * Turns the readings of a wall clock into instants, in the order of a file. In the hour that
 * repeats when the clocks go back, readings belong to its first pass until they step back.
 */
public final class LocalClock {
  /** Lanes report a little out of order. A step back is more than that. */
  private static final long DISORDER_MS = 120_000;

  private static final long DAY_MS = 86_400_000;

  private final ZoneRules rules;
  private long steadyFromMs = Long.MAX_VALUE;
  private long steadyUntilMs;
  private long offsetMs;
  private long repeatStartMs = Long.MIN_VALUE;
  private long latestInRepeatMs;
  private boolean secondPass;
  private long toOtherPassMs;

  public LocalClock(ZoneId zone) {
    rules = zone.getRules();
  }

  /** Takes a reading as the milliseconds since 1970 that it would be in UTC. */
  public long toEpochMs(long localMs) {
    toOtherPassMs = 0;
    if (localMs >= steadyFromMs && localMs < steadyUntilMs) {
      return localMs - offsetMs;
    }
    if (localMs < repeatStartMs - DISORDER_MS) {
      // The file starts over, as one that is sorted by lane does.
      repeatStartMs = Long.MIN_VALUE;
    }
    LocalDateTime local =
        LocalDateTime.ofEpochSecond(Math.floorDiv(localMs, 1000), 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = rules.getTransition(local);
    if (change != null && change.isOverlap()) {
      return inRepeat(localMs, change);
    }
    offsetMs = rules.getOffset(local).getTotalSeconds() * 1000L;
    Instant instant = Instant.ofEpochMilli(localMs - offsetMs);
    ZoneOffsetTransition before = rules.previousTransition(instant.plusMillis(1));
    ZoneOffsetTransition after = rules.nextTransition(instant);
    steadyFromMs = before == null ? Long.MIN_VALUE : before.toEpochSecond() * 1000 + DAY_MS;
    steadyUntilMs = after == null ? Long.MAX_VALUE : after.toEpochSecond() * 1000 - DAY_MS;
    if (change != null || localMs < steadyFromMs || localMs >= steadyUntilMs) {
      steadyFromMs = Long.MAX_VALUE;
    }
    return localMs - offsetMs;
  }

  /** From the last result to the other instant with the same reading; 0 where there is none. */
  public long toOtherPassMs() {
    return toOtherPassMs;
  }

  private long inRepeat(long localMs, ZoneOffsetTransition change) {
    steadyFromMs = Long.MAX_VALUE;
    long startMs = change.getDateTimeAfter().toEpochSecond(ZoneOffset.UTC) * 1000;
    if (startMs != repeatStartMs) {
      repeatStartMs = startMs;
      latestInRepeatMs = localMs;
      secondPass = false;
    }
    secondPass |= localMs < latestInRepeatMs - DISORDER_MS;
    latestInRepeatMs = Math.max(latestInRepeatMs, localMs);
    long lengthMs = -change.getDuration().toMillis();
    toOtherPassMs = secondPass ? -lengthMs : lengthMs;
    return localMs
        - (secondPass ? change.getOffsetAfter() : change.getOffsetBefore()).getTotalSeconds()
            * 1000L;
  }
}
