package io.spanwatch.study.network;

import io.spanwatch.checks.Require;

/**
 * A one-way road.
 *
 * @param capacityPerDay in vehicles; a truck counts as one
 * @param penaltyMin a toll or the like, in minutes, that sways the choice of route and takes no
 *     time
 */
public record Link(
    String id,
    String from,
    String to,
    double freeTimeMin,
    double lengthKm,
    double capacityPerDay,
    double bprAlpha,
    double bprPower,
    double penaltyMin) {
  public static final double USUAL_BPR_ALPHA = 0.15;
  public static final double USUAL_BPR_POWER = 4;

  public Link {
    Require.nonNegative("the free-flow time", freeTimeMin);
    Require.nonNegative("the length", lengthKm);
    Require.positive("the capacity", capacityPerDay);
    Require.nonNegative("the BPR factor", bprAlpha);
    Require.between("the BPR power", bprPower, 0, 20);
    Require.nonNegative("the toll", penaltyMin);
  }

  /** t = t0 (1 + α (f / c)^β). Frangopol and Han (2022), Eq. 10. */
  public double timeMin(double flow) {
    double load = Math.max(0, flow) / capacityPerDay;
    double power = bprPower == 4 ? (load * load) * (load * load) : Math.pow(load, bprPower);
    return freeTimeMin * (1 + bprAlpha * power);
  }
}
