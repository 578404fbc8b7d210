package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ledger.counting.GroupTotals;
import io.spanwatch.sensors.Comparison;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * Says what sensors, partial factors and simultaneous vehicles have done to an assessment's
 * figures.
 */
final class SensorNotes {

  private final List<String> notes = new ArrayList<>();

  private SensorNotes() {}

  static List<String> on(Bridge bridge, Basis basis) {
    SensorNotes notes = new SensorNotes();
    List<String> factored =
        bridge.sections().stream()
            .filter(section -> section.detail().partialFactor() != 1)
            .map(Section::id)
            .toList();
    if (!factored.isEmpty()) {
      notes.add(
          "Partial factors apply to %s, so damage and probability there are design values, not best estimates.",
          Words.some(factored));
    }
    GroupTotals groups = basis.simultaneous();
    if (groups != null && groups.untimedVehicles() > 0) {
      notes.add(
          "simultaneous_vehicles needs a clock finer than a second, and a speed. Counted alone, for want of either or because they crawled: %s.",
          Words.count(groups.untimedVehicles(), "vehicle"));
    }
    for (SensorResult result : basis.gauges().sensors()) {
      bridge.sensor(result.id()).ifPresent(sensor -> notes.onSensor(sensor, result));
    }
    return notes.notes;
  }

  private void onSensor(Sensor sensor, SensorResult result) {
    Gauge gauge = sensor.gauge();
    for (SensorResult.Fault fault : result.faults()) {
      if (fault.kind() == SensorResult.FaultKind.THRESHOLD) {
        add(
            "Sensor %s was beyond its threshold in %s, the last at %s.",
            result.id(), Words.count(fault.samples(), "sample"), fault.latest());
      } else {
        boolean dropped =
            gauge != null && gauge.dropsSpikes() && fault.kind() == SensorResult.FaultKind.SPIKING;
        String effect =
            dropped
                ? " They were dropped."
                : " They are in its measured damage, and that time is left out of its yearly rate.";
        add(
            "Sensor %s was %s in %s, the last at %s.%s",
            result.id(),
            fault.kind(),
            Words.count(fault.samples(), "sample"),
            fault.latest(),
            gauge == null ? "" : effect);
      }
    }
    if (result.excluded() > 0) {
      add(
          "Sensor %s has left out %s in the periods that the bridge file excludes.",
          result.id(), Words.count(result.excluded(), "sample"));
    }
    if (!result.withdrawals().isEmpty()) {
      add(
          "Sensor %s has %s in force.",
          result.id(), Words.count(result.withdrawals().size(), "withdrawal"));
    }
    if (result.rejected() > 0) {
      add(
          "Sensor %s has left out %s that could not be read.",
          result.id(), Words.count(result.rejected(), "row"));
    }
    if (gauge != null) {
      onCounting(gauge, result);
      onUse(gauge, result);
    }
  }

  private void onCounting(Gauge gauge, SensorResult result) {
    if (result.cappedHalfCycles() > 0) {
      add(
          "The residue of gauge %s reached its cap of %d reversals, so %d half cycles were counted early.",
          result.id(), gauge.residueCap(), result.cappedHalfCycles());
    }
    if (result.stretches() > 1) {
      add(
          "Samples of gauge %s came too late to be put in order, or for a time that was covered, so it is counted in %d stretches.",
          result.id(), result.stretches());
    }
    if (result.uncompensatedSamples() > 0) {
      add(
          "Gauge %s is not compensated in %s, for want of a temperature in the hour before.",
          result.id(), Words.count(result.uncompensatedSamples(), "sample"));
    }
  }

  private void onUse(Gauge gauge, SensorResult result) {
    Comparison comparison = result.comparison();
    String needed = Numbers.plain(gauge.use().minHours());
    if (GaugeEvidence.replacesModel(gauge, result)) {
      add(
          "Section %s takes its damage from gauge %s alone, which has %.1f sound hours.",
          gauge.section(), result.id(), result.soundHours());
    } else if (gauge.use().replacesModel()) {
      add(
          "Section %s follows the traffic model until gauge %s has %s sound hours; it has %.1f.",
          gauge.section(), result.id(), needed, result.soundHours());
    }
    if (!gauge.use().corrects().isEmpty()) {
      String sections = Words.some(gauge.use().corrects());
      if (comparison == null || comparison.hours() < gauge.use().minHours()) {
        add(
            "Not corrected yet: %s. Gauge %s needs %s hours beside the traffic, and has %d.",
            sections, result.id(), needed, comparison == null ? 0 : comparison.hours());
      } else if (GaugeEvidence.correction(gauge, result) == null) {
        add(
            "Not corrected: %s. Gauge %s shows %.3g times the model's stresses; check its unit and its section.",
            sections, result.id(), comparison.ratio());
      } else {
        add(
            "Corrected: the stresses of %s are multiplied by %.3f, the ratio of gauge %s to the model over %d hours.",
            sections, comparison.ratio(), result.id(), comparison.hours());
      }
    }
    Comparison.Change change = comparison == null ? null : comparison.change();
    if (change != null && change.reaches(gauge.use().changeShare())) {
      add(
          "The ratio of gauge %s to the model has moved by %+.1f %%, from %.3f to %.3f. Either the structure or the scale has changed.",
          result.id(), 100 * change.shift(), change.baselineRatio(), change.recentRatio());
    }
  }

  private void add(String format, Object... values) {
    notes.add(Words.format(format, values));
  }
}
