package io.spanwatch.study.composite;

import io.spanwatch.strength.Degradation;
import java.util.List;

/**
 * How a bridge corrodes (Venanzi et al., Eqs. 4 to 7).
 *
 * @param barArea of the deck's bars
 * @param material of both steels' yield strength, and of the girders' modulus
 */
public record DegradationCase(String id, Degradation barArea, Degradation material) {
  /** The five of their section 6. DM2 is the one used in the rest of the paper. */
  public static final List<DegradationCase> VENANZI =
      List.of(
          of("DM1", 100, 100),
          of("DM2", 150, 150),
          of("DM3", 200, 200),
          of("DM4", 250, 250),
          of("DM5", 150, 250));

  private static DegradationCase of(String id, double barAreaYears, double materialYears) {
    return new DegradationCase(id, Degradation.of(barAreaYears), Degradation.of(materialYears));
  }
}
