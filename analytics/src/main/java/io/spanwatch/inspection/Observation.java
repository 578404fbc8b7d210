package io.spanwatch.inspection;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What one inspection found at one section.
 *
 * @param depthMm of the crack, where it was measured
 * @param damage the section's on that day
 */
public record Observation(
    LocalDate date,
    String method,
    InspectionResult result,
    @Nullable Double depthMm,
    double damage) {

  public Observation atDamage(double otherDamage) {
    return new Observation(date, method, result, depthMm, otherDamage);
  }

  public boolean foundCrack() {
    return result == InspectionResult.CRACK;
  }

  /** "ultrasonic: crack, 4 mm deep". */
  public String inWords() {
    return result.inWords(method, depthMm);
  }
}
