package io.spanwatch.assessment;

import org.jspecify.annotations.Nullable;

/**
 * One year of the bridge's life. Damage and probability are those of the worst section at the end
 * of the year, before any repair that the year calls for. For years that are past, they are
 * estimates from the mean rate.
 *
 * @param year counted from the opening, from 1
 * @param probabilityInterval at the two ends of the yearly damage's interval, with the same repairs
 * @param repairs recorded or forecast
 * @param forecastRepairs those of them that are still to come
 * @param cost not discounted
 * @param expectedTotal the life-cycle cost if the bridge's life ended with this year
 */
public record ForecastYear(
    int year,
    int calendarYear,
    String section,
    double damage,
    double probability,
    @Nullable Interval probabilityInterval,
    int repairs,
    int forecastRepairs,
    double cost,
    double expectedTotal,
    double normalized) {}
