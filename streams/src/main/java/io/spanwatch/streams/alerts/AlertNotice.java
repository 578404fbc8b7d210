package io.spanwatch.streams.alerts;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Fingerprint;
import io.spanwatch.monitoring.Alert;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One message for all of a bridge's alerts that fire, change severity or resolve together. It is
 * the record on the alerts topic, and the body that a webhook gets.
 *
 * @param id the same if the message is delivered twice
 * @param text the most urgent alert in a line, which chat tools show as it is
 * @param alerts the most urgent first
 */
public record AlertNotice(
    String id,
    String bridge,
    String name,
    boolean simulated,
    Instant at,
    String text,
    List<Alert> alerts) {
  /** Empty where only values have moved. */
  public static Optional<AlertNotice> of(
      Bridge bridge, AlertBook before, AlertBook after, Instant now) {
    Set<List<Object>> known = new HashSet<>();
    before.alerts().forEach(alert -> known.add(standing(alert)));
    List<Alert> changed =
        after.alerts().stream()
            .filter(alert -> !known.contains(standing(alert)))
            .sorted(
                Comparator.comparing(Alert::state)
                    .thenComparing(Alert::severity, Comparator.reverseOrder())
                    .thenComparing(Alert::kind)
                    .thenComparing(Alert::value, Comparator.reverseOrder()))
            .toList();
    if (changed.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new AlertNotice(
                Fingerprint.of(bridge.id(), now),
                bridge.id(),
                bridge.name(),
                bridge.simulated(),
                now,
                "",
                changed)
            .withOnly(changed));
  }

  /** Returns the same message with some of its alerts, in their order, and a text to match. */
  public AlertNotice withOnly(List<Alert> some) {
    Alert first = some.get(0);
    String line =
        name
            + (simulated ? " (simulated), " : ", ")
            + (first.firing() ? first.severity() : first.state())
            + ": "
            + first.message()
            + (some.size() > 1
                ? " Other alerts that changed with it: " + (some.size() - 1) + "."
                : "");
    return new AlertNotice(id, bridge, name, simulated, at, line, some);
  }

  private static List<Object> standing(Alert alert) {
    return List.of(alert.id(), alert.state(), alert.severity(), alert.changedAt());
  }
}
