package io.spanwatch.streams.alerts;

import io.spanwatch.monitoring.Alert.Severity;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The current value of something that can raise an alert, with its thresholds. A firing alert
 * resolves when it has no reading any more.
 *
 * @param subject tells the readings of one kind apart
 * @param premise what the value is based on, such as the last repair. When it changes, a firing
 *     alert is judged against the threshold again, and not against the release level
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
   * An alert fires when the value reaches the threshold, and resolves when the value has gone back
   * past the release level. A release level above the threshold means that lower values are worse.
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
