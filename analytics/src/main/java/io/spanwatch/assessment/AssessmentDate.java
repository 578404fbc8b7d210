package io.spanwatch.assessment;

import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import java.time.Instant;

/** How the date of an assessment is chosen. */
public record AssessmentDate(Instant instant, boolean fixed) {
  /**
   * The end of the last monitored hour, or the last repair, strengthening or finding if that is
   * later. With no traffic, {@code withoutTraffic} stands in for that hour.
   */
  public static AssessmentDate latest(Instant withoutTraffic) {
    return new AssessmentDate(withoutTraffic, false);
  }

  /** The start of the hour in which a moment lies. Later traffic and entries are left out. */
  public static AssessmentDate at(Instant instant) {
    return new AssessmentDate(instant, true);
  }

  /** The first hour that is left out. */
  public int endHour() {
    return fixed ? Hours.of(instant) : Ledger.END_HOUR;
  }
}
