package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ledger.Hours;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * When each section's damage last started from 0, what was found there, and when it was
 * strengthened. A repair takes effect as its date begins, and an inspection of the same day is
 * taken to have come before it.
 */
final class Repairs {
  private final Bridge bridge;
  private final Instant opening;
  private final Map<String, TreeSet<LocalDate>> dates = new HashMap<>();
  private final Map<String, List<FieldEntry>> findings = new HashMap<>();
  private final Map<String, TreeMap<LocalDate, Double>> strengthenings = new HashMap<>();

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
      Double factor = entry.resistanceFactor();
      if (factor != null && section != null && !entry.date().isBefore(bridge.opened())) {
        strengthenings
            .computeIfAbsent(section, unused -> new TreeMap<>())
            .merge(entry.date(), factor, Math::min);
      }
      if (entry.method() != null) {
        for (String id : entry.sectionIds()) {
          findings.computeIfAbsent(id, unused -> new ArrayList<>()).add(entry);
        }
      }
    }
  }

  /** The resistance factor after each of the section's strengthenings, by the bridge's age. */
  SortedMap<Double, Double> strengtheningsOf(int section) {
    SortedMap<Double, Double> byAge = new TreeMap<>();
    strengthenings
        .getOrDefault(bridge.sections().get(section).id(), new TreeMap<>())
        .forEach((date, factor) -> byAge.put(ageAt(bridge.startOf(date)), factor));
    return byAge;
  }

  /** The last strengthening of any section, or the opening. */
  Instant latestStrengthening() {
    return strengthenings.values().stream()
        .map(own -> bridge.startOf(own.lastKey()))
        .max(Instant::compareTo)
        .orElse(opening);
  }

  /** The section's inspections that have a method and a result. */
  List<FieldEntry> findingsOf(int section) {
    return findings.getOrDefault(bridge.sections().get(section).id(), List.of());
  }

  /** The start of the last day on which anything was found, or the opening. */
  Instant latestFinding() {
    return findings.values().stream()
        .flatMap(List::stream)
        .map(FieldEntry::date)
        .max(LocalDate::compareTo)
        .map(bridge::startOf)
        .orElse(opening);
  }

  /**
   * The section's damage on each day of a finding, or null where it has none.
   *
   * @param damageBetween takes the restart before the day, and the start of the day
   */
  @Nullable Map<LocalDate, Double> damageAtFindings(
      int section, ToDoubleBiFunction<Instant, Instant> damageBetween) {
    if (findingsOf(section).isEmpty()) {
      return null;
    }
    TreeSet<LocalDate> own = dates.get(bridge.sections().get(section).id());
    Map<LocalDate, Double> damage = new TreeMap<>();
    for (FieldEntry entry : findingsOf(section)) {
      LocalDate restart = own == null ? null : own.lower(entry.date());
      Instant from = restart == null ? opening : bridge.startOf(restart);
      damage.put(
          entry.date(),
          Math.max(0, damageBetween.applyAsDouble(from, bridge.startOf(entry.date()))));
    }
    return damage;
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
