package io.spanwatch.streams.alerts;

import io.spanwatch.monitoring.Alert.Severity;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A value that a rule watches, as it is now. An alert whose reading is absent resolves.
 *
 * @param subject tells the readings of one kind apart
 * @param premise when this changes, as with a repair, a firing alert is judged afresh
 * @param limits in rising order of severity
 * @param mayFire false where it can only hold an alert that is firing already
 * @param message takes the threshold, and says what, where and the value beside it
 */
public record Reading(
    String kind,
    String subject,
    @Nullable String section,
    String premise,
    double value,
    List<Limit> limits,
    boolean mayFire,
    DoubleFunction<String> message) {
  public Reading(
      String kind,
      String subject,
      @Nullable String section,
      String premise,
      double value,
      List<Limit> limits,
      DoubleFunction<String> message) {
    this(kind, subject, section, premise, value, limits, true, message);
  }

  /**
   * An alert fires at the threshold, and holds until the value is beyond the release. A release
   * above the threshold watches a falling value.
   */
  public record Limit(Severity severity, double threshold, double release) {
    /** For a rising value, released under half the threshold. */
    public static Limit rising(Severity severity, double threshold) {
      return new Limit(severity, threshold, threshold / 2);
    }

    private boolean passedBy(double value, boolean held) {
      double bound = held ? release : threshold;
      return release > threshold ? value <= bound : value >= bound;
    }
  }

  /** The highest limit that applies, given the severity at which the alert is firing, if it is. */
  Optional<Limit> passed(@Nullable Severity firing) {
    return limits.stream()
        .filter(limit -> mayFire || firing != null)
        .filter(
            limit -> limit.passedBy(value, firing != null && firing.compareTo(limit.severity) >= 0))
        .reduce((lower, higher) -> higher);
  }
}
