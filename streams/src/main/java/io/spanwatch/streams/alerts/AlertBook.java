package io.spanwatch.streams.alerts;

import io.spanwatch.bridge.Fingerprint;
import io.spanwatch.monitoring.Alert;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One bridge's firing and resolved alerts. They are in the state store, so none fires twice across
 * a restart.
 *
 * @param resolved the latest 200, newest first
 */
public record AlertBook(List<Open> firing, List<Alert> resolved) {
  public static final AlertBook EMPTY = new AlertBook(List.of(), List.of());

  private static final int RESOLVED_KEPT = 200;
  private static final Set<String> KINDS_THAT_COUNT_FINDINGS =
      Set.of(QualityReadings.KIND, AlertRules.CRACK_FOUND);

  /**
   * A firing alert, with the {@link Reading#premise} and the {@link Doubt#inputs} under which it
   * was last judged.
   */
  public record Open(Alert alert, String premise, @Nullable String inputs) {}

  public List<Alert> alerts() {
    return Stream.concat(firing.stream().map(Open::alert), resolved.stream()).toList();
  }

  public AlertBook after(String bridge, List<Reading> readings, Doubt doubt, Instant now) {
    Map<List<String>, Open> unread = new LinkedHashMap<>();
    firing.forEach(open -> unread.put(List.of(open.alert.kind(), open.alert.subject()), open));
    List<Open> stillFiring = new ArrayList<>();
    List<Alert> ended = new ArrayList<>();
    for (Reading reading : readings) {
      if (doubt.postpones(reading.kind())) {
        continue;
      }
      Open open = unread.remove(List.of(reading.kind(), reading.subject()));
      Alert held = open == null ? null : open.alert;
      boolean samePremise = open != null && open.premise.equals(reading.premise());
      Optional<Reading.Limit> limit =
          reading.passed(held != null && samePremise ? held.severity() : null);
      if (open != null
          && limit
              .filter(passed -> passed.severity().compareTo(open.alert.severity()) >= 0)
              .isEmpty()
          && doubt.holds(open)) {
        stillFiring.add(held(open, doubt));
      } else if (limit.isPresent()) {
        stillFiring.add(
            new Open(
                fired(bridge, held, reading, limit.get(), now),
                reading.premise(),
                doubt.inputs().apply(reading.section())));
      } else if (held != null) {
        ended.add(held.resolve(now, reading.value(), reading.message().apply(held.threshold())));
      }
    }
    for (Open open : unread.values()) {
      if (doubt.holds(open) || doubt.postpones(open.alert.kind())) {
        stillFiring.add(held(open, doubt));
      } else {
        ended.add(open.alert.resolve(now, open.alert.value(), open.alert.message()));
      }
    }
    ended.addAll(resolved);
    return new AlertBook(
        stillFiring, ended.stream().limit(Math.max(RESOLVED_KEPT, firing.size())).toList());
  }

  public AlertBook acknowledge(String id, Alert.Acknowledgement acknowledgement) {
    return new AlertBook(
        firing.stream()
            .map(
                open ->
                    open.alert.id().equals(id)
                        ? new Open(
                            open.alert.acknowledge(acknowledgement), open.premise, open.inputs)
                        : open)
            .toList(),
        resolved.stream()
            .map(alert -> alert.id().equals(id) ? alert.acknowledge(acknowledgement) : alert)
            .toList());
  }

  private static Open held(Open open, Doubt doubt) {
    return new Open(
        doubt.held(open.alert), open.premise, doubt.inputs().apply(open.alert.section()));
  }

  private static Alert fired(
      String bridge, @Nullable Alert held, Reading reading, Reading.Limit limit, Instant now) {
    // A further finding is news, even where the earlier ones have been acknowledged.
    int rise =
        held == null
                || (KINDS_THAT_COUNT_FINDINGS.contains(reading.kind())
                    && reading.value() > held.value())
            ? 1
            : limit.severity().compareTo(held.severity());
    return new Alert(
        held == null ? Fingerprint.of(bridge, reading.kind(), reading.subject(), now) : held.id(),
        bridge,
        reading.section(),
        reading.kind(),
        reading.subject(),
        limit.severity(),
        Alert.State.FIRING,
        reading.message().apply(limit.threshold()),
        reading.value(),
        limit.threshold(),
        held == null ? now : held.firedAt(),
        held == null || rise != 0 ? now : held.changedAt(),
        held == null || rise > 0 ? null : held.acknowledged());
  }
}
