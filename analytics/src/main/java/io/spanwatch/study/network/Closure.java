package io.spanwatch.study.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a day's closure costs the users (Frangopol and Han 2022, Eqs. 8 and 9). The extra hours and
 * kilometres are those of the trips that can still be made. A closure that strands trips has no
 * costs unless such a trip has a price: the rest alone would make it look cheap.
 */
public record Closure(
    double extraHoursPerDay,
    double extraKmPerDay,
    @Nullable Double timeCostPerDay,
    @Nullable Double distanceCostPerDay,
    @Nullable Double userCostPerDay,
    double strandedTripsPerDay,
    List<Trips> stranded,
    double relativeGap) {}
