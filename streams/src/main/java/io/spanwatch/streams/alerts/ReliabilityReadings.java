package io.spanwatch.streams.alerts;

import io.spanwatch.assessment.Reliability;
import io.spanwatch.assessment.Standing;
import io.spanwatch.assessment.TrafficSummary;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.text.Numbers;
import java.util.List;

/**
 * The readings behind the {@code reliability-index} alert: one for each section and limit state.
 */
final class ReliabilityReadings {
  private static final double CRITICAL_SHORTFALL = 1;
  private static final double RELEASE = 0.1;

  private ReliabilityReadings() {}

  static List<Reading> of(Standing assessment) {
    Reliability reliability = assessment.reliability();
    return reliability == null
        ? List.of()
        : reliability.limitStates().stream().map(index -> reading(index, reliability)).toList();
  }

  /** The design load is cautious, and says nothing of this road, so it only ever warns. */
  private static Reading reading(Reliability.Index index, Reliability reliability) {
    boolean measured = index.source() == TrafficSummary.Source.MEASURED;
    Reading.Limit warning = falling(Alert.Severity.WARNING, index.targetBeta());
    Reading.Limit critical =
        falling(Alert.Severity.CRITICAL, index.targetBeta() - CRITICAL_SHORTFALL);
    return new Reading(
        "reliability-index",
        index.section() + ", " + index.limitState(),
        index.section(),
        index.source().toString(),
        index.beta(),
        measured ? List.of(warning, critical) : List.of(warning),
        threshold ->
            "Section "
                + index.section()
                + " has a reliability index of "
                + Numbers.brief(index.beta())
                + " in "
                + index.limitState()
                + ", against a target of "
                + Numbers.brief(index.targetBeta())
                + (measured
                    ? "."
                    : " (under "
                        + reliability.designLoad()
                        + ", until enough traffic is measured)."));
  }

  private static Reading.Limit falling(Alert.Severity severity, double threshold) {
    return new Reading.Limit(severity, threshold, threshold + RELEASE);
  }
}
