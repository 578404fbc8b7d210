package io.spanwatch.streams.alerts;

import io.spanwatch.assessment.Standing;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.quality.Finding;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The readings behind the {@code data-quality} alert: one for each site or sensor that has
 * findings.
 */
final class QualityReadings {
  static final String KIND = "data-quality";

  private QualityReadings() {}

  /**
   * The value is the number of findings. Once they are all corrected, over and acknowledged, the
   * alert resolves until there is another.
   */
  static List<Reading> of(Standing assessment, Sightings sightings) {
    Map<String, List<Finding>> byRecorder =
        assessment.dataQuality().findings().stream()
            .collect(Collectors.groupingBy(Finding::recorder, TreeMap::new, Collectors.toList()));
    List<Reading> readings = new ArrayList<>();
    byRecorder.forEach(
        (recorder, findings) -> {
          boolean over =
              findings.stream()
                  .allMatch(
                      finding ->
                          finding.corrected() && finding.until().isBefore(assessment.asOf()));
          if (!over || findings.size() > sightings.findingsAcknowledged(recorder)) {
            String more =
                findings.size() == 1
                    ? ""
                    : " The assessment has "
                        + Words.count(findings.size() - 1L, "other finding")
                        + " on "
                        + recorder
                        + ".";
            readings.add(
                new Reading(
                    KIND,
                    recorder,
                    null,
                    "",
                    findings.size(),
                    List.of(Reading.Limit.rising(Alert.Severity.WARNING, 1)),
                    threshold -> findings.get(0).message() + more));
          }
        });
    return readings;
  }
}
