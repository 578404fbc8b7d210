package io.spanwatch.assessment;

import io.spanwatch.ledger.counting.GroupTotals;
import io.spanwatch.sensors.SensorResult;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state of a bridge and its forecast: the document that {@code assess} prints and the service
 * publishes. Its leading figures come from measured traffic if there is any, and else from design
 * traffic, as {@code traffic.source} says.
 *
 * @param provisional whether too few hours were monitored to trust the yearly rates
 * @param design the same bridge under its design traffic, at the same date and with the same
 *     repairs
 * @param reliability null where the bridge file has neither strength checks nor hazards
 * @param adjustments the sections whose leading figures rest on a gauge
 * @param simultaneous null where each vehicle is counted alone
 * @param notes what a reader must know before acting on the figures
 */
public record Assessment(
    String bridge,
    String name,
    Instant asOf,
    double ageYears,
    boolean provisional,
    boolean simulated,
    TrafficSummary traffic,
    List<WeightExceedance> hazardCurve,
    List<SectionResult> sections,
    List<SensorResult> sensors,
    List<Adjustment> adjustments,
    @Nullable GroupTotals simultaneous,
    LifeCycleCost lifeCycleCost,
    List<ForecastYear> forecast,
    Outlook design,
    @Nullable Reliability reliability,
    List<String> notes) {
  /** The calendar year of the first repair that is forecast, if any is. */
  public @Nullable Integer nextRepairCalendarYear() {
    return sections.stream()
        .map(SectionResult::nextRepairCalendarYear)
        .filter(Objects::nonNull)
        .min(Integer::compare)
        .orElse(null);
  }

  /** The section with the most damage, and so the highest probability. */
  public SectionResult worstSection() {
    SectionResult worst = sections.get(0);
    for (SectionResult section : sections) {
      boolean tied = section.damage() == worst.damage();
      if (tied
          ? section.annualDamage() > worst.annualDamage()
          : section.damage() > worst.damage()) {
        worst = section;
      }
    }
    return worst;
  }
}
