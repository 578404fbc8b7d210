package io.spanwatch.assessment;

import io.spanwatch.assessment.Reliability.Index;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Gauge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.sensors.SensorResult;
import io.spanwatch.strength.LoadEvent;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What a reader must know before acting on the reliability indices. */
final class StrengthNotes {
  /**
   * From about this loaded length, a queue weighs more than flowing traffic (Caprani et al. 2008).
   */
  private static final double QUEUES_FROM_M = 40;

  /** One event is pointed out if the index would be this much higher without it. */
  private static final double TELLING_RISE = 0.3;

  /** A gauge that corrects nothing is pointed out from this ratio to the model. */
  private static final double TELLING_RATIO = 1.1;

  private final Bridge bridge;
  private final Reliability reliability;
  private final List<Index> measured;
  private final List<String> notes = new ArrayList<>();

  private StrengthNotes(Bridge bridge, Reliability reliability) {
    this.bridge = bridge;
    this.reliability = reliability;
    this.measured =
        reliability.limitStates().stream().filter(index -> index.yearlyMaximum() != null).toList();
  }

  static List<String> on(Bridge bridge, Reliability reliability, List<SensorResult> sensors) {
    StrengthNotes notes = new StrengthNotes(bridge, reliability);
    reliability.weakest().filter(Index::fallsShort).ifPresent(notes::onShortfall);
    notes.onWorstEvents();
    notes.onImpossibleEvents();
    notes.onStrengthening();
    notes.onDesignLoad();
    if (!notes.measured.isEmpty()) {
      reliability.missingDaysBySite().forEach(notes::onMissingSite);
      sensors.forEach(notes::onUnusedGauge);
      notes.onQueues();
    }
    reliability
        .hazards()
        .forEach(loss -> loss.warnings().forEach(warning -> notes.add("For %s.", warning)));
    return notes.notes;
  }

  private void onShortfall(Index index) {
    add(
        "The reliability index of section %s in %s is %.2f, below its target of %s.",
        index.section(), index.limitState(), index.beta(), Numbers.plain(index.targetBeta()));
  }

  /** Each vehicle is named once, with the weakest limit state that it governs. */
  private void onWorstEvents() {
    Set<String> named = new HashSet<>();
    for (Index index : measured.stream().sorted(Index.WEAKEST_FIRST).toList()) {
      Reliability.Governing governing = index.governing();
      if (governing == null || governing.betaWithoutWorst() < index.beta() + TELLING_RISE) {
        continue;
      }
      LoadEvent.Member worst = governing.events().get(0).vehicles().get(0);
      if (named.add(worst.id())) {
        add(
            "One event lowers the index of section %s in %s from %.2f to %.2f. Its main vehicle is %s, of %s kN, at site %s on %s."
                + " Check that record, and withdraw it only if it was weighed wrongly.",
            index.section(),
            index.limitState(),
            governing.betaWithoutWorst(),
            index.beta(),
            worst.id(),
            Numbers.whole(worst.grossKn()),
            worst.site(),
            bridge.dateAt(worst.timestamp()));
      }
    }
  }

  private void onImpossibleEvents() {
    List<String> sections =
        sections(
            index ->
                index.yearlyMaximum() != null
                    && index.governing() != null
                    && index.governing().events().get(0).isImpossible());
    if (!sections.isEmpty()) {
      add(
          "The governing event at %s has two vehicles on the same stretch of one lane. They count as recorded, so the index may be too low. Look for a wrong time, speed or lane, or a vehicle recorded twice.",
          Verdict.place(sections));
    }
  }

  private void onStrengthening() {
    List<String> unpriced =
        sections(index -> index.belowTargetFrom() != null && index.strengthening() == null);
    if (!unpriced.isEmpty()) {
      add(
          "The bridge file gives no 'strengthening' for %s. So no work there is in the cost or the plan, and every year below the target is charged its risk.",
          Verdict.place(unpriced));
    }
    List<String> tooLittle =
        sections(index -> index.strengthening() != null && !index.strengthening().restoresTarget());
    if (!tooLittle.isEmpty()) {
      add(
          "The strengthening in the bridge file is too little to keep %s at the target. It needs a larger 'resistance_factor'.",
          Verdict.place(tooLittle));
    }
  }

  private List<String> sections(Predicate<Index> chosen) {
    return reliability.limitStates().stream()
        .filter(chosen)
        .map(Index::section)
        .distinct()
        .toList();
  }

  private void onDesignLoad() {
    int byDesign = reliability.limitStates().size() - measured.size();
    if (reliability.days() < reliability.minDays() && !reliability.limitStates().isEmpty()) {
      add(
          "Strength is checked under the design load (%s)%s: measured traffic needs %d well-monitored days, and has %d.%s",
          reliability.designLoad(),
          measured.isEmpty() ? "" : ", or under the vehicles seen where they are worse",
          reliability.minDays(),
          reliability.days(),
          reliability.daysLeftOut() == 0
              ? ""
              : " On "
                  + reliability.daysLeftOut()
                  + " more, the records were short or a lane was unsound.");
    } else if (byDesign > 0) {
      add(
          "On most days no vehicle loaded %d of the limit states, so they are checked under the design load (%s).",
          byDesign, reliability.designLoad());
    }
  }

  /** Sites seldom start and stop in the same hour, so one day is not worth a note. */
  private void onMissingSite(String site, int days) {
    if (days > 1) {
      add(
          "Site %s was silent on %d of the days behind the measured load. Its traffic is missing from those days, so the reliability index may be too high.",
          site, days);
    }
  }

  private void onUnusedGauge(SensorResult result) {
    Gauge gauge = bridge.sensor(result.id()).map(Sensor::gauge).orElse(null);
    Double ratio = gauge == null ? null : GaugeEvidence.correction(gauge, result);
    if (gauge != null
        && ratio != null
        && ratio >= TELLING_RATIO
        && measured.stream()
            .filter(index -> index.section().equals(gauge.section()))
            .map(Index::yearlyMaximum)
            .anyMatch(maximum -> maximum != null && maximum.gaugeFactor() == null)) {
      add(
          "Gauge %s shows %.2f times the model's stresses at section %s, but is not set to correct it, so the reliability index there may be too high.",
          result.id(), ratio, gauge.section());
    }
  }

  private void onQueues() {
    List<StrengthCheck> checks = bridge.risks().checks();
    List<String> sections =
        IntStream.range(0, checks.size())
            .filter(i -> checks.get(i).loadedLengthM() > QUEUES_FROM_M)
            .mapToObj(reliability.limitStates()::get)
            .filter(index -> index.yearlyMaximum() != null)
            .map(Index::section)
            .distinct()
            .toList();
    if (!sections.isEmpty()) {
      add(
          "More than %s m of road bears on %s, which is long enough for a queue of standing trucks to govern. Records of flowing traffic show no queues,"
              + " so the measured index may be too high there. Read it beside the design index.",
          Numbers.plain(QUEUES_FROM_M), Words.some(sections));
    }
  }

  private void add(String format, Object... values) {
    notes.add(Words.format(format, values));
  }
}
