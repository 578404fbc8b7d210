package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ledger.Hours;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** When each section's damage last started from 0: a repair takes effect as its date begins. */
final class Repairs {
  private final Bridge bridge;
  private final Instant opening;
  private final Map<String, TreeSet<LocalDate>> dates = new HashMap<>();

  Repairs(Bridge bridge, List<FieldEntry> entries) {
    this.bridge = bridge;
    this.opening = bridge.startOf(bridge.opened());
    for (FieldEntry entry : entries) {
      String section = entry.section();
      boolean counts =
          entry.kind() == FieldEntry.Kind.REPAIR && !entry.date().isBefore(bridge.opened());
      if (counts && section != null) {
        dates.computeIfAbsent(section, unused -> new TreeSet<>()).add(entry.date());
      }
    }
  }

  @Nullable LocalDate lastOf(int section) {
    TreeSet<LocalDate> own = dates.get(bridge.sections().get(section).id());
    return own == null ? null : own.last();
  }

  /** The section's last repair, or the opening. */
  Instant restartOf(int section) {
    LocalDate last = lastOf(section);
    return last == null ? opening : bridge.startOf(last);
  }

  /** The last repair of any section, or the opening. */
  Instant latestRestart() {
    return dates.values().stream()
        .map(own -> bridge.startOf(own.last()))
        .max(Instant::compareTo)
        .orElse(opening);
  }

  /** The bridge's ages at the section's repairs, rising. */
  double[] agesOf(int section) {
    return dates.getOrDefault(bridge.sections().get(section).id(), new TreeSet<>()).stream()
        .mapToDouble(date -> ageAt(bridge.startOf(date)))
        .toArray();
  }

  double ageAt(Instant instant) {
    return Hours.yearsBetween(opening, instant);
  }
}
