package io.spanwatch.assessment;

import io.spanwatch.quality.DataQuality;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the data up to the end of one UTC day say about a bridge. A file that arrives late corrects
 * the days from its own onwards.
 *
 * @param fileFingerprint of the bridge file that gave the figures
 * @param sectionDamage in the order of {@code sectionIds}
 */
public record HistoryPoint(
    String bridge,
    String fileFingerprint,
    LocalDate day,
    Instant asOf,
    boolean provisional,
    DataQuality.Status dataQuality,
    long vehicles,
    int monitoredHours,
    double vehiclesPerYear,
    String worstSection,
    double damage,
    double probability,
    @Nullable Integer nextRepairCalendarYear,
    String currency,
    double expectedTotal,
    double normalized,
    double expectedRemaining,
    List<String> sectionIds,
    List<Double> sectionDamage,
    List<Double> sectionAnnualDamage,
    List<Double> sectionProbability) {
  /** The same without the lists by section, which are most of its size. */
  public HistoryPoint withoutSections() {
    return new HistoryPoint(
        bridge,
        fileFingerprint,
        day,
        asOf,
        provisional,
        dataQuality,
        vehicles,
        monitoredHours,
        vehiclesPerYear,
        worstSection,
        damage,
        probability,
        nextRepairCalendarYear,
        currency,
        expectedTotal,
        normalized,
        expectedRemaining,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  public static HistoryPoint of(LocalDate day, String fileFingerprint, Assessment assessment) {
    List<SectionResult> sections = assessment.sections();
    SectionResult worst = assessment.worstSection();
    LifeCycleCost cost = assessment.lifeCycleCost();
    return new HistoryPoint(
        assessment.bridge(),
        fileFingerprint,
        day,
        assessment.asOf(),
        assessment.provisional(),
        assessment.dataQuality().status(),
        assessment.traffic().vehicles(),
        assessment.traffic().monitoredHours(),
        assessment.traffic().vehiclesPerYear(),
        worst.id(),
        worst.damage(),
        worst.probability(),
        assessment.verdict().nextRepairCalendarYear(),
        cost.currency(),
        cost.expectedTotal(),
        cost.normalized(),
        cost.expectedRemaining(),
        sections.stream().map(SectionResult::id).toList(),
        sections.stream().map(SectionResult::damage).toList(),
        sections.stream().map(SectionResult::annualDamage).toList(),
        sections.stream().map(SectionResult::probability).toList());
  }
}
