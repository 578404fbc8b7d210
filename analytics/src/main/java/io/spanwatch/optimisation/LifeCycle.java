package io.spanwatch.optimisation;

import io.spanwatch.checks.Require;
import io.spanwatch.cost.DiscountRate;

/** The years that a plan covers, and how its money is discounted. Year 0 is the first. */
public record LifeCycle(int horizonYears, DiscountRate discountRate) {
  public LifeCycle {
    Require.between("horizon_years", horizonYears, 1, 300);
  }

  /** The value today of an amount at the start of a year. */
  public double present(double amount, int year) {
    return amount * discountRate.atStartOfYear(year + 1);
  }

  /**
   * Each year's chance of a first failure times its consequence, from the probabilities of failing
   * in a year having stood until then. Frangopol and Han (2022), Eqs. 12 and 13.
   */
  public static double[] annualRisk(double[] probabilities, double consequence) {
    double[] risks = new double[probabilities.length];
    double standing = 1;
    for (int year = 0; year < risks.length; year++) {
      risks[year] = standing * probabilities[year] * consequence;
      standing *= 1 - probabilities[year];
    }
    return risks;
  }

  /** The annual risks, discounted and summed. Eq. 14. */
  public double risk(double[] probabilities, double consequence) {
    double[] risks = annualRisk(probabilities, consequence);
    double oneYear = discountRate.after(1);
    double sum = 0;
    for (int year = risks.length - 1; year >= 0; year--) {
      sum = sum * oneYear + risks[year];
    }
    return sum;
  }
}
