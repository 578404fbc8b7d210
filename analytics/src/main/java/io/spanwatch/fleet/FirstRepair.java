package io.spanwatch.fleet;

import io.spanwatch.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A bridge whose first repair, or first strengthening, in the programme is not in the year that its
 * assessment forecasts. The assessment waits for the repair probability or the target index, and
 * the programme weighs money.
 *
 * @param forecastYear null where the assessment forecasts no repair
 * @param action repair or strengthening
 * @param plannedYear null where the programme has none
 */
public record FirstRepair(
    String bridge,
    double repairProbability,
    @Nullable Integer forecastYear,
    @Nullable Integer plannedYear,
    Reason reason,
    String action) {
  /** Why the programme's year differs. */
  public enum Reason {
    /** Waiting for the repair probability would add more risk than it saves in cost. */
    SOONER_PAYS,
    /** A repair in the forecast year would cost more than the risk that it removes by then. */
    WAITING_PAYS,
    /** An inspection comes first, and the repair waits unless it finds a crack. */
    INSPECTION_FIRST,
    /** The total budget buys more or less than the work that pays for itself. */
    BUDGET,
    /** The yearly limit moves the work. */
    YEARLY_LIMIT,
    /** The forecast year is after the plan's last, and no earlier repair pays. */
    BEYOND_HORIZON,
    /** The fleet has more sections than a programme can choose among, and others return more. */
    NOT_OFFERED,
    /** The bridge file gives no strengthening for the section. */
    NOT_DESCRIBED;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }
}
