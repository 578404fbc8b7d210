package io.spanwatch.study.network;

import io.spanwatch.checks.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bridge, by the links that its failure closes.
 *
 * @param superstructure null where the study does not say how the bridge ages
 */
public record NetworkBridge(
    String id,
    List<String> links,
    double rebuildCost,
    double downtimeDays,
    @Nullable Superstructure superstructure) {
  public NetworkBridge {
    Require.that(!links.isEmpty(), "a bridge carries at least one link");
    Require.positive("rebuild_cost", rebuildCost);
    Require.nonNegative("downtime_days", downtimeDays);
  }

  /** The cost of rebuilding, from the deck's area (Frangopol and Han 2022, Eq. 7). */
  public static double rebuildCost(double lengthM, double widthM, double costPerM2) {
    return lengthM * widthM * costPerM2;
  }

  /**
   * T = 30.86 ln C − 310, for a cost in USD (Frangopol and Han 2022, Eq. 11). The regression gives
   * no time at all below 23,000 USD, and then a warning is added.
   */
  public static double usualDowntimeDays(
      String id, double rebuildCost, String currency, List<String> warnings) {
    Require.that(
        currency.equals("USD"),
        "give downtime_days: the formula for it holds for costs in USD only");
    double days = Math.max(0, 30.86 * Math.log(rebuildCost) - 310);
    if (days < 1) {
      warnings.add(
          id
              + " costs too little for the downtime formula, so its users' costs do not count."
              + " Give its downtime_days.");
    }
    return days;
  }

  /** The cost of a failure: the rebuilding, and the users' costs for as long as that takes. */
  @Nullable Double consequence(Closure closure) {
    Double daily = closure.userCostPerDay();
    return daily == null ? null : rebuildCost + downtimeDays * daily;
  }
}
