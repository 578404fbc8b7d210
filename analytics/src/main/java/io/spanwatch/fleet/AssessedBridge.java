package io.spanwatch.fleet;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Inspected;
import io.spanwatch.assessment.Reliability;
import io.spanwatch.assessment.SectionResult;
import io.spanwatch.assessment.Verdict;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Section;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.inspection.LifeEstimate;
import io.spanwatch.quality.DataQuality;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All of a bridge's assessment that a plan depends on.
 *
 * @param traffic measured, design or simulated
 */
public record AssessedBridge(
    Bridge bridge,
    Instant asOf,
    String traffic,
    boolean provisional,
    DataQuality.Status dataQuality,
    List<SectionResult> sections,
    @Nullable Reliability reliability) {
  private static final double NEGLIGIBLE_SHARE = 1e-3;

  /**
   * Far below what gives a section any risk, so that one lightly loaded does not count as changed.
   */
  private static final double NEGLIGIBLE_DAMAGE = 1e-6;

  public static AssessedBridge of(Bridge bridge, Assessment assessment) {
    return new AssessedBridge(
        bridge,
        assessment.asOf(),
        assessment.simulated() ? "simulated" : assessment.traffic().source().toString(),
        assessment.provisional(),
        assessment.dataQuality().status(),
        assessment.sections(),
        assessment.reliability());
  }

  /** Whether no figure differs by more than 0.1 %, as after a few more trucks. */
  public boolean isCloseTo(AssessedBridge other) {
    double[] own = figures();
    double[] others = other.figures();
    return bridge.equals(other.bridge)
        && traffic.equals(other.traffic)
        && provisional == other.provisional
        && dataQuality == other.dataQuality
        && Duration.between(asOf, other.asOf).abs().toDays() == 0
        && Objects.equals(nextRepairCalendarYear(), other.nextRepairCalendarYear())
        && Objects.equals(nextStrengtheningCalendarYear(), other.nextStrengtheningCalendarYear())
        && findings().equals(other.findings())
        && own.length == others.length
        && IntStream.range(0, own.length)
            .allMatch(
                i ->
                    Math.abs(own[i] - others[i])
                        <= NEGLIGIBLE_SHARE * Math.abs(own[i]) + NEGLIGIBLE_DAMAGE);
  }

  /** What one of the sections' inspections say of its life. */
  LifeEstimate estimate(SectionResult section) {
    Inspected inspected = section.inspected();
    return bridge
        .fatigue()
        .crackModel(
            detail(section.id())
                .map(Section::criticalDepthMm)
                .orElse(CrackModel.USUAL_CRITICAL_DEPTH_MM))
        .given(inspected == null ? List.of() : inspected.observations());
  }

  Optional<Section> detail(@Nullable String sectionId) {
    return bridge.sections().stream().filter(one -> one.id().equals(sectionId)).findFirst();
  }

  private List<List<?>> findings() {
    return sections.stream()
        .map(SectionResult::inspected)
        .<List<?>>map(one -> one == null ? List.of() : List.of(one.conclusion(), one.reports()))
        .toList();
  }

  @Nullable Integer nextRepairCalendarYear() {
    return Verdict.nextRepairCalendarYear(sections);
  }

  @Nullable Integer nextStrengtheningCalendarYear() {
    return limitStates()
        .map(Reliability.Index::belowTargetFrom)
        .filter(Objects::nonNull)
        .min(Integer::compare)
        .orElse(null);
  }

  /** The sections with an index below its target today, or by the end of a calendar year. */
  List<String> belowTargetBy(int calendarYear) {
    return limitStates()
        .filter(
            index ->
                index.fallsShort()
                    || Objects.requireNonNullElse(index.belowTargetFrom(), Integer.MAX_VALUE)
                        <= calendarYear)
        .map(Reliability.Index::section)
        .distinct()
        .toList();
  }

  /** Whether the bridge file gives work for a section whose index is the first to fall short. */
  boolean describesNextStrengthening() {
    Integer year = nextStrengtheningCalendarYear();
    return limitStates()
        .anyMatch(
            index ->
                Objects.equals(year, index.belowTargetFrom()) && index.strengthening() != null);
  }

  private Stream<Reliability.Index> limitStates() {
    return reliability == null ? Stream.empty() : reliability.limitStates().stream();
  }

  private double[] figures() {
    return DoubleStream.concat(
            sections.stream()
                .flatMapToDouble(one -> DoubleStream.of(one.damage(), one.annualDamage())),
            limitStates().mapToDouble(Reliability.Index::beta))
        .toArray();
  }
}
