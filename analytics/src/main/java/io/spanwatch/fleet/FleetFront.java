package io.spanwatch.fleet;

import io.spanwatch.assessment.SectionResult;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Section;
import io.spanwatch.fleet.FleetPlan.Action;
import io.spanwatch.fleet.FleetPlan.Point;
import io.spanwatch.fleet.FleetPlan.RankedBridge;
import io.spanwatch.ledger.Hours;
import io.spanwatch.optimisation.Front;
import io.spanwatch.optimisation.LifeCycle;
import io.spanwatch.optimisation.Programme;
import io.spanwatch.optimisation.ProgrammeSearch;
import io.spanwatch.optimisation.SearchSettings;
import io.spanwatch.optimisation.Work;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The front of repair programmes for a fleet, from which any budget's plan is read off quickly. */
public final class FleetFront {

  private static final int POINTS_KEPT = 2000;
  private static final int POINTS_SHOWN = 150;
  private static final double CHANCE_TO_WARN_OF = 0.1;
  private static final SearchSettings SEARCH = new SearchSettings(1, 80, 40);

  /**
   * What a bridge's closure does to the road's users.
   *
   * @param costPerDay null where stranded trips have no price
   */
  public record Disruption(
      String currency,
      @Nullable Double costPerDay,
      double downtimeDays,
      double strandedTripsPerDay) {}

  /**
   * What is asked for.
   *
   * @param yearlyBudget the most to spend in any one year; null for no limit
   */
  public record Terms(LocalDate startsOn, int horizonYears, @Nullable Double yearlyBudget) {}

  private record Member(AssessedBridge assessed, BridgeRisk risk, double riskWithNoWork) {
    Member(AssessedBridge assessed, BridgeRisk risk) {
      this(assessed, risk, risk.withNoWork());
    }
  }

  private final Terms terms;
  private final String currency;
  private final List<RankedBridge> ranking = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Set<String>> dueSections = new TreeMap<>();
  private final List<Member> planned = new ArrayList<>();
  private final WorkOnOffer offer;
  private final List<Front.Member> front;
  private final Front.Member cheapest;
  private final FirstRepairs firstRepairs;

  /** Plans for the members that use the fleet's commonest currency. There must be one at least. */
  public FleetFront(
      List<AssessedBridge> members, Map<String, Disruption> disruptions, Terms terms) {
    this.terms = terms;
    Map<String, List<AssessedBridge>> byCurrency = new TreeMap<>();
    for (AssessedBridge member : members) {
      byCurrency
          .computeIfAbsent(member.bridge().costs().currency(), key -> new ArrayList<>())
          .add(member);
    }
    currency =
        Collections.max(
                byCurrency.entrySet(), Comparator.comparingInt(one -> one.getValue().size()))
            .getKey();
    byCurrency.forEach(
        (own, group) -> {
          if (own.equals(currency)) {
            group.forEach(
                member ->
                    planned.add(
                        new Member(member, rank(member, disruptions.get(member.bridge().id())))));
          } else {
            List<String> ids = group.stream().map(one -> one.bridge().id()).toList();
            warnings.add(sentence("Left out, because their costs are in " + own, ids));
          }
        });
    ranking.sort(Comparator.comparingDouble(RankedBridge::risk).reversed());
    offer = new WorkOnOffer(planned.stream().map(Member::risk).toList());
    List<List<Programme>> options = offer.options();
    if (!offer.passedOver().isEmpty()) {
      warnings.add(
          "Of %s sections that may be worth repairing, the programme chooses among the %s that return most."
              .formatted(options.size() + offer.passedOver().size(), options.size()));
    }
    warnOfUsersCosts(disruptions);
    ProgrammeSearch search =
        new ProgrammeSearch(
            options,
            offer::risk,
            Objects.requireNonNullElse(terms.yearlyBudget(), Double.POSITIVE_INFINITY));
    front = thinned(search.front(SEARCH, done -> {}), POINTS_KEPT);
    cheapest =
        Collections.min(
            front, Comparator.comparingDouble(one -> one.score().cost() + one.score().risk()));
    firstRepairs = new FirstRepairs(terms, offer, offer.programme(cheapest.choices()));
  }

