package io.spanwatch.ingest.topics;

import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.checks.Require;
import io.spanwatch.monitoring.Alert;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record on the events topic. Exactly one of its three parts is there.
 *
 * @param target the id of the entry or the alert
 */
public record FieldEvent(
    String target,
    @Nullable FieldEntry entry,
    FieldEntry.@Nullable Withdrawal withdrawal,
    Alert.@Nullable Acknowledgement acknowledgement) {
  public FieldEvent {
    Objects.requireNonNull(target);
    long parts = Stream.of(entry, withdrawal, acknowledgement).filter(Objects::nonNull).count();
    Require.that(parts == 1, "an event has one part");
  }

  public static FieldEvent recording(FieldEntry entry) {
    return new FieldEvent(entry.id(), entry, null, null);
  }

  public static FieldEvent withdrawing(String entryId, FieldEntry.Withdrawal withdrawal) {
    return new FieldEvent(entryId, null, withdrawal, null);
  }

  public static FieldEvent acknowledging(String alertId, Alert.Acknowledgement acknowledgement) {
    return new FieldEvent(alertId, null, null, acknowledgement);
  }
}
