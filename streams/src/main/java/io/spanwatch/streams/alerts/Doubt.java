package io.spanwatch.streams.alerts;

import io.spanwatch.assessment.Standing;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.Fingerprint;
import io.spanwatch.monitoring.Alert;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an alert may be lowered or resolved. Doubtful data never do that, since nearly
 * every fault of a recorder makes a bridge look safer. What a person does still can.
 *
 * @param aboutFigures whether the figures may be too low
 * @param filling whether a file is arriving just now, so that its days look thin for a moment
 * @param inputs all that people have entered for a section, or with null for the whole bridge
 */
public record Doubt(
    boolean aboutFigures, boolean filling, Function<@Nullable String, String> inputs) {
  private static final Set<String> KINDS_FROM_FIGURES =
      Set.of("fatigue-probability", "repair-forecast", "reliability-index");
  private static final String HELD = " It stays as it was, because the newer data are in doubt.";

  /** The file's fingerprint stands for the sites' withdrawals too. */
  public static Doubt about(
      String fileFingerprint, Standing assessment, List<FieldEntry> entries, boolean filling) {
    List<String> ofSensors =
        assessment.sensors().stream().flatMap(sensor -> sensor.withdrawals().stream()).toList();
    return new Doubt(
        assessment.dataQuality().mayUnderstate(),
        filling,
        section ->
            Fingerprint.of(
                fileFingerprint,
                ofSensors,
                entries.stream()
                    .filter(
                        entry ->
                            section == null
                                || entry.sectionIds().isEmpty()
                                || entry.sectionIds().contains(section))
                    .map(FieldEntry::id)
                    .toList()));
  }

  /** Whether a firing alert stays, where its reading would lower or resolve it. */
  boolean holds(AlertBook.Open open) {
    Alert alert = open.alert();
    return (aboutFigures || filling)
        && KINDS_FROM_FIGURES.contains(alert.kind())
        && (open.inputs() == null || open.inputs().equals(inputs.apply(alert.section())));
  }

  /** The alert as it was, saying why where that will last. */
  Alert held(Alert alert) {
    return filling || alert.message().endsWith(HELD)
        ? alert
        : alert.withMessage(alert.message() + HELD);
  }

  /** Whether alerts of a kind are left alone for now. */
  boolean postpones(String kind) {
    return filling && kind.equals(QualityReadings.KIND);
  }
}
