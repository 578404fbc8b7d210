package io.spanwatch.study.maintenance;

import io.spanwatch.checks.Require;
import io.spanwatch.cost.DiscountRate;

/** The costs of an action in Neves et al. (2004): C1 is {@code fixed}, C2 and C3 the next two. */
public record ActionCosts(
    double fixed,
    double improvement,
    double delay,
    double q1,
    double q2,
    DiscountRate discountRate) {
  public ActionCosts {
    Require.nonNegative("fixed", fixed);
    Require.nonNegative("improvement", improvement);
    Require.nonNegative("delay", delay);
    Require.between("q1", Require.positive("q1", q1), 0, 10);
    Require.between("q2", Require.positive("q2", q2), 0, 10);
  }

  /** C = C1 + C2 γ^q1 + C3 γ*^q2. Eq. 4. */
  double of(double achievedImprovement, double preventedFall) {
    return fixed
        + improvement * Math.pow(achievedImprovement, q1)
        + delay * Math.pow(preventedFall, q2);
  }

  /** C / (1 + ν)^t. Eq. 7. */
  double present(double cost, double year) {
    return cost * discountRate.after(year);
  }
}
