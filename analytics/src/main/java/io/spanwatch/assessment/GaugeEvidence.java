package io.spanwatch.assessment;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.RangeHistogram;
import io.spanwatch.ledger.counting.StressClasses;
import io.spanwatch.quality.Finding;
import io.spanwatch.sensors.Comparison;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.sensors.SensorSurvey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a bridge's sensors say, and what the bridge file lets that do to the model's sections. */
final class GaugeEvidence {

  private final Bridge bridge;
  private final List<SensorResult> results = new ArrayList<>();
  private final Map<Integer, SensorSurvey> alone = new TreeMap<>();
  private final Map<Integer, Double> factors = new TreeMap<>();
  private final Map<Integer, Double> loadFactors = new TreeMap<>();
  private final List<Adjustment> adjustments = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private final List<Instant> ends = new ArrayList<>();

  GaugeEvidence(Bridge bridge, TallyStore tallies, int endHour) {
    this.bridge = bridge;
    for (Sensor sensor : bridge.sensors()) {
      SensorSurvey survey = new SensorSurvey(bridge, sensor, tallies, endHour);
      SensorResult result = survey.result();
      results.add(result);
      findings.addAll(survey.findings());
      Gauge gauge = sensor.gauge();
      SensorResult.Statistics statistics = result.statistics();
      if (gauge == null || statistics == null) {
        continue;
      }
      if (replacesModel(gauge, result)) {
        alone.put(bridge.indexOfSection(gauge.section()), survey);
        adjustments.add(
            new Adjustment(gauge.section(), sensor.id(), Adjustment.Kind.GAUGE_ALONE, null));
        ends.add(Hours.start(Hours.of(statistics.lastSample()) + 1));
      }
      Double factor = correction(gauge, result);
      if (factor != null && factor > 1 && replacesModel(gauge, result)) {
        loadFactors.put(bridge.indexOfSection(gauge.section()), factor);
      }
      for (String section : factor == null ? List.<String>of() : gauge.use().corrects()) {
        factors.put(bridge.indexOfSection(section), Objects.requireNonNull(factor));
        adjustments.add(new Adjustment(section, sensor.id(), Adjustment.Kind.CORRECTED, factor));
      }
    }
    loadFactors.putAll(factors);
  }

  /**
   * By section, what multiplies the measured load on its strength. Strength needs the model even
   * where a gauge replaces it for fatigue, so there the ratio counts if it makes the load heavier.
   */
  Map<Integer, Double> loadFactors() {
    return loadFactors;
  }

  static boolean replacesModel(Gauge gauge, SensorResult result) {
    return gauge.use().replacesModel()
        && result.soundHours() > 0
        && result.soundHours() >= gauge.use().minHours();
  }

  /** The gauge's ratio, if it rests on enough hours and can be believed. */
  static @Nullable Double correction(Gauge gauge, SensorResult result) {
    Comparison comparison = result.comparison();
    boolean usable =
        comparison != null
            && comparison.hours() >= gauge.use().minHours()
            && Math.max(comparison.ratio(), 1 / comparison.ratio()) <= Gauge.MOST_CORRECTION;
    return comparison != null && usable ? comparison.ratio() : null;
  }

  /** The end of the last recorded hour of each gauge that stands for its section. */
  List<Instant> ends() {
    return ends;
  }

  /** A tally of vehicles, with the corrected sections' damage and cycles worked out again. */
  Tally corrected(Tally tally) {
    TallyBuilder removed = new TallyBuilder();
    TallyBuilder added = new TallyBuilder();
    factors.forEach(
        (section, factor) -> {
          for (Cell cell : List.of(Cell.DAMAGE, Cell.CYCLES)) {
            tally.forEachIn(
                cell,
                section,
                (row, column, value) -> removed.addUnrounded(cell, row, column, -value));
          }
          SnCurve curve = bridge.sections().get(section).detail();
          RangeHistogram ranges = RangeHistogram.ofModel(section, curve, factor);
          double damage = ranges.damage(tally);
          double before = tally.sum(Cell.DAMAGE, section);
          // The weight bins keep their shares. Where none did damage, the heaviest does it now.
          tally.forEachIn(
              Cell.DAMAGE,
              section,
              (row, bin, value) ->
                  added.addUnrounded(Cell.DAMAGE, row, bin, damage * value / before));
          if (before == 0 && damage > 0) {
            added.addUnrounded(
                Cell.DAMAGE,
                section,
                Math.max(0, tally.row(Cell.VEHICLES_BY_WEIGHT, 0).length - 1),
                damage);
          }
          double[] spectrum = ranges.spectrum(tally);
          for (int i = 0; i < spectrum.length; i++) {
            boolean damaging = StressClasses.lowerEdgeMpa(i + 1) > curve.cutOffMpa();
            added.addUnrounded(Cell.CYCLES, section, i, damaging ? spectrum[i] : 0);
          }
        });
    return tally.plus(removed.take()).plus(added.take());
  }

  /** As for vehicles, the time in which a gauge saw nothing sound is filled at its mean rate. */
  GaugeResults results(Repairs repairs, int asOfHour) {
    Map<String, FatigueDemand.OnSection> sections = new TreeMap<>();
    alone.forEach(
        (section, survey) -> {
          int restartHour = Hours.of(repairs.restartOf(section));
          SensorSurvey.Sound all = survey.soundSince(Ledger.FIRST_HOUR);
          SensorSurvey.Sound since = survey.soundSince(restartHour);
          SensorSurvey.Sound year = survey.latestYear();
          double firstAge =
              repairs.ageAt(Objects.requireNonNull(survey.result().statistics()).firstSample());
          double years =
              bridge
                  .fatigue()
                  .pastTrafficYears(
                      repairs.ageAt(Hours.start(restartHour)),
                      repairs.ageAt(Hours.start(asOfHour)),
                      firstAge);
          double unseenHours = Math.max(0, years * Hours.PER_YEAR - since.hours());
          sections.put(
              bridge.sections().get(section).id(),
              new FatigueDemand.OnSection(
                  all.damage(),
                  all.damage() * all.perYear(),
                  since.damage() + unseenHours * all.damage() / all.hours(),
                  List.of(year.damage() * year.perYear()),
                  Arrays.stream(year.spectrum())
                      .mapToObj(cycles -> (float) (cycles * year.perYear()))
                      .toList(),
                  false,
                  firstAge,
                  null,
                  repairs.damageAtFindings(
                      section,
                      (from, to) -> {
                        SensorSurvey.Sound start = survey.soundSince(Hours.of(from));
                        SensorSurvey.Sound end = survey.soundSince(Hours.of(to));
                        double hours =
                            Hours.PER_YEAR
                                * bridge
                                    .fatigue()
                                    .pastTrafficYears(
                                        repairs.ageAt(from), repairs.ageAt(to), firstAge);
                        return start.damage()
                            - end.damage()
                            + Math.max(0, hours - start.hours() + end.hours())
                                * all.damage()
                                / all.hours();
                      })));
        });
    return new GaugeResults(results, adjustments, findings, sections);
  }
}
