package io.spanwatch.fleet;

import io.spanwatch.fleet.FirstRepair.Reason;
import io.spanwatch.fleet.FleetFront.Terms;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.Work;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

  /** Empty where the two years agree. A repair that is overdue agrees with the first year. */
  Optional<FirstRepair> compare(AssessedBridge member, BridgeRisk risk, Programme programme) {
    String id = member.bridge().id();
    Integer forecast = member.nextRepairCalendarYear();
    Integer planned = firstYear(id, Stream.of(programme));
    Integer expected =
        forecast == null ? null : Integer.valueOf(Math.max(forecast, terms.startsOn().getYear()));
    if (Objects.equals(planned, forecast) || Objects.equals(planned, expected)) {
      return Optional.empty();
    }
    double threshold = member.bridge().fatigue().repairProbability();
    return Optional.of(
        new FirstRepair(id, threshold, forecast, planned, reason(id, risk, expected, planned)));
  }

  private Reason reason(
      String id, BridgeRisk risk, @Nullable Integer forecast, @Nullable Integer planned) {
    if (!Objects.equals(planned, firstYear(id, Stream.of(cheapest)))) {
      return Reason.BUDGET;
    }
    if (terms.yearlyBudget() != null && !Objects.equals(planned, firstYear(id, unlimited(risk)))) {
      return Reason.YEARLY_LIMIT;
    }
    if (planned != null && (forecast == null || planned < forecast)) {
      return Reason.SOONER_PAYS;
    }
    if (cheapest.works().stream()
        .anyMatch(
            work ->
                work.bridge().equals(id)
                    && work.action().equals(SectionRisk.INSPECTION)
                    && (planned == null || terms.startsOn().getYear() + work.year() < planned))) {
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

  private @Nullable Integer firstYear(String bridge, Stream<Programme> programmes) {
    return programmes
        .map(Programme::works)
        .flatMap(List::stream)
        .filter(work -> work.bridge().equals(bridge) && work.action().equals(SectionRisk.REPAIR))
        .map(Work::year)
        .min(Integer::compare)
        .map(year -> terms.startsOn().getYear() + year)
        .orElse(null);
  }
}
