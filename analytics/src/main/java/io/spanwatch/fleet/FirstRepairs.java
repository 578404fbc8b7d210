package io.spanwatch.fleet;

import io.spanwatch.fleet.FirstRepair.Reason;
import io.spanwatch.fleet.FleetFront.Terms;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.Work;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sets a programme's first repair on each bridge against the forecast, and says why they differ.
 */
final class FirstRepairs {
  private final Terms terms;
  private final WorkOnOffer offer;
  private final Programme cheapest;

  /** Takes the programme with the least cost plus risk, which no total budget has shaped. */
  FirstRepairs(Terms terms, WorkOnOffer offer, Programme cheapest) {
    this.terms = terms;
    this.offer = offer;
    this.cheapest = cheapest;
  }

  /** Its first repair and its first strengthening, each where the two years differ. */
  Stream<FirstRepair> compare(AssessedBridge member, BridgeRisk risk, Programme programme) {
    return Stream.concat(
        compare(member, risk, programme, SectionRisk.REPAIR, member.nextRepairCalendarYear()),
        compare(
            member,
            risk,
            programme,
            OverloadRisk.STRENGTHENING,
            member.nextStrengtheningCalendarYear()));
  }

  /** Work that is overdue agrees with the first year. */
  private Stream<FirstRepair> compare(
      AssessedBridge member,
      BridgeRisk risk,
      Programme programme,
      String action,
      @Nullable Integer forecast) {
    String id = member.bridge().id();
    Integer planned = firstYear(id, action, Stream.of(programme));
    Integer expected =
        forecast == null ? null : Integer.valueOf(Math.max(forecast, terms.startsOn().getYear()));
    if (Objects.equals(planned, forecast) || Objects.equals(planned, expected)) {
      return Stream.empty();
    }
    double threshold = member.bridge().fatigue().repairProbability();
    boolean described =
        action.equals(SectionRisk.REPAIR)
            || forecast == null
            || member.describesNextStrengthening();
    Reason reason = described ? reason(id, action, risk, expected, planned) : Reason.NOT_DESCRIBED;
    return Stream.of(new FirstRepair(id, threshold, forecast, planned, reason, action));
  }

  private Reason reason(
      String id,
      String action,
      BridgeRisk risk,
      @Nullable Integer forecast,
      @Nullable Integer planned) {
    if (!Objects.equals(planned, firstYear(id, action, Stream.of(cheapest)))) {
      return Reason.BUDGET;
    }
    if (terms.yearlyBudget() != null
        && !Objects.equals(planned, firstYear(id, action, unlimited(risk)))) {
      return Reason.YEARLY_LIMIT;
    }
    if (planned != null && (forecast == null || planned < forecast)) {
      return Reason.SOONER_PAYS;
    }
    if (action.equals(SectionRisk.REPAIR)
        && cheapest.works().stream()
            .anyMatch(
                work ->
                    work.bridge().equals(id)
                        && work.action().equals(SectionRisk.INSPECTION)
                        && (planned == null
                            || terms.startsOn().getYear() + work.year() < planned))) {
      return Reason.INSPECTION_FIRST;
    }
    if (risk.weaknesses().stream().anyMatch(offer.passedOver()::contains)) {
      return Reason.NOT_OFFERED;
    }
    return forecast != null && forecast >= terms.startsOn().getYear() + terms.horizonYears()
        ? Reason.BEYOND_HORIZON
        : Reason.WAITING_PAYS;
  }

  /** What pays best against each weakness by itself, with no limit on spending. */
  private Stream<Programme> unlimited(BridgeRisk risk) {
    Comparator<Programme> total = Comparator.comparingDouble(one -> one.cost() + one.risk());
    return risk.weaknesses().stream()
        .map(offer::options)
        .filter(options -> !options.isEmpty())
        .map(options -> Collections.min(options, total));
  }

  private @Nullable Integer firstYear(String bridge, String action, Stream<Programme> programmes) {
    return programmes
        .map(Programme::works)
        .flatMap(List::stream)
        .filter(work -> work.bridge().equals(bridge) && work.action().equals(action))
        .map(Work::year)
        .min(Integer::compare)
        .map(year -> terms.startsOn().getYear() + year)
        .orElse(null);
  }
}
