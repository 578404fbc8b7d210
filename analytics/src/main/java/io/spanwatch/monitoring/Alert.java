package io.spanwatch.monitoring;

import io.spanwatch.text.Words;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A limit that was passed. Its times are those of the wall clock.
 *
 * @param id stays the same from firing to resolution
 * @param subject what it is about, within its bridge and kind: a section, a site, a lane or a gauge
 * @param value the latest, in the unit that the message names
 * @param changedAt when its severity or state last changed
 */
public record Alert(
    String id,
    String bridge,
    @Nullable String section,
    String kind,
    String subject,
    Severity severity,
    State state,
    String message,
    double value,
    double threshold,
    Instant firedAt,
    Instant changedAt,
    @Nullable Acknowledgement acknowledged) {
  /** In rising order. */
  public enum Severity {
    WARNING,
    CRITICAL;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /** Whether the alert still holds. */
  public enum State {
    FIRING,
    RESOLVED;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  /** That somebody has seen it. A rise in severity clears it. */
  public record Acknowledgement(Instant at, String note) {}

  public boolean firing() {
    return state == State.FIRING;
  }

  public Alert acknowledge(Acknowledgement acknowledgement) {
    return new Alert(
        id,
        bridge,
        section,
        kind,
        subject,
        severity,
        state,
        message,
        value,
        threshold,
        firedAt,
        changedAt,
        acknowledgement);
  }

  public Alert resolve(Instant now, double lastValue, String lastMessage) {
    return new Alert(
        id,
        bridge,
        section,
        kind,
        subject,
        severity,
        State.RESOLVED,
        lastMessage,
        lastValue,
        threshold,
        firedAt,
        now,
        acknowledged);
  }

  public Alert withMessage(String other) {
    return new Alert(
        id,
        bridge,
        section,
        kind,
        subject,
        severity,
        state,
        other,
        value,
        threshold,
        firedAt,
        changedAt,
        acknowledged);
  }
}
