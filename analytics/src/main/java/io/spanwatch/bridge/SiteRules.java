package io.spanwatch.bridge;

import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.SiteCorrections;

/**
 * The settings of a weigh-in-motion site that decide how its stored records are counted.
 *
 * @param maxGapHours the longest run of empty hours that still counts as monitored
 */
public record SiteRules(
    String id, SiteCorrections corrections, QualityLimits limits, int maxGapHours) {}
