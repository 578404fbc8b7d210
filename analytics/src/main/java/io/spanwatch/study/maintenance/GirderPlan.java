package io.spanwatch.study.maintenance;

import java.util.List;

/**
 * A life of repainting and replacement, with what it costs and achieves.
 *
 * @param cost the building and all later work, at present value (Frangopol and Han 2022, Eq. 2)
 * @param risk over the life, at present value (Eq. 4)
 * @param lifetimeBeta the index of the probability of failing at any time in the life (Eq. 3)
 * @param annualBeta the system's index in each year from the first
 */
public record GirderPlan(
    double cost,
    double risk,
    double lifetimeProbability,
    double lifetimeBeta,
    double leastGirderBeta,
    boolean keepsRules,
    List<Replacement> replacements,
    List<Integer> repaintYears,
    List<Double> annualBeta) {
  /** Done at the end of its year. */
  public record Replacement(int year, ReplacementScheme scheme) {}
}
