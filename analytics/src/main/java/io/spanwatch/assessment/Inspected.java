package io.spanwatch.assessment;

import io.spanwatch.inspection.Conclusion;
import io.spanwatch.inspection.Observation;
import java.util.List;

/**
 * What has been found at a section since its last repair.
 *
 * @param cracked whether any of the inspections found a crack
 * @param observations the earliest first
 */
public record Inspected(boolean cracked, Conclusion conclusion, List<Observation> observations) {
  /** The latest that found a crack, or else the latest of all. */
  public Observation leading() {
    return observations.stream()
        .filter(one -> one.foundCrack() == cracked)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  /** What the inspectors reported, which stays the same while the traffic changes the damage. */
  public List<String> reports() {
    return observations.stream().map(one -> one.date() + ", " + one.inWords()).toList();
  }
}
