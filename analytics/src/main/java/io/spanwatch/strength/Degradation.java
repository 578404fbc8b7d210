package io.spanwatch.strength;

import io.spanwatch.checks.Require;

/**
 * A damage index that grows from 0 to 1 (Venanzi et al., Eq. 8).
 *
 * @param failureYears T1, the age at which nothing is left
 * @param omega the share of T1 at which the curve turns
 * @param rho its exponent
 */
public record Degradation(double failureYears, double omega, double rho) {
  /** Nothing is ever lost. */
  public static final Degradation NONE = of(Double.POSITIVE_INFINITY);

  public Degradation {
    Require.that(failureYears > 0, "failure_years must be above 0");
    Require.between("omega", omega, 0, 1);
    Require.positive("rho", rho);
  }

  /** With the paper's ω = 0.75 and ρ = 1.5. */
  public static Degradation of(double failureYears) {
    return new Degradation(failureYears, 0.75, 1.5);
  }

  /**
   * With τ = t / T1: ω^(1-ρ) τ^ρ up to ω, then 1 - (1-ω)^(1-ρ) (1-τ)^ρ. The paper misplaces a
   * bracket in the second branch, which then fails to meet the first.
   */
  public double lostShare(double ageYears) {
    double tau = ageYears / failureYears;
    if (tau <= 0 || tau >= 1) {
      return tau <= 0 ? 0 : 1;
    }
    return tau <= omega
        ? omega * Math.pow(tau / omega, rho)
        : 1 - (1 - omega) * Math.pow((1 - tau) / (1 - omega), rho);
  }
}
