package io.spanwatch.assessment;

import java.util.List;

/** What one kind of traffic, measured or design, means for a bridge. */
public record Outlook(
    Verdict verdict,
    double vehiclesPerYear,
    List<WeightExceedance> hazardCurve,
    List<SectionResult> sections,
    LifeCycleCost lifeCycleCost,
    List<ForecastYear> forecast) {}