  /** The least risk that a budget buys or, with none, the least cost plus risk. */
  public FleetPlan plan(@Nullable Double budget, List<String> otherWarnings) {
    Front.Member chosen =
        budget == null
            ? cheapest
            : front.stream()
                .filter(one -> one.score().cost() <= budget)
                .reduce(front.get(0), (cheaper, safer) -> safer);
    Programme programme = offer.programme(chosen.choices());
    return new FleetPlan(
        terms.startsOn(),
        terms.horizonYears(),
        currency,
        budget,
        terms.yearlyBudget(),
        planned.stream().mapToDouble(Member::riskWithNoWork).sum(),
        programme.cost(),
        programme.risk(),
        List.copyOf(ranking),
        thinned(front, POINTS_SHOWN).stream()
            .map(one -> new Point(one.score().cost(), one.score().risk()))
            .toList(),
        programme.works().stream().map(this::action).toList(),
        planned.stream()
            .flatMap(one -> firstRepairs.compare(one.assessed(), one.risk(), programme))
            .toList(),
        Stream.of(
                otherWarnings,
                warnings,
                cracksLeft(programme),
                overdue(programme),
                belowTarget(programme),
                leftToFail(chosen.choices()))
            .flatMap(List::stream)
            .toList());
  }

  /** An assessment that ends before the plan starts is carried forward at its yearly rate. */
  private BridgeRisk rank(AssessedBridge member, @Nullable Disruption disruption) {
    Bridge bridge = member.bridge();
    Double daily =
        disruption == null || !disruption.currency().equals(currency)
            ? null
            : disruption.costPerDay();
    double closureCost =
        daily == null || disruption == null ? 0 : daily * disruption.downtimeDays();
    double consequence = Math.max(0, bridge.costs().failure() + closureCost);
    double years = Math.max(0, Hours.yearsBetween(member.asOf(), bridge.startOf(terms.startsOn())));
    double growth = Math.pow(1 + bridge.fatigue().trafficGrowthPerYear(), years);
    LifeCycle life = new LifeCycle(terms.horizonYears(), bridge.costs().discountRate());
    List<SectionRisk> sections = new ArrayList<>();
    for (SectionResult one : member.sections()) {
      double damage = one.damage() + one.annualDamage() * bridge.fatigue().trafficYears(years);
      sections.add(
          new SectionRisk(
              bridge,
              one.id(),
              member.estimate(one),
              damage,
              one.annualDamage() * growth,
              consequence,
              life));
    }
    // An assessment may be older than the plan, and its forecast repair may have come due since.
    int serviceYear = 1 + Math.max(0, bridge.opened().until(terms.startsOn()).getYears());
    Set<String> due = new HashSet<>();
    for (int i = 0; i < sections.size(); i++) {
      SectionResult one = member.sections().get(i);
      boolean forecast =
          Objects.requireNonNullElse(one.nextRepairYear(), Integer.MAX_VALUE) <= serviceYear;
      if (one.repairDue() || (forecast && sections.get(i).reachesThreshold())) {
        due.add(one.id());
      }
    }
    dueSections.put(bridge.id(), due);
    BridgeRisk fatigue = new BridgeRisk(sections, life);
    OtherHazards others =
        new OtherHazards(bridge, member.reliability(), serviceYear, life, closureCost);
    double wholeConsequence = Math.max(consequence, others.consequence());
    double fatigueRisk = fatigue.withNoWork();
    double risk = Math.max(fatigueRisk, others.riskWith(sections, wholeConsequence));
    SectionRisk worst = Collections.max(sections, Comparator.comparingDouble(SectionRisk::risk));
    ranking.add(
        new RankedBridge(
            bridge.id(),
            bridge.name(),
            member.traffic(),
            member.provisional(),
            member.dataQuality(),
            worst.section(),
            worst.probabilities()[0],
            daily,
            disruption == null ? null : disruption.downtimeDays(),
            disruption == null ? 0 : disruption.strandedTripsPerDay(),
            wholeConsequence,
            fatigueRisk,
            risk - fatigueRisk,
            risk));
    return new BridgeRisk(
        Stream.concat(sections.stream(), others.remediable().stream()).toList(), life);
  }

  private void warnOfUsersCosts(Map<String, Disruption> disruptions) {
    Map<String, List<String>> byReason = new TreeMap<>();
    for (RankedBridge bridge : ranking) {
      Disruption disruption = disruptions.get(bridge.id());
      if (bridge.userCostPerDay() == null && !disruptions.isEmpty()) {
        String reason =
            disruption == null
                ? "they are not in the network"
                : disruption.currency().equals(currency)
                    ? "their closure strands trips that have no price"
                    : "the network's costs are in " + disruption.currency();
        byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(bridge.id());
      }
    }
    byReason.forEach(
        (reason, ids) ->
            warnings.add(
                sentence("Ranked without users' costs, and so too low, because " + reason, ids)));
  }

