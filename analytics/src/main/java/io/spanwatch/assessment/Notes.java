package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says, in sentences, whatever could make an assessment's figures mislead. */
final class Notes {
  private final Bridge bridge;
  private final Set<String> sectionIds;
  private final List<String> notes = new ArrayList<>();

  private Notes(Bridge bridge) {
    this.bridge = bridge;
    this.sectionIds = bridge.sections().stream().map(Section::id).collect(Collectors.toSet());
  }

  static List<String> on(
      Bridge bridge,
      Basis basis,
      Outlook leading,
      double ageYears,
      @Nullable Reliability reliability) {
    Notes notes = new Notes(bridge);
    if (basis.restsOn() != RestsOn.MEASURED_TRAFFIC) {
      notes.add(
          "No traffic has been measured. %s come from design traffic (%s).",
          basis.restsOn() == RestsOn.GAUGES
              ? "The figures of sections that have no gauge of their own"
              : "The figures",
          bridge.designTraffic().name());
    } else {
      notes.onAmount(basis.traffic());
      basis.traffic().sites().forEach(notes::onSite);
    }
    notes.notes.addAll(basis.dataQuality().remarks());
    if (ageYears >= bridge.lifetimeYears()) {
      notes.add(
          "The bridge has outlived lifetime_years (%d), and still carries traffic, so repairs and costs are forecast up to %d.",
          bridge.lifetimeYears(), bridge.calendarYear(bridge.lastForecastYear(ageYears)));
    }
    notes.onBinned(leading.sections());
    basis.entries().forEach(notes::onEntry);
    if (reliability != null) {
      notes.notes.addAll(StrengthNotes.on(bridge, reliability, basis.gauges().sensors()));
    }
    notes.notes.addAll(SensorNotes.on(bridge, basis));
    return List.copyOf(notes.notes);
  }

  private void onBinned(List<SectionResult> sections) {
    List<String> ids =
        sections.stream()
            .filter(one -> !one.repairDue() && bridge.fatigue().callsForRepair(one.probability()))
            .map(SectionResult::id)
            .toList();
    if (!ids.isEmpty()) {
      add(
          "The probability at %s has passed the repair threshold. No repair is called due there only because 'cost_probability: binned' lets the lower probability by weight bin decide.",
          Words.some(ids));
    }
  }

  private void onAmount(TrafficSummary traffic) {
    double needed = bridge.fatigue().minMonitoredHours();
    if (traffic.monitoredHours() < needed) {
      add(
          "Provisional: the rates rest on %s, and %s are needed.",
          Words.count(traffic.monitoredHours(), "monitored hour"), Numbers.plain(needed));
    }
    if (traffic.vehicles() == 0) {
      add("No vehicle was in a lane of this bridge, so the measured damage is 0.");
    }
  }

  private void onSite(TrafficSummary.Site site) {
    Instant from = site.monitoredFrom();
    if (from == null) {
      add(
          "Site %s has no data, so its lanes add no damage and the figures are too low.",
          site.id());
      return;
    }
    if (from.isBefore(bridge.startOf(bridge.opened()))) {
      add("Site %s has records from before the opening. They count in the rates alone.", site.id());
    }
    if (!site.otherLanes().isEmpty()) {
      add(
          "Site %s has vehicles in lanes that the bridge file does not list, which add no damage: %s.",
          site.id(),
          Words.some(
              site.otherLanes().stream()
                  .map(lane -> lane.vehicles() + " in " + Lane.name(lane.lane(), lane.direction()))
                  .toList()));
    }
  }

  private void onEntry(FieldEntry entry) {
    Double factor = entry.resistanceFactor();
    if (factor != null && factor > 1) {
      add(
          "The strengthening of %s gave section %s %s times the resistance in the bridge file. Keep that file's resistance as it was before the work, or the gain counts twice.",
          entry.date(), Words.some(entry.sectionIds()), Numbers.plain(factor));
    }
    List<String> unknown =
        entry.sectionIds().stream().filter(id -> !sectionIds.contains(id)).toList();
    if (!unknown.isEmpty()) {
      add(
          "The %s of %s names section %s, which is not in the bridge file. Only its cost counts.",
          entry.kind(), entry.date(), Words.some(unknown));
    }
  }

  private void add(String format, Object... values) {
    notes.add(Words.format(format, values));
  }
}
