package io.spanwatch.streams.alerts;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.Highlights;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.loads.Axles;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the alert rules need to know of vehicles as they arrive: when each site last sent any, and
 * the heaviest. Counting stored vehicles again does not change it.
 *
 * @param heard by site, the delivery of its newest records
 * @param heaviest since the alert on gross weight was last acknowledged
 * @param heaviestAxle since the alert on axles was last acknowledged
 * @param marks null in the state of the first release
 */
public record Sightings(
    Map<String, Heard> heard,
    @Nullable Load heaviest,
    @Nullable Load heaviestAxle,
    @Nullable Marks marks) {
  public static final Sightings NONE = new Sightings(Map.of(), null, null, null);

  static final String GROSS = "gross-weight";
  static final String AXLE = "axle";

  /**
   * Records of the hour that ends at {@code recordsUntil} arrived at {@code at}, by the wall clock.
   */
  public record Heard(Instant at, Instant recordsUntil) {}

  /** A vehicle's gross weight or heaviest axle. */
  public record Load(double kn, String site, int lane, Instant timestamp) {}

  /**
   * What people have dealt with.
   *
   * @param withdrawals the ids of those in force when the heaviest vehicles were last checked
   * @param acknowledgedUntil by subject, the time of the last overweight vehicle that was
   *     acknowledged
   * @param acknowledgedFindings by site or sensor, how many findings there were when they were
   *     acknowledged
   */
  public record Marks(
      List<String> withdrawals,
      Map<String, Instant> acknowledgedUntil,
      Map<String, Integer> acknowledgedFindings) {}

  public Sightings after(HourCount count, List<Passage> passages, Instant now) {
    Map<String, Heard> sites = new TreeMap<>(heard);
    Instant hourEnd = Hours.start(count.hour() + 1);
    if (count.holdsRecords()) {
      sites.merge(
          count.site(),
          new Heard(now, hourEnd),
          (old, fresh) -> hourEnd.isBefore(old.recordsUntil) ? old : fresh);
    }
    Load gross = heaviest;
    Load axle = heaviestAxle;
    for (Passage passage : passages) {
      Axles axles = passage.vehicle().axles();
      gross = heavier(gross, axles.grossKn(), passage);
      axle = heavier(axle, axles.heaviestAxleKn(), passage);
    }
    return new Sightings(sites, gross, axle, marks);
  }

  public Sightings afterAcknowledging(Alert alert) {
    Map<String, Instant> until = new TreeMap<>(marked().acknowledgedUntil);
    Map<String, Integer> findings = new TreeMap<>(marked().acknowledgedFindings);
    boolean overweight = alert.kind().equals(AlertRules.OVERWEIGHT);
    boolean gross = overweight && alert.subject().equals(GROSS);
    Load seen = gross ? heaviest : heaviestAxle;
    if (overweight && seen != null) {
      until.merge(alert.subject(), seen.timestamp, BinaryOperator.maxBy(Instant::compareTo));
    } else if (alert.kind().equals(QualityReadings.KIND)) {
      findings.put(alert.subject(), (int) alert.value());
    }
    return new Sightings(
        heard,
        gross ? null : heaviest,
        overweight && !gross ? null : heaviestAxle,
        new Marks(marked().withdrawals, until, findings));
  }

  /**
   * Once the withdrawals have changed, the heaviest are looked up again among the vehicles that
   * count.
   */
  public Sightings afterWithdrawals(Bridge bridge, Highlights highlights) {
    List<String> ids =
        bridge.sites().stream()
            .flatMap(site -> site.withdrawals().stream())
            .map(Withdrawal::id)
            .toList();
    if (ids.equals(marked().withdrawals)) {
      return this;
    }
    return new Sightings(
        heard,
        standing(heaviest, GROSS, highlights.list(Highlights.Ranking.HEAVIEST), Axles::grossKn),
        standing(
            heaviestAxle,
            AXLE,
            highlights.list(Highlights.Ranking.HEAVIEST_AXLE),
            Axles::heaviestAxleKn),
        new Marks(ids, marked().acknowledgedUntil, marked().acknowledgedFindings));
  }

  int findingsAcknowledged(String recorder) {
    return marked().acknowledgedFindings.getOrDefault(recorder, 0);
  }

  /** A load stays unless the list of the heaviest would have to hold it, and does not. */
  private @Nullable Load standing(
      @Nullable Load held, String subject, List<Passage> ranked, ToDoubleFunction<Axles> kn) {
    boolean stays =
        held != null
            && (ranked.stream()
                    .anyMatch(
                        one ->
                            one.vehicle().epochMs() == held.timestamp.toEpochMilli()
                                && kn.applyAsDouble(one.vehicle().axles()) == held.kn)
                || (ranked.size() >= Highlights.HEAVIEST_KEPT
                    && kn.applyAsDouble(ranked.get(ranked.size() - 1).vehicle().axles())
                        > held.kn));
    Load load = stays ? held : null;
    Instant acknowledged = marked().acknowledgedUntil.getOrDefault(subject, Instant.MIN);
    for (Passage one : ranked) {
      if (Instant.ofEpochMilli(one.vehicle().epochMs()).isAfter(acknowledged)) {
        load = heavier(load, kn.applyAsDouble(one.vehicle().axles()), one);
      }
    }
    return load;
  }

  private Marks marked() {
    return Objects.requireNonNullElse(marks, new Marks(List.of(), Map.of(), Map.of()));
  }

  private static Load heavier(@Nullable Load held, double kn, Passage passage) {
    return held != null && held.kn >= kn
        ? held
        : new Load(
            kn,
            passage.site(),
            passage.vehicle().lane(),
            Instant.ofEpochMilli(passage.vehicle().epochMs()));
  }
}