  /**
   * The plan weighs money alone, so it says where it leaves a repair that a bridge file calls due.
   */
  private List<String> overdue(Programme programme) {
    List<String> left = new ArrayList<>();
    dueSections.forEach(
        (bridge, due) -> {
          long repaired = due.stream().filter(id -> repairedAtOnce(programme, bridge, id)).count();
          if (repaired < due.size()) {
            left.add((due.size() - repaired) + " on " + bridge);
          }
        });
    return left.isEmpty()
        ? List.of()
        : List.of(
            sentence(
                "Sections past their repair threshold that this programme does not repair in its first year",
                left));
  }

  /** A shallow crack may carry little risk in money, and still must not be overlooked. */
  private List<String> cracksLeft(Programme programme) {
    List<String> left = new ArrayList<>();
    for (Member member : planned) {
      String bridge = member.assessed().bridge().id();
      for (SectionResult one : member.assessed().sections()) {
        if (one.hasCrack() && !repairedAtOnce(programme, bridge, one.id())) {
          left.add(one.id() + " on " + bridge);
        }
      }
    }
    return left.isEmpty()
        ? List.of()
        : List.of(sentence("Cracks that this programme does not repair in its first year", left));
  }

  /** A target index is far stricter than money alone would ask for. */
  private List<String> belowTarget(Programme programme) {
    List<String> left = new ArrayList<>();
    for (Member member : planned) {
      String bridge = member.assessed().bridge().id();
      for (String section : member.assessed().belowTargetBy(terms.startsOn().getYear())) {
        if (!doneAtOnce(programme, OverloadRisk.STRENGTHENING, bridge, section)) {
          left.add(section + " on " + bridge);
        }
      }
    }
    return left.isEmpty()
        ? List.of()
        : List.of(
            sentence(
                "Sections below their target reliability index that this programme does not strengthen in its first year",
                left));
  }

  private static boolean repairedAtOnce(Programme programme, String bridge, String section) {
    return doneAtOnce(programme, SectionRisk.REPAIR, bridge, section);
  }

  private static boolean doneAtOnce(
      Programme programme, String action, String bridge, String section) {
    return programme.works().stream()
        .anyMatch(
            work ->
                work.year() == 0
                    && work.action().equals(action)
                    && work.bridge().equals(bridge)
                    && section.equals(work.section()));
  }

  /** A bridge fails only once, so letting it fail can cost less than repairing all its sections. */
  private List<String> leftToFail(int[] picks) {
    List<String> likely =
        planned.stream()
            .map(
                one ->
                    Map.entry(
                        one.assessed().bridge().id(), offer.chanceOfFailing(one.risk(), picks)))
            .filter(one -> one.getValue() > CHANCE_TO_WARN_OF)
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(one -> one.getKey() + " (" + Numbers.percent(one.getValue(), 0) + ")")
            .toList();
    return likely.isEmpty()
        ? List.of()
        : List.of(
            sentence(
                "This programme weighs money alone, and leaves a high chance of a failure within its years",
                likely));
  }

  private static String sentence(String what, List<String> ids) {
    return what + ": " + Words.some(ids) + ".";
  }

  private Action action(Work work) {
    AssessedBridge member =
        planned.stream()
            .map(Member::assessed)
            .filter(one -> one.bridge().id().equals(work.bridge()))
            .findFirst()
            .orElseThrow();
    Optional<Section> section = member.detail(work.section());
    String method = work.method();
    double price = method == null ? 0 : member.bridge().costs().priceOf(method);
    return new Action(
        terms.startsOn().getYear() + work.year(),
        work.bridge(),
        work.section(),
        work.action(),
        currency,
        work.cost(),
        work.presentCost(),
        work.riskRemoved(),
        work.presentCost() > 0 ? work.riskRemoved() / work.presentCost() : null,
        method,
        method == null ? null : price,
        method == null ? null : work.cost() - price,
        member.bridge().name(),
        section.map(Section::xM).orElse(null),
        section.map(one -> one.detail().name()).orElse(null));
  }

  private static List<Front.Member> thinned(List<Front.Member> members, int most) {
    return Front.thinned(members, most, one -> one.score().cost(), one -> one.score().risk());
  }
}
