package io.spanwatch.assessment;

import io.spanwatch.ledger.counting.GroupTotals;
import io.spanwatch.quality.DataQuality;
import io.spanwatch.sensors.SensorResult;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a bridge and its forecast: the document that {@code assess} prints and the service
 * publishes. Its leading figures rest on what {@code verdict.rests_on} says.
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
    Verdict verdict,
    DataQuality dataQuality,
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
    List<String> notes)
    implements Standing {
  /** The section that the verdict names. */
  public SectionResult worstSection() {
    return sections.stream()
        .filter(one -> one.id().equals(verdict.worstSection()))
        .findFirst()
        .orElseThrow();
  }

  /** Whether the leading figures rest on anything measured, and so differ from the design's. */
  public boolean differsFromDesign() {
    return verdict.restsOn() != RestsOn.DESIGN_TRAFFIC;
  }

  /** The same with one more note, which comes first. */
  public Assessment withNote(String note) {
    return new Assessment(
        bridge,
        name,
        asOf,
        ageYears,
        provisional,
        simulated,
        verdict,
        dataQuality,
        traffic,
        hazardCurve,
        sections,
        sensors,
        adjustments,
        simultaneous,
        lifeCycleCost,
        forecast,
        design,
        reliability,
        Stream.concat(Stream.of(note), notes.stream()).toList());
  }
}
