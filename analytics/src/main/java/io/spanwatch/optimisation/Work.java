package io.spanwatch.optimisation;

import org.jspecify.annotations.Nullable;

/**
 * One job on one bridge.
 *
 * @param year counted from the plan's start, at 0
 * @param section the part that is repaired, where the job is not on the whole bridge
 * @param riskRemoved the fall in life-cycle risk, at present value; 0 for routine work, whose
 *     effect is part of every programme's risk
 * @param method of an inspection
 */
public record Work(
    int year,
    String bridge,
    @Nullable String section,
    String action,
    double cost,
    double presentCost,
    double riskRemoved,
    @Nullable String method) {
  /** A job that is no inspection. */
  public Work(
      int year,
      String bridge,
      @Nullable String section,
      String action,
      double cost,
      double presentCost,
      double riskRemoved) {
    this(year, bridge, section, action, cost, presentCost, riskRemoved, null);
  }

  /** The same job, credited with only a share of the risk that it removes. */
  public Work credited(double share) {
    return new Work(year, bridge, section, action, cost, presentCost, share * riskRemoved, method);
  }
}
