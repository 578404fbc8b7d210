package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.cost.DiscountRate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Other assumptions about the future. Where one is null, the bridge file's stands. */
public record WhatIf(
    @Nullable Double trafficGrowthPerYear,
    @Nullable Double damageCov,
    @Nullable Double criticalDamageCov,
    @Nullable Double discountRate,
    @Nullable Double repairProbability) {
  /** Throws {@link IllegalArgumentException}, naming the value, if one is out of range. */
  public Bridge appliedTo(Bridge bridge) {
    FatigueSettings own = bridge.fatigue();
    FatigueSettings fatigue =
        new FatigueSettings(
            own.dynamicFactor(),
            Objects.requireNonNullElse(damageCov, own.damageCov()),
            Objects.requireNonNullElse(criticalDamageCov, own.criticalDamageCov()),
            own.gvwBinKn(),
            Objects.requireNonNullElse(repairProbability, own.repairProbability()),
            own.minMonitoredHours(),
            Objects.requireNonNullElse(trafficGrowthPerYear, own.trafficGrowthPerYear()),
            own.costProbability(),
            own.failureCharge(),
            own.pastGrowthPerYear(),
            own.trafficEstimate(),
            own.inspectionMethods());
    return bridge.with(
        fatigue,
        discountRate == null
            ? bridge.costs()
            : bridge.costs().withDiscountRate(new DiscountRate(discountRate)));
  }
}
