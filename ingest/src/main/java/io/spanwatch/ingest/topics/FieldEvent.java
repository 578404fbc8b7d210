package io.spanwatch.ingest.topics;

import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.checks.Require;
import io.spanwatch.monitoring.Alert;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record on the events topic. Exactly one of its four parts is there.
 *
 * @param target the id of the entry or the alert
 * @param table the rows of one table, which join the log together
 */
public record FieldEvent(
    String target,
    @Nullable FieldEntry entry,
    FieldEntry.@Nullable Withdrawal withdrawal,
    Alert.@Nullable Acknowledgement acknowledgement,
    @Nullable List<FieldEntry> table) {

  public FieldEvent {
    Objects.requireNonNull(target);
    long parts =
        Stream.of(entry, withdrawal, acknowledgement, table).filter(Objects::nonNull).count();
    Require.that(parts == 1, "an event has one part");
  }

  public static FieldEvent recording(FieldEntry entry) {
    return new FieldEvent(entry.id(), entry, null, null, null);
  }

  public static FieldEvent recordingAll(List<FieldEntry> entries) {
    return new FieldEvent(entries.get(0).id(), null, null, null, entries);
  }

  public static FieldEvent withdrawing(String entryId, FieldEntry.Withdrawal withdrawal) {
    return new FieldEvent(entryId, null, withdrawal, null, null);
  }

  public static FieldEvent acknowledging(String alertId, Alert.Acknowledgement acknowledgement) {
    return new FieldEvent(alertId, null, null, acknowledgement, null);
  }

  /** The entries that it adds to the log. */
  public List<FieldEntry> recorded() {
    return table != null ? table : Stream.ofNullable(entry).toList();
  }
}
